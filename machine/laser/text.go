package laser

import (
	"cathode/basic"
	"cathode/machine/internal/microsoft"
)

// The statements for the text screen.

// print adds the Laser's own forms to the usual PRINT.
func (m *computer) print(usual func(*basic.Compiler)) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		switch start := c.At; {
		case c.Accept("USING"):
			m.printUsing(c)
		case m.variant.laserBASIC && acceptText(c, "SCREEN") && microsoft.AtEnd(c):
			c.Do(m.printScreen)
		default:
			c.At = start
			usual(c)
		}
	}
}

func (m *computer) home(c *basic.Compiler) { c.Do(m.clearScreen) }

func (m *computer) vtab(c *basic.Compiler) {
	m.setting(c, 1, textRows, "the row for VTAB", func(row int) { m.moveToRow(byte(row - 1)) })
}

func (m *computer) htab(c *basic.Compiler) {
	const name = "the column for HTAB"
	if !m.variant.tabsRunOn {
		m.setting(c, 1, 255, name, func(n int) { m.mem[cursorColumn] = byte((n - 1) % max(int(m.mem[windowWidth]), 1)) })
		return
	}
	m.setting(c, 0, 255, name, func(n int) {
		column := int(byte(n - 1))
		for ; column >= m.columns(); column -= m.columns() {
			m.say("\r")
		}
		m.mem[cursorColumn] = byte(column)
	})
}

func (m *computer) width(c *basic.Compiler) { m.setting(c, 1, 80, "WIDTH", m.setWidth) }

func (m *computer) setSpeed(c *basic.Compiler) {
	m.setting(c, 0, 255, "SPEED", func(rate int) { m.mem[speed] = byte(-rate) })
}

func (m *computer) style(mask, flash byte) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		c.Do(func() { m.mem[characterMask], m.mem[flashBits] = mask, flash })
	}
}

func (m *computer) text(c *basic.Compiler) {
	if microsoft.AtEnd(c) || !m.variant.laserBASIC {
		c.Do(m.showText)
		return
	}
	if c.Accept("NORMAL") {
		c.Do(func() { m.ink, m.background = fullColour, black })
	} else if ink, given := m.colourName(c); given {
		c.Do(func() { m.ink = ink })
	}
	for _, part := range []*colour{&m.background, &m.border} {
		if !c.Accept(",") {
			return
		}
		if named, given := m.colourName(c); given {
			c.Do(func() { *part = named })
		}
	}
}

func (m *computer) colourName(c *basic.Compiler) (named colour, given bool) {
	for i, name := range []string{"BLACK", "RED", "GREEN", "YELLOW", "BLUE", "MAGENTA", "CYAN", "WHITE"} {
		if acceptText(c, name) {
			return colour(i), true
		}
	}
	if c.Peek() != ',' {
		m.Unexpected(c, "BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN or WHITE")
	}
	return 0, false
}
