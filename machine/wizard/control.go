package wizard

import (
	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
)

const mostLoops, mostCalls = 32, 64

// stackRules make a call outweigh all the loops, so that the engine's one limit is that of the calls.
func stackRules() basic.StackRules {
	return basic.StackRules{Limit: mostCalls * (mostLoops + 1), LoopSize: 1, CallSize: mostLoops + 1, Full: func() {
		fail(nestingExceeded, "more than %d subroutines are open; one may call itself, or be left by GOTO rather than RETURN", mostCalls)
	}}
}

// target is a line number or a label.
type target struct {
	name  string
	start *basic.Position // nil if there is no such line
}

func (t target) position() basic.Position {
	if t.start == nil {
		fail(undefinedLine, "there is no line %s", t.name)
	}
	return *t.start
}

func (m *computer) labelName(c *basic.Compiler) string {
	m.expect(c, "*")
	c.Peek()
	length := nameLength(c.Text[c.At:])
	if length == 0 || length > longestLabel {
		m.unexpected(c, "a label, which is a letter and up to 19 letters or digits,")
	}
	c.At += length
	return string(c.Text[c.At-length : c.At])
}

func (m *computer) label(c *basic.Compiler) { m.labelName(c) }

func (m *computer) target(c *basic.Compiler, purpose basic.Purpose) (t target) {
	from := c.At
	number, found := 0, false
	switch first := c.Peek(); {
	case first == '*':
		label := m.labelName(c)
		if number, found = m.labelled(label); !found {
			number = -1
		}
		t.name = "*" + label
	case ascii.IsDigit(first):
		var length int
		number, length = readLineNumber(c.Text[c.At:])
		_, found = m.store.Find(number)
		t.name = string(c.Text[c.At:][:length])
		c.At += length
	default:
		m.unexpected(c, "a line number or a *label")
	}
	if purpose != basic.Trap || t.name != "0" { // which takes the trap away
		c.NoteLine(from, basic.Reference{Purpose: purpose, Line: number, Label: t.name[0] == '*'})
	}
	if found {
		t.start = new(m.sourceOf(number).position(0))
	}
	return t
}

func (m *computer) goTo(c *basic.Compiler) {
	to := m.target(c, basic.Jump)
	m.expectEnd(c)
	c.Goto(to.position())
}

func (m *computer) gosub(c *basic.Compiler) {
	to := m.target(c, basic.Call)
	back := m.following(c)
	c.Gosub(to.position(), back)
}

func (m *computer) goBack(c *basic.Compiler) {
	m.expectEnd(c)
	c.Return(func() {
		depth, found := m.FindCall()
		if !found {
			fail(returnWithoutGosub, "no GOSUB is open; a subroutine needs END or GOTO before it, so that the program does not run on into it")
		}
		m.Unwind(depth + 1)
	})
}

func (m *computer) on(c *basic.Compiler) {
	if c.Accept("ERROR") {
		m.onError(c)
		return
	}
	x := numberOf(c)
	calls := c.Accept("GOSUB")
	purpose := basic.Call
	if !calls {
		m.expect(c, "GOTO")
		purpose = basic.Jump
	}
	var choices []target
	for more := true; more; more = c.Accept(",") {
		choices = append(choices, m.target(c, purpose))
	}
	back := m.Label(m.following(c))
	c.Do(func() {
		switch n := signed(*x, "the value after ON"); {
		case n < 1 || n > len(choices):
		case calls:
			m.Gosub(m.Label(choices[n-1].position()), back)
		default:
			m.Jump(m.Label(choices[n-1].position()))
		}
	})
	c.Goto(m.lineAfter(c.Start.Line))
}

func (m *computer) ifThen(c *basic.Compiler) {
	s := m.source
	condition := numeric(c.Expression(0))
	then := c.Accept("THEN")
	if !then && c.Word().Statement == nil && !ascii.IsCapital(c.Peek()) {
		m.unexpected(c, "THEN")
	}
	otherwise := m.lineAfter(s.Number)
	if at, found := s.elseOf(c.At); found {
		otherwise = m.after(s, at)
	}
	c.Unless(condition, otherwise, 0)
	c.Peek()
	if s.isTarget(c.At) {
		m.goTo(c)
	} else {
		c.Goto(m.after(s, c.At))
	}
}

func (m *computer) counter(c *basic.Compiler) reference {
	r := reference{variable: m.variable(m.name(c))}
	if r.isString {
		fail(typeMismatch, "a loop counts with a number, and %s is a string", r.name())
	}
	m.noteTarget(c, r)
	return r
}

func (m *computer) forTo(c *basic.Compiler) {
	counter := m.counter(c)
	c.NoteLoop(counter.name())
	m.expect(c, "=")
	m.assign(c, counter, c.Expression(0))
	m.expect(c, "TO")
	loop := &basic.Loop{Counter: &counter.number, Step: 1}
	c.Assign(&loop.Limit, numeric(c.Expression(0)))
	if c.Accept("STEP") {
		c.Assign(&loop.Step, numeric(c.Expression(0)))
	}
	loop.Body = m.Label(m.following(c))
	c.Do(func() { m.openLoop(*loop) })
}

func (m *computer) openLoop(loop basic.Loop) {
	if depth, open := m.FindLoop(loop.Counter); open {
		m.Unwind(depth)
	}
	if m.Depth() >= mostLoops && m.openLoops() == mostLoops {
		fail(nestingExceeded, "more than %d FOR loops are open", mostLoops)
	}
	loop.GoesOn = basic.Less | basic.Equal
	if loop.Step < 0 {
		loop.GoesOn = basic.Greater | basic.Equal
	}
	// A loop may open even within the last call that there is room for.
	m.dialect.Stack.Limit += mostLoops
	m.OpenLoop(loop)
	m.dialect.Stack.Limit -= mostLoops
}

func (m *computer) openLoops() (count int) {
	for frame := range m.Frames() {
		if frame.Counter != nil {
			count++
		}
	}
	return count
}

func (m *computer) next(c *basic.Compiler) {
	var counter *float64
	loop := "FOR"
	if m.atEnd(c) {
		m.Target(c, m.innermostCounter)
	} else {
		r := m.counter(c)
		c.NoteNext(r.name())
		counter, loop = &r.number, "FOR "+r.name()
	}
	m.expectEnd(c)
	c.Next(counter, func() {
		depth, found := m.FindLoop(counter)
		if !found {
			fail(nextWithoutFor, "no %s is open here; its loop may be over, or have been jumped into", loop)
		}
		m.Unwind(depth + 1)
	})
}

func (m *computer) innermostCounter() (place inspect.Place) {
	if v := m.ownerOf(m.TopCounter()); v != nil {
		place.Variable = v.shown
	}
	return place
}

func (m *computer) end(c *basic.Compiler) {
	m.do(c, func() {
		m.resumeAt, m.handling = nil, false
		m.closeAll()
	})
	c.Stop()
}

func (m *computer) stop(c *basic.Compiler) {
	next := m.following(c)
	c.Do(func() {
		if c.Start.Line != basic.Direct {
			m.resumeAt = &next
		}
		fail(broken, "STOP")
	})
	c.Stop()
}
