package sorcerer

import (
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/chassis"
)

func (m *computer) Inspector() inspect.Inspector { return m }

func (m *computer) Evaluate(expression string) (inspect.Value, error) {
	if m.twin == nil {
		m.twin = newComputer(machine.Config{Keys: chassis.NoKeys{}})
	}
	m.twin.Imitate(m.Interpreter)
	return m.twin.Inquire(func() (inspect.Value, error) { return m.twin.WorkOut(expression) })
}

func (m *computer) Assign(to inspect.Place, text string) error {
	return m.AssignBy(m.Evaluate, to, text)
}
