package calc

import (
	"bytes"
	"slices"

	"cathode/machine/internal/decimal"
)

// Field is the part of a USING format that is for numbers. Its zero value is none.
type Field struct {
	width, decimals            int
	point, grouped, scientific bool
}

// ReadField reads a field from the start of a format, and gives the rest.
func ReadField(format []byte) (f Field, rest []byte, valid bool) {
	run := func(set string) []byte {
		taken := format[:len(format)-len(bytes.TrimLeft(format, set))]
		format = format[len(taken):]
		return taken
	}
	whole := run("#,")
	f.width = bytes.Count(whole, []byte("#"))
	f.grouped = f.width < len(whole)
	if format, f.point = bytes.CutPrefix(format, []byte(".")); f.point {
		f.decimals = min(len(run("#")), Stored)
	}
	f.scientific = len(run("^")) > 0
	if f.scientific {
		f.decimals = min(f.decimals, Stored-1)
		return f, format, f.width > 0 && !f.grouped
	}
	f.width = min(f.width, Stored+1)
	return f, format, f.width >= 2 && whole[0] == '#'
}

// Append adds x to text, unless it does not fit. Digits beyond the field's are cut.
func (f Field) Append(text []byte, x float64) (longer []byte, fits bool) {
	var room [working]byte
	shown, magnitude := figures(&room, x)
	sign := byte(' ')
	if x < 0 {
		sign = '-'
	}
	if f.scientific {
		text = append(append(text, sign, shown[0], '.'), shown[1:1+f.decimals]...)
		return appendExponent(text, magnitude), true
	}
	start := len(text)
	text = append(text, sign)
	for power := max(magnitude, 0); power >= 0; power-- {
		text = appendPlaces(text, shown, magnitude, power, power)
		if f.grouped && power > 0 && power%3 == 0 {
			text = append(text, ',')
		}
	}
	if len(text)-start > f.width {
		return text[:start], false
	}
	for len(text)-start < f.width {
		text = slices.Insert(text, start, ' ')
	}
	if f.point {
		text = appendPlaces(append(text, '.'), shown, magnitude, -1, -f.decimals)
	}
	return text, true
}

// Round rounds x to the last digit that the field shows, if there is a field.
func (f Field) Round(x float64) float64 {
	negative, coefficient, exponent := decimal.Split(Round(x))
	places := -f.decimals - exponent
	if f.scientific {
		places = working - 1 - f.decimals
	}
	if f == (Field{}) || places <= 0 {
		return x
	}
	return fit(negative, decimal.Shift(coefficient, places), exponent+places, working)
}
