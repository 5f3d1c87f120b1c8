package float

import (
	"bytes"
	"math"
	"strconv"
)

// scale multiplies by a power of ten, in the firmware's steps.
func scale(x float64, n int) float64 {
	step := mul
	if n < 0 {
		step, n = div, -n
	}
	for ; n >= 7 && x != 0; n -= 7 {
		x = step(x, 1e7)
	}
	for range n % 7 {
		x = step(x, 10)
	}
	return x
}

// parse reads a literal, which has no sign. Any of its digits may be missing, and blanks count for nothing.
func parse(text []byte) (x float64, length int) {
	accept := func(least, most byte) bool {
		for length < len(text) && text[length] == ' ' {
			length++
		}
		found := length < len(text) && least <= text[length] && text[length] <= most
		if found {
			length++
		}
		return found
	}
	digit := func() float64 { return float64(text[length-1] - '0') }
	for accept('0', '9') {
		x = add(digit(), mul(x, 10))
	}
	if accept('.', '.') {
		for place := 1.0; accept('0', '9'); {
			place = div(place, 10)
			x = add(x, mul(digit(), place))
		}
	}
	if accept('E', 'E') {
		direction, n := 1, 0.0
		if !accept('+', '+') && accept('-', '-') {
			direction = -1
		}
		for accept('0', '9') {
			n = min(10*n+digit(), 1000)
		}
		x = scale(x, direction*int(n))
	}
	return x, length
}

// decimal gives up to eight digits of a positive number, and the power of ten of the first.
func decimal(x float64, room []byte) (digits []byte, power int) {
	k := int(floor(mul(sub(float64(exponent(x)), 128.5), constant(0x7F1A209A85))))
	n := int64(floor(add(scale(x, 8-k), 0.5)))
	for power = k; n >= 1e9; power++ {
		n /= 10
	}
	if n < 1e8 {
		n, power = 10*n, power-1
	}
	n = (n + 5) / 10
	if n == 1e8 {
		power++
	}
	return bytes.TrimRight(strconv.AppendInt(room, n, 10), "0"), power
}

func appendText(text []byte, x float64) []byte {
	const zeros = "000000000000"
	if x == 0 {
		return append(text, '0')
	}
	if x < 0 {
		text = append(text, '-')
	}
	var room [20]byte
	digits, power := decimal(math.Abs(x), room[:0])
	switch {
	case power > 12 || power < -5:
		text = append(appendPointed(text, digits, 1), 'E')
		if power > 0 {
			text = append(text, '+')
		}
		return strconv.AppendInt(text, int64(power), 10)
	case power >= 0:
		return appendPointed(text, append(digits, zeros[:max(0, power+1-len(digits))]...), power+1)
	case power == -1:
		return append(append(text, "0."...), digits...)
	}
	return append(append(append(text, '.'), zeros[:-power-1]...), digits...)
}

func appendPointed(text, digits []byte, before int) []byte {
	text = append(text, digits[:before]...)
	if len(digits) > before {
		text = append(append(text, '.'), digits[before:]...)
	}
	return text
}
