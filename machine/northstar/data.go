package northstar

import (
	"cathode/basic"
	"cathode/machine/northstar/internal/bcd"
)

// dataPointer is where READ has got to.
type dataPointer struct {
	basic.Compiler      // only reads
	begun          bool // it is within its statement, and not before it
}

func (m *computer) restoreTo(p basic.Position) { m.data = dataPointer{Compiler: *m.reader(p)} }

func (m *computer) restore(c *basic.Compiler) {
	from := m.beginning()
	if c.Peek() == lineMark {
		from = m.destination(c, basic.Data)
	}
	c.Do(func() { m.restoreTo(from) })
}

func (m *computer) read(c *basic.Compiler) {
	for more := true; more; more = c.Accept(",") {
		c.Do(m.findItem)
		r := m.reference(c)
		here := m.Reader(c.Start, c.Text, c.At)
		m.assignFrom(c, r, func() float64 { return m.readNumber(here) }, func() []byte { return m.readText(here) })
	}
}

// findItem comes before each variable, so an error in that loses the rest of the DATA statement.
func (m *computer) findItem() {
	data := &m.data.Compiler
	from := data.Start
	if m.data.begun {
		if data.Accept(",") {
			return
		}
		pass(data)
		from = m.after(data)
	}
	for r := range m.search(from, m.Spend) {
		if r.Accept("DATA") {
			m.data = dataPointer{*r, true}
			return
		}
	}
	basic.Raise(badRead, "READ has used up all the DATA; RESTORE starts it again"+m.searchHint())
}

// badItem raises an error in the DATA's line. The original has exchanged its two
// places by now, so the next READ goes on from where this one has got to.
func (m *computer) badItem(read *basic.Compiler, code int, cause string) {
	line := m.data.Start.Line
	m.data.Compiler = *read
	m.raiseIn(line, code, cause)
}

func (m *computer) readNumber(read *basic.Compiler) float64 {
	data := &m.data
	data.Peek()
	x, length := bcd.Parse(data.Text[data.At:])
	if length == 0 {
		m.badItem(read, badRead, "READ wants a number, but the next item of DATA is not one")
	}
	data.At += length
	m.Spend(constantCost + digitCost*basic.Cycles(length))
	return x
}

func (m *computer) readText(read *basic.Compiler) []byte {
	data := &m.data.Compiler
	if data.Peek() != '"' || !closed(data) {
		m.badItem(read, syntax, "READ wants a string, but the next item of DATA is not in quotes")
	}
	return literal(data)
}
