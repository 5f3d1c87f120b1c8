package zx81

import (
	"fmt"
	"math"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

// PRINT and its items, for the screen and the printer alike.

func (m *computer) printing() bool { return m.mem[flags]&toPrinter != 0 }

// put sends a character or a NEWLINE to the screen or the printer.
func (m *computer) put(code byte) {
	if code != charset.Space {
		m.mem[flags] &^= noSpace
	}
	if m.printing() {
		m.buffer(code)
	} else {
		m.show(code)
	}
}

// printCode spells out a keyword.
func (m *computer) printCode(code byte) {
	var room [8]byte
	m.spend(0.08)
	characters, tight := m.set.Expand(room[:0], code, m.mem[flags]&noSpace != 0)
	for _, character := range characters {
		m.put(character)
	}
	m.setBit(flags, noSpace, tight)
}

// printString works on a copy, as a row that grows moves the variables.
func (m *computer) printString(text []byte) {
	m.scratch = append(m.scratch[:0], text...)
	for _, code := range m.scratch {
		if code == charset.QuoteImage {
			code = charset.Quote
		}
		m.printCode(code)
	}
}

// printNumber has the firmware's bug: on the printer, each zero but the first after a leading point is lost.
func (m *computer) printNumber(x float64) {
	zeros := -1 // since a leading point
	for i, code := range m.numberCodes(x) {
		switch {
		case code == charset.Point && math.Abs(x) < 1 && (i == 0 || i == 1 && x < 0):
			zeros = 0
		case code != charset.Zero || zeros < 0:
			zeros = -1
		default:
			zeros++
			if zeros > 1 && m.printing() {
				code = m.mem[prCC] - 1
			}
		}
		m.put(code)
	}
}

func (m *computer) column() int {
	if m.printing() {
		return m.bufferColumn()
	}
	_, column := m.position()
	return column
}

// setColumn moves the print position. The printer has no rows.
func (m *computer) setColumn(row, column int) {
	if m.printing() {
		m.mem[prCC] = byte(prBuff%256 + column)
	} else {
		m.moveTo(row, column)
	}
}

func (m *computer) printAt(row, column int) {
	switch {
	case row >= rows:
		basic.Raise(outOfRange, fmt.Sprintf("the rows go from 0 to 21, so there is no row %d", row))
	case row >= rows-int(m.mem[dfSz]):
		basic.Raise(screenFull, fmt.Sprintf("row %d is kept for typing; a program has rows 0 to 21", row))
	case column >= columns:
		basic.Raise(outOfRange, fmt.Sprintf("the columns go from 0 to 31, so there is no column %d", column))
	}
	m.setColumn(row, column)
}

func (m *computer) comma() {
	m.mem[flags] |= noSpace
	m.put(charset.Space)
	if row, _ := m.position(); m.column() <= columns/2 {
		m.setColumn(row, columns/2)
	} else {
		m.setColumn(row, columns)
	}
}

func (m *computer) tab(column int) {
	row, onScreen := m.position()
	switch {
	case !m.printing():
		if column < onScreen {
			row++
		}
	case column < m.bufferColumn():
		m.sendBuffer()
		row += onScreen / columns
	case column-m.bufferColumn() < onScreen: // the firmware mixes the two columns
		row++
	}
	if row >= rows-int(m.mem[dfSz]) && (row < rows || !m.printing()) {
		full()
	}
	m.setColumn(row, column)
	m.mem[flags] |= noSpace
}

// unsigned is for AT and PLOT, which ignore signs.
func unsigned(x float64, what string) int { return whole(math.Abs(x), math.MaxUint8, what) }

func (m *computer) print(c *basic.Compiler) {
	open := false
	for afterItem := false; !atEnd(c); afterItem = !open {
		open = true
		switch {
		case c.Accept(";"):
		case c.Accept(","):
			c.Do(m.comma)
		case afterItem:
			unexpected(c, "a semicolon or a comma")
		default:
			m.item(c)
			open = false
		}
	}
	if !open {
		c.Do(func() { m.put(charset.Newline) })
	}
}

func (m *computer) item(c *basic.Compiler) {
	switch w := c.Word(); {
	case c.Accept("AT"):
		row, column := pair(c)
		c.Do(func() { m.printAt(unsigned(*row, "a row"), unsigned(*column, "a column")) })
		c.Spend(w.Cost)
	case c.Accept("TAB"):
		column := numberAt(c)
		c.Do(func() { m.tab(whole(*column, 255, "the number after TAB") % columns) })
		c.Spend(w.Cost)
	default:
		if v := c.Expression(0); v.IsString() {
			c.Do(func() { m.printString(m.bytes(*v.String)) })
		} else {
			c.Do(func() { m.printNumber(*v.Number) })
		}
	}
}
