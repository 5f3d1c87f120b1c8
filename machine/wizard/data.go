package wizard

import (
	"bytes"

	"cathode/basic"
	"cathode/machine/wizard/internal/calc"
	"cathode/machine/wizard/internal/lcd"
)

// item is a constant of a DATA statement or a data file.
type item struct {
	text   []byte
	quoted bool
}

// cutItem takes the first item of a line, and says whether a comma follows it.
func cutItem(line []byte) (first item, rest []byte, more bool) {
	if line, first.quoted = bytes.CutPrefix(bytes.TrimLeft(line, " "), []byte(`"`)); first.quoted {
		first.text, line, _ = bytes.Cut(line, []byte(`"`))
	}
	bare, rest, more := bytes.Cut(line, []byte(","))
	if !first.quoted {
		first.text = bytes.TrimRight(bare, " ")
	}
	return first, rest, more
}

func items(line []byte) (list []item) {
	for more := true; more; {
		var next item
		next, line, more = cutItem(line)
		list = append(list, next)
	}
	return list
}

// dataPointer counts the lines, and the items of the next, that READ has passed.
type dataPointer struct{ line, item int }

func (m *computer) nextItem() item {
	all, p := m.store.All(), &m.reading
	for p.line < len(all) {
		if data := m.sourceOf(all[p.line].Number).data; p.item < len(data) {
			p.item++
			return data[p.item-1]
		}
		*p = dataPointer{line: p.line + 1}
	}
	fail(outOfData, "READ has taken every item of DATA; RESTORE goes back to the first")
	return item{}
}

func (m *computer) nextNumber() float64 {
	next := m.nextItem()
	if next.quoted || calc.Length(next.text) < len(next.text) {
		fail(typeMismatch, `READ needs a number, and the next item is "%s" in line %d`, lcd.Text(next.text), m.store.All()[m.reading.line].Number)
	}
	return valueOf(next.text)
}

// take compiles a list of variables, each of which gets a number or a string from somewhere.
func (m *computer) take(c *basic.Compiler, number func() float64, text func() []byte) {
	for more := true; more; more = c.Accept(",") {
		if r := m.destination(c); r.isString {
			m.assign(c, r, m.view(c, text))
		} else {
			m.assign(c, r, c.Compute(number))
		}
	}
}

func (m *computer) read(c *basic.Compiler) {
	m.take(c, m.nextNumber, func() []byte { return m.nextItem().text })
}

func (m *computer) restore(c *basic.Compiler) {
	var to dataPointer
	if !m.atEnd(c) {
		to.line = m.store.Index(m.target(c, basic.Data).position().Line)
	}
	m.do(c, func() { m.reading = to })
}
