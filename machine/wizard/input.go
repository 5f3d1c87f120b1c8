package wizard

import (
	"bytes"

	"cathode/basic"
	"cathode/machine/wizard/internal/calc"
)

func (m *computer) input(c *basic.Compiler) {
	if c.Accept("#") {
		m.inputFromFile(c)
		return
	}
	for more := true; more; more = c.Accept(",") {
		prompt := []byte("?")
		if c.Peek() == '"' {
			prompt = *m.bytesOf(m.operand(c))
			if !acceptSeparator(c) {
				m.unexpected(c, "; after the prompt")
			}
		}
		r := m.destination(c)
		c.Do(func() {
			number, text := r.cells(r.locate())
			m.display.Write(prompt)
			switch line := m.readLine(&m.answers); {
			case r.isString && len(line) > 0:
				*text = line
			case !r.isString && len(bytes.Trim(line, " ")) > 0:
				*number = m.workOut(bytes.Trim(line, " "))
			}
		})
	}
}

// workOut gives the value of what was typed for a number.
func (m *computer) workOut(line []byte) float64 {
	if calc.Length(line) == len(line) {
		return valueOf(line)
	}
	m.Call(m.Label(m.pose(line)))
	if m.answer.Format == nil {
		fail(typeMismatch, "INPUT needs a number here, and was given a string")
	}
	return m.answer.Number
}
