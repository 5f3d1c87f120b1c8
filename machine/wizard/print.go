package wizard

import (
	"time"

	"cathode/basic"
	"cathode/machine/wizard/internal/lcd"
)

// untilEnter is the pause after a bare WAIT.
const untilEnter = -1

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
	using := &m.using
	numbers, strings := 0, 0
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

// sayLine shows a message of the machine's own on a row to itself.
func (m *computer) sayLine(text string) {
	codes, _ := lcd.Codes(text)
	m.display.FreshRow()
	m.display.Write(codes)
	m.display.NewLine()
}
