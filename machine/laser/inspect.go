package laser

import (
	"errors"
	"time"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
)

// inquiryTime is far more than any expression takes, unless it calls machine code.
const inquiryTime = time.Minute

type noKeys struct{}

func (noKeys) Next() (machine.Key, bool) { return machine.Key{}, false }

func (m *computer) Inspector() inspect.Inspector { return m }

// Evaluate uses a twin that is plugged into nothing, so that RND, an array's
// first use, the keyboard and the clock all stay as they were.
func (m *computer) Evaluate(expression string) (value inspect.Value, err error) {
	if m.twin == nil {
		m.twin = newComputer(m.variant, machine.Config{Keys: noKeys{}})
	}
	twin := m.twin
	twin.Imitate(m.Interpreter)
	twin.paddles, twin.latch, twin.fresh = m.paddles, m.latch, m.fresh
	err = errors.New("that expression does not come to an end")
	twin.begin(func() {
		value, err = twin.Inquire(expression)
		twin.Yield(basic.Ended)
	})
	twin.Run(inquiryTime)
	twin.Close()
	return value, err
}

func (m *computer) Assign(to inspect.Place, text string) (err error) {
	value := inspect.Value{Text: text}
	if old, _ := m.Value(to); old.Format != nil {
		if value, err = m.Evaluate(text); err != nil {
			return err
		}
	}
	return m.Set(to, value)
}
