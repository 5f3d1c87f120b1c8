package mbf40

import (
	"bytes"
	"math"
	"strconv"

	"cathode/basic/number"
)

func timesTen(x float64) float64 {
	x = round(x)
	fiveTimes := add(4*x, x)
	if exponent(fiveTimes) >= maxExponent {
		panic(number.Overflow)
	}
	return 2 * fiveTimes
}

// scanner walks over a number's characters. Blanks may stand anywhere.
type scanner struct {
	text []byte
	at   int
}

func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if s.text[s.at] != ' ' {
			return s.text[s.at]
		}
	}
	return 0
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) digit() (int, bool) {
	c := s.peek()
	return int(c - '0'), '0' <= c && c <= '9' && s.accept(c)
}

func (s *scanner) negative() bool { return !s.accept('+') && s.accept('-') }

// power reads what follows an E.
func (s *scanner) power() int {
	negative, power := s.negative(), 0
	for d, ok := s.digit(); ok; d, ok = s.digit() {
		power = min(10*power+d, 100)
		if power == 100 && !negative {
			panic(number.Overflow)
		}
	}
	if negative {
		return -power
	}
	return power
}

func parse(text []byte) (x float64, length int) {
	s := scanner{text: text}
	negative, point, power := s.negative(), false, 0
	for {
		if d, ok := s.digit(); ok {
			x = add(timesTen(x), float64(d))
			if point {
				power--
			}
		} else if point || !s.accept('.') {
			break
		} else {
			point = true
		}
	}
	if s.accept('E') {
		power += s.power()
	}
	for power = int(int8(power)); power > 0; power-- { // the firmware keeps it in a byte
		x = timesTen(x)
	}
	for ; power < 0; power++ {
		x = div(x, 10)
	}
	if negative {
		x = -x
	}
	return x, s.at
}

// Digits gives the nine digits that the firmware prints for x, which must not
// be zero, and the power of ten that the last of them stands for.
func Digits(x float64) (digits, power int) {
	most, tooFew := constant(0x9E6E6B27FD), constant(0x9B3EBC1FFD)
	if x = math.Abs(x); x < 1 {
		x, power = mul(1e9, x), -9
	}
	for compare(most, x) < 0 {
		x = div(x, 10)
		power++
	}
	if compare(most, x) == 0 {
		return int(x), power
	}
	for compare(tooFew, x) >= 0 {
		x = timesTen(x)
		power--
	}
	return int(add(.5, x)), power
}

func appendText(text []byte, x float64) []byte {
	if whole := int64(x); float64(whole) == x && math.Abs(x) < 1e9 {
		return strconv.AppendInt(text, whole, 10) // scaling a whole number is exact
	}
	if x < 0 {
		text = append(text, '-')
	}
	var room [10]byte
	value, power := Digits(x)
	digits := strconv.AppendInt(room[:0], int64(value), 10)
	switch {
	case power == -10:
		return appendWithPoint(text, strconv.AppendInt(append(room[:0], '0'), int64(value), 10), 0)
	case -10 < power && power <= 0:
		return appendWithPoint(text, digits, 9+power)
	}
	text = appendWithPoint(text, digits, 1)
	power += 8
	if power < 0 {
		return append(text, 'E', '-', byte('0'-power/10), byte('0'-power%10))
	}
	return append(text, 'E', '+', byte('0'+power/10), byte('0'+power%10))
}

// appendWithPoint leaves out trailing zeros and a point with nothing after it.
func appendWithPoint(text, digits []byte, whole int) []byte {
	text = append(text, digits[:whole]...)
	if fraction := bytes.TrimRight(digits[whole:], "0"); len(fraction) > 0 {
		text = append(append(text, '.'), fraction...)
	}
	return text
}
