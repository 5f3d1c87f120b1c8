package laser

import (
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/chassis"
)

func (m *computer) Inspector() inspect.Inspector { return m }

func (m *computer) Evaluate(expression string) (inspect.Value, error) {
	if m.twin == nil {
		m.twin = newComputer(m.variant, machine.Config{Keys: chassis.NoKeys{}})
	}
	twin := m.twin
	twin.Imitate(m.Interpreter)
	twin.paddles, twin.latch, twin.fresh = m.paddles, m.latch, m.fresh
	return twin.Inquire(func() (inspect.Value, error) { return twin.WorkOut(expression) })
}

func (m *computer) Assign(to inspect.Place, text string) error {
	return m.AssignBy(m.Evaluate, to, text)
}
