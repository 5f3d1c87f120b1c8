package northstar

import (
	"fmt"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/northstar/internal/bcd"
)

// The lengths of a line of the terminal.
const (
	shortestLine = 10
	usualLine    = 72
	longestLine  = 132
	columnLimit  = 256 // BASIC counts columns in a byte
)

// printing is what BASIC knows of its output.
type printing struct {
	column, lineLength  int
	nulls               int // after each line of a paper tape
	layout, usualLayout bcd.Layout
	figureRoom          [64]byte
}

// put sends a character to the terminal.
func (m *computer) put(c byte) {
	if c == '\r' {
		m.column = 0
	} else if c >= ' ' {
		m.column = (m.column + 1) % columnLimit
	}
	m.show(c)
	m.Spend(outputCost)
	m.Pace()
}

// say pays no heed to the line length.
func (m *computer) say(text string) {
	for _, c := range []byte(text) {
		m.put(c)
	}
}

func (m *computer) newLine() { m.say("\r\n") }

func (m *computer) freshLine() {
	if m.column > 0 {
		m.newLine()
	}
}

// write prints a string.
func (m *computer) write(text []byte) {
	for _, c := range text {
		if m.column >= m.lineLength {
			m.newLine()
		}
		m.put(c)
	}
}

// figures gives a number's text, which is good until the next.
func (m *computer) figures(x float64) []byte {
	text, err := m.layout.Append(m.figureRoom[:0], x)
	if err != nil {
		basic.Raise(badFormat, fmt.Sprintf("%.8G %v", x, err))
	}
	m.Spend(figureCost)
	return text
}

func (m *computer) writeNumber(x float64) {
	text := m.figures(x)
	if (m.column+len(text))%columnLimit > m.lineLength {
		m.newLine()
	}
	for _, c := range text {
		m.put(c)
	}
}

func (m *computer) print(c *basic.Compiler) {
	c.Do(func() { m.layout = m.usualLayout })
	heldOpen := false
	for more := !atEnd(c); more; more = heldOpen && !atEnd(c) {
		m.printItem(c)
		heldOpen = c.Accept(",")
	}
	if !heldOpen {
		c.Do(m.newLine)
	}
}

func (m *computer) printItem(c *basic.Compiler) {
	switch {
	case c.Accept("%"):
		m.format(c)
	case c.Accept("TAB"):
		x := enclosed(m, c, m.integer).Number
		c.Do(func() {
			for column := within(*x, 0, 255, "TAB's column"); m.column < column; {
				m.put(' ')
			}
		})
	case startsString(c):
		m.text(c)
		c.Do(func() { m.write(m.strings.pop()) })
	default:
		x := m.number(c).Number
		c.Do(func() { m.writeNumber(*x) })
	}
}

// format compiles what follows a per cent sign.
func (m *computer) format(c *basic.Compiler) {
	var layout bcd.Layout
	var becomesUsual, isUsual bool
	options := map[byte]*bool{
		'C': &layout.Commas, '$': &layout.Dollar, 'Z': &layout.NoZeros, '#': &becomesUsual,
		'+': &layout.Plus, 'D': &isUsual, // these two are from Version 6
	}
	for ; options[c.Peek()] != nil; c.At++ {
		*options[c.Peek()] = true
	}
	if ascii.IsDigit(c.Peek()) {
		layout.Width = formatNumber(c)
		layout.Kind = c.Peek()
		if c.Accept("F") || c.Accept("E") {
			if layout.Places = formatNumber(c); layout.Places >= layout.Width {
				malformed()
			}
		} else if !c.Accept("I") {
			malformed()
		}
	}
	c.Do(func() {
		m.layout = layout
		if isUsual {
			m.layout = m.usualLayout
		}
		if becomesUsual {
			m.usualLayout = m.layout
		}
	})
}

func formatNumber(c *basic.Compiler) (n int) {
	const widest = 32
	if !ascii.IsDigit(c.Peek()) {
		malformed()
	}
	for ; c.At < len(c.Text) && ascii.IsDigit(c.Text[c.At]); c.At++ {
		n = 10*n + int(c.Text[c.At]-'0')
		if n > widest {
			malformed()
		}
	}
	return n
}

func malformed() {
	basic.Raise(badFormat, "a format is like %8F2, %5I or %12E4, with a width of up to 32, and fewer places than that")
}

func (m *computer) line(c *basic.Compiler) {
	x := m.integer(c).Number
	c.Do(func() { m.lineLength = within(*x, shortestLine, longestLine, "the length of a line") })
}

// null matters only to the punch, since the terminal would drop the nulls.
func (m *computer) null(c *basic.Compiler) {
	x := m.integer(c).Number
	c.Do(func() { m.nulls = within(*x, 0, 255, "the count of nulls") })
}
