package northstar

import (
	"cathode/basic"
	"cathode/machine/northstar/internal/bcd"
)

// dataPointer is where READ has got to.
type dataPointer struct {
	// from is a statement to search from, or the next item of a DATA statement.
	from   basic.Position
	inList bool
	// item is the one that is being read.
	item basic.Position
}

func (m *computer) read(c *basic.Compiler) { m.assignAll(c, m.findItem, m.readNumber, m.readText) }

func (m *computer) restore(c *basic.Compiler) {
	from := m.beginning()
	if !atEnd(c) {
		from = m.destination(c, basic.Data)
	}
	c.Do(func() { m.data = dataPointer{from: from} })
}

// findItem comes before each variable. An error before endItem loses the rest of that DATA statement.
func (m *computer) findItem() {
	if !m.data.inList {
		m.data.from = m.nextList()
	}
	m.data.item, m.data.inList = m.data.from, false
}

func (m *computer) nextList() basic.Position {
	for r := range m.search(m.data.from, m.Spend) {
		if r.Accept("DATA") {
			return reached(r)
		}
	}
	basic.Raise(badRead, "READ has used up all the DATA; RESTORE starts it again")
	return m.data.from
}

// nextItem gives a reader at the item. Until endItem, errors are its line's. The original
// has exchanged its two places by now, so after one the next READ searches from this READ.
func (m *computer) nextItem() *basic.Compiler {
	item := m.reader(m.data.item)
	m.blame, m.data.from = &item.Start.Line, m.Here()
	item.Peek()
	return item
}

func (m *computer) endItem(r *basic.Compiler) {
	m.blame, m.data.inList = nil, r.Accept(",")
	if m.data.inList {
		m.data.from = reached(r)
	} else {
		pass(r)
		m.data.from = m.after(r)
	}
}

func (m *computer) readNumber() float64 {
	r := m.nextItem()
	x, length := bcd.Parse(r.Text[r.At:])
	if length == 0 {
		basic.Raise(badRead, "READ wants a number, but the next item of DATA is not one")
	}
	r.At += length
	m.Spend(constantCost + digitCost*basic.Cycles(length))
	m.endItem(r)
	return x
}

func (m *computer) readText() []byte {
	r := m.nextItem()
	if r.Peek() != '"' {
		basic.Raise(syntax, "READ wants a string, but the next item of DATA is not in quotes")
	}
	text := m.literal(r)
	m.endItem(r)
	return text
}
