package wizard

import (
	"bytes"
	"time"

	"cathode/basic"
	"cathode/machine/wizard/internal/calc"
	"cathode/machine/wizard/internal/lcd"
)

// untilEnter is the pause after a bare WAIT.
const untilEnter = -1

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
		} else if valid = f.number == (calc.Field{}); valid {
			f.number, rest, valid = calc.ReadField(rest)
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

func acceptSeparator(c *basic.Compiler) bool { return c.Accept(";") || c.Accept(",") }

// eachItem compiles a list that has ; or , between its items, and reports whether one ends it.
func (m *computer) eachItem(c *basic.Compiler, item func()) (open bool) {
	for !m.atEnd(c) {
		if open = acceptSeparator(c); !open {
			item()
			if !m.atEnd(c) && c.Peek() != ';' && c.Peek() != ',' {
				m.unexpected(c, "; or the end of the statement")
			}
		}
	}
	return open
}

func (m *computer) print(c *basic.Compiler) {
	if c.Accept("#") {
		m.printToFile(c)
		return
	}
	c.Do(func() { m.printed = m.printed[:0] })
	using, numbers, strings := &m.using, 0, 0
	open := m.eachItem(c, func() {
		if using == &m.using && c.Accept("USING") {
			using = new(format)
			m.setFormat(c, using)
			return
		}
		if v, f := c.Expression(0), using; v.IsString() {
			text := m.bytesOf(v)
			c.Do(func() { m.printed = f.appendString(m.printed, *text) })
			strings++
		} else {
			c.Do(func() { m.printed = f.appendNumber(m.printed, *v.Number) })
			numbers++
		}
	})
	lone := numbers == 1 && strings == 0 && !open
	c.Do(func() {
		if lone {
			m.display.AlignRight(m.printed)
		}
		m.display.Write(m.printed)
		if !open {
			m.display.NewLine()
			m.linger()
		}
	})
}

// linger is the pause after a PRINT. It takes no key from a file.
func (m *computer) linger() {
	switch {
	case m.pause > 0:
		m.Sleep(time.Duration(m.pause) * time.Second / 10)
	case m.pause == untilEnter && m.Config.Live && m.Here().Line != basic.Direct:
		m.awaitsEnter = true
		defer func() { m.awaitsEnter = false }()
		for m.waitForKey() != enterKey {
			continue
		}
	}
}

func (m *computer) wait(c *basic.Compiler) {
	if m.atEnd(c) {
		c.Do(func() { m.pause = untilEnter })
		return
	}
	x := numberOf(c)
	m.do(c, func() { m.pause = within(*x, 0, 65535, "the time after WAIT") })
}

func (m *computer) locate(c *basic.Compiler) {
	var x, row *float64
	if !m.atEnd(c) && c.Peek() != ',' {
		x = numberOf(c)
	}
	if c.Accept(",") && !m.atEnd(c) {
		row = numberOf(c)
	}
	m.do(c, func() {
		to := m.display.Cursor()
		if x != nil {
			to.X = within(*x, 0, lcd.Width-1, "LOCATE's dot")
		}
		if row != nil {
			to.Y = within(*row, 0, lcd.Rows-1, "LOCATE's row")
		}
		m.display.Locate(to)
	})
}

func (m *computer) beep(c *basic.Compiler) {
	count := new(1.0)
	if !m.atEnd(c) {
		count = numberOf(c)
	}
	optional(c, 0) // the tone
	optional(c, 0) // the length
	m.do(c, func() {
		for range within(*count, 0, 65535, "the number of beeps") {
			m.chirp()
		}
	})
}

// chirp sounds 2 kHz, and then is silent for the rest of a quarter of a second.
func (m *computer) chirp() {
	const halfWave, halfWaves, whole = 250 * time.Microsecond, 500, 250 * time.Millisecond
	for range halfWaves {
		if m.Config.Sound != nil {
			m.Config.Sound.ToggleSpeaker(m.Clock())
		}
		m.Sleep(halfWave)
	}
	m.Sleep(whole - halfWaves*halfWave)
}

// sayLine shows a message of the machine's own on a row to itself.
func (m *computer) sayLine(text string) {
	codes, _ := lcd.Codes(text)
	m.display.FreshRow()
	m.display.Write(codes)
	m.display.NewLine()
}
