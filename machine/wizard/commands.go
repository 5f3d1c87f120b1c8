package wizard

import (
	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/chassis"
)

// The words that only the prompt takes.

// command makes a word that a program cannot use.
func command(name, usage string, compile func(c *basic.Compiler)) basic.Word {
	return basic.Word{Name: name, Usage: usage, Statement: func(c *basic.Compiler) {
		if c.Start.Line != basic.Direct {
			fail(directCommand, "%s can be typed at the prompt, but cannot be in a program", name)
		}
		compile(c)
	}}
}

func (m *computer) run(c *basic.Compiler) {
	start := m.lineAfter(0)
	if !m.atEnd(c) {
		start = m.target(c, basic.Jump).position()
	}
	m.do(c, func() { chassis.Transfer(func() { m.runFrom(start) }) })
}

func (m *computer) cont(c *basic.Compiler) {
	m.do(c, func() {
		if m.resumeAt == nil {
			fail(cannotContinue, "CONT goes on only after STOP or a break, and not once there has been an error or an edit")
		}
		m.Jump(m.Label(*m.resumeAt))
		m.resumeAt = nil
	})
}

func (m *computer) newProgram(c *basic.Compiler) {
	m.do(c, func() {
		m.store.Clear()
		m.edited()
		m.startAfresh()
	})
}

func (m *computer) list(c *basic.Compiler) {
	bound := func(otherwise int) int {
		if !ascii.IsDigit(c.Peek()) {
			return otherwise
		}
		number, length := readLineNumber(c.Text[c.At:])
		c.At += length
		return number
	}
	first, last := bound(-1), lastLineNumber
	if c.Accept("-") {
		last = bound(last)
	} else if first >= 0 {
		last = first
	}
	m.do(c, func() {
		for _, line := range m.store.Range(first, last) {
			m.display.Write(listed(line))
			m.display.NewLine()
			m.Spend(statementTime)
			m.Checkpoint()
		}
	})
}
