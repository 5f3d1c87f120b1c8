package bcd

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"cathode/machine/internal/decimal"
)

// Parse reads a number from the start of text. The length is 0 if there is none, or it is too large.
func Parse(text []byte) (x float64, length int) {
	negative, at := readSign(text, 0)
	var coefficient uint64
	exponent, point, start := 0, 0, at
	for ; at < len(text); at++ {
		if text[at] == '.' && point == 0 {
			point = 1
			continue
		}
		if !isDigit(text, at) {
			break
		}
		exponent -= point
		if coefficient < limit { // the ninth digit is the last that counts
			coefficient = coefficient*10 + uint64(text[at]-'0')
		} else {
			exponent++
		}
	}
	if at == start+point {
		return 0, 0
	}
	if at < len(text) && text[at] == 'E' {
		tens, end := readExponent(text, at+1)
		if end == 0 {
			return 0, 0
		}
		exponent, at = exponent+tens, end
	}
	coefficient, exponent = decimal.Shorten(coefficient, exponent, digits)
	switch power := decimal.Length(coefficient) + exponent; {
	case coefficient == 0 || power < -widestPower:
		return 0, at
	case power > widestPower:
		return 0, 0
	}
	return decimal.Join(negative, coefficient, exponent), at
}

func isDigit(text []byte, at int) bool { return at < len(text) && text[at]-'0' <= 9 }

func readSign(text []byte, at int) (negative bool, end int) {
	if at < len(text) && (text[at] == '-' || text[at] == '+') {
		return text[at] == '-', at + 1
	}
	return false, at
}

// readExponent reads a sign and one or two digits. The end is 0 if they are not there.
func readExponent(text []byte, at int) (tens, end int) {
	negative, start := readSign(text, at)
	for at = start; at < start+2 && isDigit(text, at); at++ {
		tens, end = 10*tens+int(text[at]-'0'), at+1
	}
	if negative {
		return -tens, end
	}
	return tens, end
}

// Layout is what follows % in a PRINT. Its zero value is free format.
type Layout struct {
	// Kind is 'F', 'I' or 'E', or 0 for free format.
	Kind          byte
	Width, Places int

	Commas, Dollar, Plus, NoZeros bool
}

// Why a number does not suit a layout.
var (
	ErrTooWide  = errors.New("is too wide for its % format")
	ErrFraction = errors.New("has a fraction, which an I format cannot show")
)

// Append adds x to text as PRINT writes it.
func (l Layout) Append(text []byte, x float64) ([]byte, error) {
	if l.Kind == 0 {
		return l.appendFree(append(text, ' '), x), nil
	}
	start := len(text)
	width := l.Width
	f := figuresOf(x)
	tens := 0
	switch l.Kind {
	case 'I':
		if f.places() > 0 {
			return text, ErrFraction
		}
		l.Places = 0
	case 'E':
		width -= len("E+00")
		f = f.rounded(1 + l.Places)
		if x != 0 {
			tens, f.point = f.point-1, 1
		}
	default:
		f = f.rounded(f.point + l.Places)
	}
	text = l.appendFixed(l.appendSign(text, x), f)
	if len(text)-start > width {
		return text[:start], ErrTooWide
	}
	for len(text)-start < width {
		text = slices.Insert(text, start, ' ')
	}
	if l.Kind == 'E' {
		text = appendExponent(bytes.TrimSuffix(bytes.TrimRight(text, " "), []byte(".")), tens)
	}
	return text, nil
}

func (l Layout) appendFree(text []byte, x float64) []byte {
	f := figuresOf(x)
	tens, scientific := f.point-1, f.point > digits || f.places() > digits
	if scientific {
		f.point = 1
	}
	if l.Places = f.places(); l.Places == 0 {
		l.Kind = 'I'
	}
	text = l.appendFixed(l.appendSign(text, x), f)
	if scientific {
		return appendExponent(text, tens)
	}
	return text
}

func (l Layout) appendSign(text []byte, x float64) []byte {
	if l.Dollar {
		text = append(text, '$')
	}
	switch {
	case x < 0:
		return append(text, '-')
	case l.Plus:
		return append(text, '+')
	}
	return text
}

func (l Layout) appendFixed(text []byte, f figures) []byte {
	shown := l.Places
	if l.NoZeros {
		shown = f.places()
	}
	if f.point <= 0 && shown == 0 {
		text = append(text, '0')
	}
	for i := range f.point {
		if l.Commas && i > 0 && (f.point-i)%3 == 0 {
			text = append(text, ',')
		}
		text = append(text, f.digit(i))
	}
	if l.Kind != 'I' {
		text = append(text, '.')
	}
	for i := range shown {
		text = append(text, f.digit(f.point+i))
	}
	for range l.Places - shown {
		text = append(text, ' ')
	}
	return text
}

func appendExponent(text []byte, tens int) []byte {
	sign := byte('+')
	if tens < 0 {
		sign, tens = '-', -tens
	}
	text = append(text, 'E', sign)
	if tens < 10 {
		text = append(text, '0')
	}
	return strconv.AppendInt(text, int64(tens), 10)
}

// figures are a number's digits, with no zero at either end, and how many places come before its point.
type figures struct {
	value        uint64
	count, point int
}

func figuresOf(x float64) figures {
	_, coefficient, exponent := decimal.Split(x)
	return trimmed(coefficient, exponent)
}

func trimmed(coefficient uint64, exponent int) figures {
	if coefficient == 0 {
		return figures{}
	}
	for coefficient%10 == 0 {
		coefficient, exponent = coefficient/10, exponent+1
	}
	count := decimal.Length(coefficient)
	return figures{coefficient, count, count + exponent}
}

// rounded keeps no more than count digits.
func (f figures) rounded(count int) figures {
	if count >= f.count {
		return f
	}
	return trimmed(decimal.Shift(f.value, f.count-count), f.point-count)
}

func (f figures) places() int { return max(f.count-f.point, 0) }

func (f figures) digit(i int) byte {
	if i < 0 || i >= f.count {
		return '0'
	}
	return '0' + byte(f.value/decimal.Power(f.count-1-i)%10)
}
