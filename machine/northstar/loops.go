package northstar

import (
	"fmt"

	"cathode/basic"
	"cathode/basic/ascii"
)

func (m *computer) forLoop(c *basic.Compiler) {
	r := m.variable(c)
	if r.isString {
		basic.Raise(wrongType, "a loop counts in a number variable, not a string")
	}
	n := r.name
	c.NoteLoop(n.String())
	m.expect(c, "=")
	m.assignNumber(c, r, func() basic.Value { return m.number(c) })
	m.expect(c, "TO")
	m.hold(m.number(c))
	step := c.Constant(1)
	if c.Accept("STEP") {
		step = m.number(c)
	}
	counter := m.cell(c, n)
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
		if n, named := readName(r); named && counterName(r, n) != counter.String() {
			m.failIn(c, r.Start.Line, controlStack, wrongNext(counterName(r, n), counter))
		} else if !atSeparator(r) {
			m.failIn(c, r.Start.Line, syntax, "NEXT takes one name at most, and nothing after it")
		}
		pass(r)
		return m.after(r)
	}
	basic.Raise(missingNext, fmt.Sprintf("FOR %s has no NEXT of its own; one after THEN or ELSE does not count%s", counter, m.searchHint()))
	return body
}

// failIn compiles an error that belongs to another line.
func (m *computer) failIn(c *basic.Compiler, line, code int, cause string) {
	c.NoteMistake(code, fmt.Sprintf("in line %d, %s", line, cause))
	c.Do(func() { m.raiseIn(line, code, cause) })
}

// counterName spells a NEXT's name, which has been read, with any sign that it is a string's or an array's.
func counterName(c *basic.Compiler, n name) string {
	switch c.Peek() {
	case '$':
		return n.String() + "$"
	case '(':
		return n.String() + "()"
	}
	return n.String()
}

func wrongNext(named string, open name) string {
	return fmt.Sprintf("NEXT %s does not match the innermost loop, which is FOR %s", named, open)
}

func (m *computer) next(c *basic.Compiler) {
	var counter *float64
	var named string
	if ascii.IsCapital(c.Peek()) {
		n := m.name(c)
		c.NoteNext(n.String())
		c.Spend(variableCost)
		if counter, named = m.cell(c, n), counterName(c, n); named != n.String() {
			counter = new(float64) // which no loop has
		}
	}
	check := func() {
		switch open := m.TopCounter(); {
		case open == nil:
			basic.Raise(controlStack, "NEXT was reached with no FOR loop open; in Version 5, EXIT ends every open loop, not just the innermost")
		case counter != nil && open != counter:
			basic.Raise(controlStack, wrongNext(named, m.nameOf(open)))
		}
	}
	if !atEnd(c) {
		c.Do(check)
		m.expectEnd(c)
	}
	m.noteCounter(c)
	c.Next(counter, check)
}

func (m *computer) exit(c *basic.Compiler) {
	c.Do(func() {
		if m.TopCounter() == nil {
			basic.Raise(controlStack, "EXIT was reached with no FOR loop open; GOTO jumps without leaving one")
		}
	})
	to := m.destination(c, basic.Jump)
	m.expectEnd(c)
	c.Do(func() {
		if depth, found := m.FindCall(); found {
			m.Unwind(depth + 1)
		} else {
			m.Unwind(0)
		}
	})
	c.Goto(to)
}
