package northstar

import (
	"fmt"

	"cathode/basic"
)

// counter reads the variable of a FOR or a NEXT.
func (m *computer) counter(c *basic.Compiler) name {
	n := m.name(c)
	if c.Peek() == '$' {
		basic.Raise(wrongType, "a loop counts in a number variable, not a string")
	}
	c.Spend(variableCost)
	return n
}

func (m *computer) forLoop(c *basic.Compiler) {
	n := m.counter(c)
	c.NoteLoop(n.String())
	m.expect(c, "=")
	m.assignNumber(c, reference{name: n}, func() basic.Value { return m.number(c) })
	m.expect(c, "TO")
	m.hold(m.number(c))
	step := c.Constant(1)
	if c.Accept("STEP") {
		step = m.number(c)
	}
	counter := m.cell(n)
	limit := m.release(1)[0]
	body := m.following(c)
	loop := basic.Loop{Counter: counter, Body: m.Label(body)}
	beyond := m.Label(m.beyondLoop(c, n, body))
	c.Do(func() {
		loop.Limit, loop.Step, loop.GoesOn = *limit.Number, *step.Number, basic.Less|basic.Equal
		over := *counter > loop.Limit
		if loop.Step < 0 {
			over, loop.GoesOn = *counter < loop.Limit, basic.Greater|basic.Equal
		}
		if over {
			m.Jump(beyond)
		} else {
			m.OpenLoop(loop)
		}
	})
	c.Goto(body)
}

// beyondLoop finds the statement after a loop's NEXT, for a loop that runs no times.
func (m *computer) beyondLoop(c *basic.Compiler, counter name, body basic.Position) basic.Position {
	if m.isEnd(body) {
		basic.Raise(controlStack, "the program ends with a FOR, which has no NEXT")
	}
	open := 1
	for r := range m.search(body, c.Spend) {
		if r.Accept("FOR") {
			open++
		} else if r.Accept("NEXT") {
			open--
		}
		if open > 0 {
			continue
		}
		if n, named := readName(r); named && n != counter {
			m.failIn(c, r.Start.Line, controlStack, wrongNext(n, counter))
		} else if !atSeparator(r) {
			m.failIn(c, r.Start.Line, syntax, "NEXT takes one name at most, and nothing after it")
		}
		pass(r)
		return m.after(r)
	}
	basic.Raise(missingNext, fmt.Sprintf("FOR %s has no NEXT of its own; one after THEN or ELSE does not count", counter))
	return body
}

// failIn compiles an error that belongs to another line.
func (m *computer) failIn(c *basic.Compiler, line, code int, cause string) {
	c.NoteMistake(code, fmt.Sprintf("in line %d, %s", line, cause))
	c.Do(func() { m.raiseIn(line, code, cause) })
}

func wrongNext(named, open name) string {
	return fmt.Sprintf("NEXT %s does not match the innermost loop, which is FOR %s", named, open)
}

func (m *computer) next(c *basic.Compiler) {
	var counter *float64
	var n name
	if !atEnd(c) {
		n = m.counter(c)
		c.NoteNext(n.String())
		counter = m.cell(n)
	}
	m.noteCounter(c)
	c.Next(counter, func() {
		switch open := m.TopCounter(); {
		case open == nil:
			basic.Raise(controlStack, "NEXT was reached with no FOR loop open; in Version 5, EXIT ends every open loop, not just the innermost")
		case counter != nil && open != counter:
			basic.Raise(controlStack, wrongNext(n, m.nameOf(open)))
		}
	})
}

func (m *computer) exit(c *basic.Compiler) {
	c.Do(func() {
		if m.TopCounter() == nil {
			basic.Raise(controlStack, "EXIT was reached with no FOR loop open; GOTO jumps without leaving one")
		}
		if depth, found := m.FindCall(); found {
			m.Unwind(depth + 1)
		} else {
			m.Unwind(0)
		}
	})
	m.goTo(c)
}
