package wizard

import (
	"bytes"

	"cathode/basic"
	"cathode/machine/wizard/internal/calc"
	"cathode/machine/wizard/internal/lcd"
)

// format is what USING sets. Its zero value is none.
type format struct {
	number calc.Field
	width  int // of the field for strings
}

func readFormat(text []byte) (f format) {
	rest, valid := text, len(text) > 0
	for valid && len(rest) > 0 {
		if after := bytes.TrimLeft(rest, "&"); len(after) < len(rest) {
			valid = f.width == 0
			f.width, rest = len(rest)-len(after), after
		} else if f.number == (calc.Field{}) {
			f.number, rest, valid = calc.ReadField(rest)
		} else {
			valid = false
		}
	}
	if !valid {
		fail(badFormat, `"%s" is not a format: that has a field such as ###.## or ##.##^ for numbers, or &&& for strings, or one of each`, lcd.Text(text))
	}
	return f
}

func (f *format) appendNumber(text []byte, x float64) []byte {
	if *f == (format{}) {
		return calc.Append(text, x)
	}
	if f.number == (calc.Field{}) {
		fail(typeMismatch, "the USING format has no # field for a number")
	}
	text, fits := f.number.Append(text, x)
	if !fits {
		fail(doesNotFit, "%s needs more # in the USING format; one always goes to the sign", calc.AppendBare(nil, x))
	}
	return text
}

func (f *format) appendString(text, s []byte) []byte {
	if *f == (format{}) {
		return append(text, s...)
	}
	if f.width == 0 {
		fail(typeMismatch, "the USING format has no & field for a string")
	}
	text = append(text, s[:min(len(s), f.width)]...)
	for range f.width - len(s) {
		text = append(text, ' ')
	}
	return text
}

// setFormat compiles what follows USING, which may be nothing.
func (m *computer) setFormat(c *basic.Compiler, to *format) {
	if m.atEnd(c) || c.Peek() == ';' {
		c.Do(func() { *to = format{} })
		return
	}
	text := m.stringOf(c)
	c.Do(func() { *to = readFormat(*text) })
}
