package calc

import (
	"bytes"
	"strconv"
	"strings"

	"cathode/machine/internal/decimal"
)

// Parse reads a number with any sign from the start of text, and says how many bytes it took.
func Parse(text []byte) (x float64, length int) {
	l := scan(text)
	return fit(l.negative, l.coefficient, l.exponent, Stored), l.length
}

// Length is how many bytes Parse would take. It is never an error.
func Length(text []byte) int { return scan(text).length }

// literal is a number being read. Digits beyond a word's are cut, which leaves the rounding as it would be.
type literal struct {
	text        []byte
	length      int
	negative    bool
	coefficient uint64
	exponent    int
}

// next takes a character if it is in a set, in either case, and gives its place there or -1.
func (l *literal) next(set string) int {
	if l.length == len(l.text) {
		return -1
	}
	c := l.text[l.length]
	if 'a' <= c && c <= 'z' {
		c -= 'a' - 'A'
	}
	i := strings.IndexByte(set, c)
	if i >= 0 {
		l.length++
	}
	return i
}

const (
	digits    = "0123456789"
	hexDigits = digits + "ABCDEF"
)

func scan(text []byte) literal {
	l := literal{text: text}
	l.negative = l.next("+-") == 1
	read := l.readDecimal
	if l.next("&") == 0 {
		read = l.readHexadecimal
	}
	if !read() {
		return literal{}
	}
	return l
}

func (l *literal) readHexadecimal() (found bool) {
	if l.next("H") < 0 {
		return false
	}
	for d := l.next(hexDigits); d >= 0; d = l.next(hexDigits) {
		for found = true; l.coefficient >= 1e17; l.exponent++ {
			l.coefficient /= 10
		}
		l.coefficient *= 16
		if l.exponent == 0 {
			l.coefficient += uint64(d)
		}
	}
	return found
}

func (l *literal) readDecimal() (found bool) {
	for _, place := range [...]int{0, -1} { // before the point, and after it
		for d := l.next(digits); d >= 0; d = l.next(digits) {
			found = true
			if l.coefficient < 1e17 {
				l.coefficient, l.exponent = l.coefficient*10+uint64(d), l.exponent+place
			} else {
				l.exponent += place + 1
			}
		}
		if place == 0 && l.next(".") < 0 {
			break
		}
	}
	if end := l.length; l.next("E") == 0 {
		power, negative := 0, l.next("-+ ") == 0
		for d := l.next(digits); d >= 0; d = l.next(digits) {
			power, end = min(power*10+d, 9999), l.length
		}
		l.length = end
		if negative {
			power = -power
		}
		l.exponent += power
	}
	return found
}

// figures gives the ten digits of a stored number, and the power of ten of the first.
func figures(room *[working]byte, x float64) (text []byte, magnitude int) {
	_, coefficient, exponent := decimal.Split(Round(x))
	if coefficient == 0 {
		return append(room[:0], "0000000000"...), 0
	}
	return strconv.AppendUint(room[:0], coefficient, 10)[:Stored], exponent + working - 1
}

// appendPlaces adds the digits for the powers of ten from high down to low.
func appendPlaces(text, figures []byte, magnitude, high, low int) []byte {
	for power := high; power >= low; power-- {
		digit := byte('0')
		if i := magnitude - power; i >= 0 && i < len(figures) {
			digit = figures[i]
		}
		text = append(text, digit)
	}
	return text
}

func appendExponent(text []byte, power int) []byte {
	sign := byte(' ')
	if power < 0 {
		sign, power = '-', -power
	}
	return append(text, 'E', sign, byte('0'+power/10), byte('0'+power%10))
}

// Append adds x to text as PRINT writes it.
func Append(text []byte, x float64) []byte {
	var room [working]byte
	shown, magnitude := figures(&room, x)
	shown = bytes.TrimRight(shown, "0")
	if x < 0 {
		text = append(text, '-')
	}
	high, low := max(magnitude, 0), min(magnitude-len(shown)+1, 0)
	if high-low < Stored {
		text = append(appendPlaces(text, shown, magnitude, high, 0), '.')
		return appendPlaces(text, shown, magnitude, -1, low)
	}
	return appendExponent(append(append(text, shown[0], '.'), shown[1:]...), magnitude)
}

// AppendBare adds x to text as STR$ writes it.
func AppendBare(text []byte, x float64) []byte { return bytes.TrimSuffix(Append(text, x), []byte(".")) }
