package northstar

import (
	"slices"

	"cathode/basic"
	"cathode/basic/inspect"
)

func (m *computer) let(c *basic.Compiler) {
	r := m.reference(c)
	m.expect(c, "=")
	if r.isString {
		m.assignText(c, r, func() { m.text(c) })
	} else {
		m.assignNumber(c, r, func() basic.Value { return m.number(c) })
	}
}

// assignNumber takes a function that compiles the value.
func (m *computer) assignNumber(c *basic.Compiler, r reference, value func() basic.Value) {
	c.NoteGiven(r.name.String())
	if len(r.subscripts) == 0 {
		cell := m.cell(c, r.name)
		c.Assign(cell, value())
		m.tap.Target(c, func() inspect.Place { return numberPlace(r.name) })
		return
	}
	element := m.element(c, r)
	m.hold(r.subscripts...)
	v := value()
	if kept := m.release(len(r.subscripts)); !slices.Equal(kept, r.subscripts) { // a function has been called
		r.subscripts = kept
		element = m.element(c, r)
	}
	c.Store(element, v)
	m.tap.Target(c, func() inspect.Place { return m.arrayPlace(r.name, m.locate(r)) })
}

// assignText takes a function that compiles the pushing of the value.
func (m *computer) assignText(c *basic.Compiler, r reference, value func()) {
	c.NoteGiven(r.name.String())
	m.hold(r.subscripts...)
	c.Owing(func() {
		if target := r; len(r.subscripts) > 0 {
			c.Owe(func() { m.substring(&target) })
		}
		value()
	})
	r.subscripts = m.release(len(r.subscripts))
	c.Do(func() {
		text := m.strings.pop()
		m.Spend(copyCost * basic.Cycles(len(text)))
		if len(r.subscripts) == 0 {
			m.setText(r.name, text)
		} else {
			copy(m.substring(&r), text)
		}
	})
	m.tap.Target(c, func() inspect.Place { return textPlace(r.name) })
}

// setText keeps as much as the string has room for.
func (m *computer) setText(n name, text []byte) {
	room := m.textNamed(n)
	room = room[:cap(room)]
	m.texts[n] = room[:copy(room, text)]
}

// assignFrom compiles one variable of a READ or an INPUT. When it runs, one of the functions gives the value.
func (m *computer) assignFrom(c *basic.Compiler, r reference, number func() float64, text func() []byte) {
	if !r.isString {
		m.assignNumber(c, r, func() basic.Value { return c.Compute(number) })
		return
	}
	m.assignText(c, r, func() {
		c.Settle()
		c.Do(func() { m.push(text(), false) })
	})
}
