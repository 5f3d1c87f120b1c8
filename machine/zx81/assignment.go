package zx81

import "cathode/basic"

// LET and INPUT.

// target compiles the variable of LET or INPUT. The function that it gives compiles the assignment of a value.
func (m *computer) target(c *basic.Compiler) (takesString bool, assign func(basic.Value)) {
	n := m.knownName(c)
	switch {
	case isString(n):
		return true, m.stringTarget(c, m.symbol(n))
	case len(n) == 1 && c.Accept("("):
		v := m.symbol(n + "()")
		element, locate := m.element(c, v)
		m.noteTarget(c, v, locate)
		return false, func(value basic.Value) { c.Store(element, value) }
	}
	return false, func(value basic.Value) { m.assignNumber(c, m.symbol(n), value) }
}

func (m *computer) assignNumber(c *basic.Compiler, v *variable, value basic.Value) {
	c.Spend(m.searchCost(v))
	c.Assign(&v.cell, value)
	if !v.exists() {
		c.Do(func() { m.createNumber(v) })
	}
	m.noteTarget(c, v, nil)
}

func (m *computer) stringTarget(c *basic.Compiler, v *variable) func(basic.Value) {
	if c.Word().Name == "(" {
		c.Spend(ms(0.3))
		part := m.stringPart(c, v).String
		m.noteTarget(c, v, func() int { return m.stringIndex(v, *part) })
		return func(value basic.Value) { c.Do(func() { m.fit(m.bytes(*part), m.bytes(*value.String)) }) }
	}
	c.Spend(ms(2.4))
	single := func() {
		if len(v.counts) > 1 {
			v.wrongCount(len(v.counts) - 1)
		}
	}
	owe(c, single)
	return func(value basic.Value) {
		works := m.works
		c.Do(func() {
			if !works {
				m.work = 0
			}
			single()
			m.assignString(v, 0, m.bytes(*value.String))
			m.work = 0
		})
		m.noteTarget(c, v, nil)
	}
}

func (m *computer) assignString(v *variable, index int, text []byte) {
	if v.counts == nil {
		m.setString(v, text)
	} else {
		m.fit(m.bytes(m.stringAt(v, index)), text)
	}
}

func (m *computer) let(c *basic.Compiler) {
	takesString, assign := m.target(c)
	expect(c, "=")
	assign(alike(c.Expression(0), takesString))
}

func (m *computer) input(c *basic.Compiler) {
	takesString, assign := m.target(c)
	c.Settle()
	ask := func() basic.Value {
		if c.Start.Line == basic.Direct {
			basic.Raise(inputAsCommand, "INPUT works only in a program; put a line number before it")
		}
		m.work = 0
		f := m.readAnswer(takesString)
		m.Call(f.code)
		return f.value
	}
	m.works = true
	if takesString {
		assign(computeString(c, func() int { return *ask().String }))
	} else {
		assign(c.Compute(func() float64 { return *ask().Number }))
	}
}
