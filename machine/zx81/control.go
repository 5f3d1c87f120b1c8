package zx81

import (
	"math"

	"cathode/basic"
)

const (
	farthestJump = 61439
	// lineTime is the firmware's milliseconds to pass a line in a search.
	lineTime = 0.085
)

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
	d = destination{found: m.isLine(l), cost: basic.Cycles(passed) * ms(lineTime)}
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
	c.Do(func() {
		m.Gosub(label, label) // the firmware has pushed it by the time that it finds the number wrong
		m.jump(lineNumber(*v.Number))
	})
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
