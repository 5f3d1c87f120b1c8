package zx81

import (
	"math"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

const farthestJump = 61439

// destination is where a line number leads, and what the search for it costs.
type destination struct {
	basic.Label
	found bool
	cost  basic.Cycles
}

func (m *computer) destination(number int) destination {
	d, known := m.destinations[number]
	if known {
		return d
	}
	l, passed := m.seek(number)
	d = (destination{found: m.isLine(l), cost: basic.Cycles(passed) * ms(0.085)})
	if d.found {
		d.Label = m.Label(m.startOf(l, 0))
	}
	if m.destinations == nil {
		m.destinations = map[int]destination{}
	}
	m.destinations[number] = d
	return d
}

// reach spends the time to find a line. Without one, it gives the end of the program.
func (m *computer) reach(number int) basic.Label {
	if number > farthestJump {
		basic.Raise(outOfRange, "there is no line to go to: the number is too large, or RETURN or CONT leads back to a command")
	}
	d := m.destination(number)
	m.Spend(d.cost)
	if !d.found {
		return m.Label(basic.Position{Line: m.Here().Line, At: ended})
	}
	return d.Label
}

func (m *computer) jump(number int) { m.Jump(m.reach(number)) }

func lineNumber(x float64) int { return whole(x, math.MaxUint16, "a line number") }

// fixed gives the line that a constant leads to, if there is one, and spends the time to find it.
func (m *computer) fixed(c *basic.Compiler, v basic.Value) (to basic.Position, found bool) {
	x, known := v.Known()
	m.expectEnd(c)
	if !known || x < 0 || x > highestLine {
		return to, false
	}
	d := m.destination(lineNumber(x))
	if d.found {
		c.Spend(d.cost)
		to = d.Position()
	}
	return to, d.found
}

func (m *computer) goTo(c *basic.Compiler) {
	v := m.lineOperand(c, basic.Jump)
	if to, found := m.fixed(c, v); found {
		c.Goto(to)
	} else {
		c.Do(func() { m.jump(lineNumber(*v.Number)) })
	}
}

func (m *computer) run(c *basic.Compiler) {
	x := m.optionalLine(c, basic.Jump)
	c.Do(func() {
		m.jump(lineNumber(*x))
		m.clearVariables()
	})
}

// gosub has RETURN lead to a position that looks for the next line by its number, so it outlasts any edit.
func (m *computer) gosub(c *basic.Compiler) {
	v, back := m.lineOperand(c, basic.Call), basic.Position{Line: c.Start.Line, At: returning}
	if !m.checking && !m.notesReturns && (back.Line == basic.Direct || !m.destination(back.Line+1).found) {
		m.notesReturns = true
		m.forget()
	}
	if to, found := m.fixed(c, v); found {
		c.Gosub(to, back)
		return
	}
	label := m.Label(back)
	c.Do(func() { m.Gosub(m.reach(lineNumber(*v.Number)), label) })
}

func (m *computer) goBack(c *basic.Compiler) {
	m.expectEnd(c)
	if m.notesReturns {
		c.Do(func() { m.lastReturn = c.Start.Line })
	}
	c.Return(func() {
		basic.Raise(noGosub, "no GOSUB led here; the program may have run on into a subroutine that needs STOP or GOTO before it")
	})
}

func (m *computer) comeBack(c *basic.Compiler) {
	c.Uninterrupted()
	number := lineWord(c.Start.Line) + 1
	if d := m.destination(number); d.found {
		c.Spend(d.cost)
		c.Goto(d.Position())
		return
	}
	c.Do(func() { m.reach(number) }) // which fails after a command's GOSUB
	c.Stop()
}

// lastLine is the line that a report names.
func (m *computer) lastLine() int {
	if m.Here().At == returning {
		return m.lastReturn
	}
	return m.Here().Line
}

func (m *computer) ifThen(c *basic.Compiler) {
	condition := numeric(c.Expression(0))
	expect(c, "THEN")
	c.Unless(condition, m.following(c), 0)
	m.clause(c)
}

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
		m.spend(0.085)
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
