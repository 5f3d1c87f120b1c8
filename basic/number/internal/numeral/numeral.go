// Package numeral is how the Microsoft BASICs write a number as text. The
// arithmetic between the text and the value is each format's own.
package numeral

import (
	"bytes"
	"strconv"
)

// Scanner walks over a number's characters. Blanks may stand anywhere.
type Scanner struct {
	Text []byte
	// At is how many bytes have been read.
	At int

	point  bool
	places int
}

func (s *Scanner) peek() byte {
	for ; s.At < len(s.Text); s.At++ {
		if s.Text[s.At] != ' ' {
			return s.Text[s.At]
		}
	}
	return 0
}

func (s *Scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.At++
	return true
}

func (s *Scanner) digit() (int, bool) {
	c := s.peek()
	return int(c - '0'), '0' <= c && c <= '9' && s.accept(c)
}

// Negative reads a sign, if there is one.
func (s *Scanner) Negative() bool { return !s.accept('+') && s.accept('-') }

// Digit reads the next digit of the mantissa, passing over the first point.
func (s *Scanner) Digit() (d int, found bool) {
	s.point = s.point || s.accept('.')
	if d, found = s.digit(); found && s.point {
		s.places++
	}
	return d, found
}

// Power reads the exponent, if there is one, and gives the power of ten that
// the mantissa's last digit stands for. The firmware keeps that in a byte.
func (s *Scanner) Power(appendDigit func(power, digit int, negative bool) int) int {
	power := 0
	if s.accept('E') {
		negative := s.Negative()
		for d, ok := s.digit(); ok; d, ok = s.digit() {
			power = appendDigit(power, d, negative)
		}
		if negative {
			power = -power
		}
	}
	return int(int8(power - s.places))
}

// Append writes the digits of value, the last of which stands for the given
// power of ten. The notation is fixed from .01 for as far as the digits reach.
func Append(text []byte, value, power int) []byte {
	room := [12]byte{'0'}
	padded := strconv.AppendInt(room[:1], int64(value), 10)
	digits := padded[1:]
	whole := len(digits) + power
	switch {
	case whole == -1:
		return appendWithPoint(text, padded, 0)
	case whole >= 0 && power <= 0:
		return appendWithPoint(text, digits, whole)
	}
	text = appendWithPoint(text, digits, 1)
	if power = whole - 1; power < 0 {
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
