package zx81

import (
	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

func (m *computer) counter(c *basic.Compiler) *variable {
	n := name(c)
	if len(n) > 1 {
		basic.Raise(nonsense, "a loop counts with a number whose name is one letter")
	}
	return m.symbol(n)
}

func (m *computer) forTo(c *basic.Compiler) {
	v := m.counter(c)
	c.NoteLoop(v.name)
	expect(c, "=")
	first := numberAt(c)
	expect(c, "TO")
	last, stride := numberAt(c), new(1.0)
	if c.Accept("STEP") {
		stride = numberAt(c)
	}
	c.Spend(m.searchCost(v))
	back := lineWord(c.Start.Line) + 1
	body := m.destination(back)
	m.noteTarget(c, v, nil)
	c.Do(func() {
		limit, step := *last, *stride
		v.cell = *first
		if !v.exists() || v.kind != loopCounter {
			m.widen(v)
		}
		at := m.address(v)
		float.Encode(m.mem[at+limitField:], limit)
		float.Encode(m.mem[at+stepField:], step)
		m.setWord(at+lineField, back)
		m.keep(v, limit, step, body)
		if m.over(v.cell, limit, step) {
			m.skipLoop(v)
		}
	})
}

// widen turns a number into a loop's counter, where it lies.
func (m *computer) widen(v *variable) {
	m.createNumber(v)
	m.stretch(v, loopSize-v.size)
	v.kind = loopCounter
	m.mem[m.address(v)] |= byte(loopCounter)
	m.spend(2)
}

// keep lets the engine take its short cut at NEXT.
func (m *computer) keep(v *variable, limit, step float64, body destination) {
	goesOn := basic.Less | basic.Equal
	if step < 0 {
		goesOn = basic.Greater | basic.Equal
	}
	if body.found {
		m.Keep(&v.loop, basic.Loop{Limit: limit, Step: step, GoesOn: goesOn, Body: body.Label}, body.cost)
	} else {
		v.loop = basic.KeptLoop{}
	}
}

func (m *computer) over(x, limit, step float64) bool {
	if step < 0 {
		x, limit = limit, x
	}
	return m.format.Compare(x, limit) > 0
}

// skipLoop goes on after the next line that starts with the loop's NEXT.
func (m *computer) skipLoop(v *variable) {
	here := m.Here()
	if here.Line == basic.Direct {
		return
	}
	to, letter := basic.Position{Line: here.Line, At: ended}, charset.Codes(v.name)[0]
	for l := range m.linesFrom(m.lineAfter(here)) {
		m.spend(lineTime)
		if codes := withoutBlanks(m.codesOf(l)); len(codes) > 0 && codes[0] == codeNext {
			if codes = withoutBlanks(codes[1:]); len(codes) > 0 && codes[0] == letter {
				to = m.startOf(m.after(l), here.Line)
				break
			}
		}
	}
	m.Jump(m.Label(to))
}

func withoutBlanks(codes []byte) []byte {
	for len(codes) > 0 && codes[0] == charset.Space {
		codes = codes[1:]
	}
	return codes
}

// terms reads a loop from its counter's record.
func (m *computer) terms(v *variable) (limit, step float64, back int) {
	at := m.address(v)
	return float.Decode(m.mem[at+limitField:]), float.Decode(m.mem[at+stepField:]), m.word(at + lineField)
}

func (m *computer) next(c *basic.Compiler) {
	v := m.counter(c)
	c.NoteNext(v.name)
	c.Spend(m.searchCost(v))
	m.noteTarget(c, v, nil)
	c.Repeat(&v.cell, &v.loop, func() {
		v.need()
		if v.kind != loopCounter {
			basic.Raise(notALoop, v.name+" is a variable, but no FOR has made it a loop's counter")
		}
		limit, step, back := m.terms(v)
		m.keep(v, limit, step, m.destination(back))
		if v.cell = m.format.Add(v.cell, step); !m.over(v.cell, limit, step) {
			m.jump(back)
		}
	})
}
