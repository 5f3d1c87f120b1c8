package northstar

import (
	"errors"
	"fmt"
	"slices"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/chassis"
)

// inquiry is how a debugger's expression is worked out: by a twin, as its direct statement.
type inquiry struct {
	twin   *computer
	asking bool // this is the twin
	answer *inspect.Value
}

// Evaluate is part of inspect.Inspector. It takes a comparison of strings too, and calls of functions.
func (m *computer) Evaluate(expression string) (inspect.Value, error) {
	text, _ := ascii.Bytes(expression)
	if len(text) > longestLine {
		return inspect.Value{}, fmt.Errorf("an expression may have %d characters", longestLine)
	}
	if m.inquiry.twin == nil {
		m.inquiry.twin = newComputer(machine.Config{Keys: chassis.NoKeys{}})
	}
	twin := m.inquiry.twin
	twin.imitate(m)
	return twin.Inquire(func() (inspect.Value, error) {
		twin.inquiry = inquiry{asking: true}
		var r *report
		if err := basic.Guard(func() { r = twin.execute(twin.tokenize(capitals(text))) }); err != nil {
			return inspect.Value{}, err
		}
		switch {
		case r != nil:
			return inspect.Value{}, &r.Error
		case twin.inquiry.answer == nil:
			return inspect.Value{}, errors.New("a function in that expression stops the program")
		}
		return *twin.inquiry.answer, nil
	})
}

// imitate takes a copy of all that an expression can see.
func (m *computer) imitate(original *computer) {
	m.program = original.program
	m.clearVariables()
	m.variables = original.variables
	m.data = original.data
	m.random = original.random
	m.memory = original.memory
	m.printing = original.printing
	m.dialect.Stack.Limit = original.free()
	for n, text := range m.texts {
		if text != nil {
			m.texts[n] = slices.Clone(text[:cap(text)])[:len(text):cap(text)]
		}
		if a := &m.arrays[n]; a.counts != nil {
			a.Dimension(a.counts)
			copy(a.Cells, original.arrays[n].Cells)
		}
	}
}

// answer compiles an inquiry.
func (m *computer) answer(c *basic.Compiler) {
	var v basic.Value
	if startsString(c) {
		m.text(c)
		if c.Peek() != 0 {
			v = m.compareText(c)
		}
	} else {
		v = m.number(c)
	}
	if c.Peek() != 0 {
		m.unexpected(c, "the end of the expression")
	}
	c.Do(func() {
		if v.Number == nil {
			m.inquiry.answer = &inspect.Value{Text: ascii.Text(m.strings.pop())}
		} else {
			m.inquiry.answer = new(m.numberValue(*v.Number))
		}
	})
	c.Stop()
}
