package inspect

import "cathode/basic"

// Tap is how a dialect serves a Probe. Only statements that are compiled while
// the probe asks for them have any code for it.
type Tap struct {
	engine   *basic.Engine
	value    func(Place) (Value, bool)
	probe    Probe
	probed   bool    // the statement being compiled is
	assigned []Place // by the last statement
}

// NewTap takes the dialect's Inspector.Value.
func NewTap(engine *basic.Engine, value func(Place) (Value, bool)) *Tap {
	return &Tap{engine: engine, value: value}
}

// SetProbe is part of Inspector.
func (t *Tap) SetProbe(p Probe) {
	t.probe, t.assigned = p, nil
	t.engine.Forget()
}

// Statement is to be called first in compiling anything. It passes over what is
// not a statement of the program. It reports whether the machine is to show its own trace.
func (t *Tap) Statement(c *basic.Compiler, tracing bool, describe func() (text string, firstOfLine bool)) (traceOnScreen bool) {
	inProgram, diverted := c.Start.Line > basic.Direct, tracing && t.probe.TakesTrace
	t.probed = inProgram && (t.probe.Always || diverted)
	if t.probed {
		s := &Statement{Position: c.Start, Traced: tracing}
		s.Text, s.FirstOfLine = describe()
		c.Observe(func() { t.before(s) })
	}
	return inProgram && tracing && !diverted
}

func (t *Tap) before(s *Statement) {
	t.Stopped(true)
	calls := 0
	for frame := range t.engine.Frames() {
		if frame.Counter == nil {
			calls++
		}
	}
	if t.probe.Before != nil && t.probe.Before(s, calls) {
		t.engine.Yield(basic.Paused)
		t.engine.TakeBreak()
	}
}

// Target compiles a note of what the statement assigns, whose value the probe
// is told once the statement is over. A place with no Variable is passed over.
func (t *Tap) Target(c *basic.Compiler, place func() Place) {
	if !t.probed {
		return
	}
	c.Observe(func() {
		if p := place(); p.Variable != nil {
			t.assigned = append(t.assigned, p)
		}
	})
}

// Stopped is to be called when Execute returns, with whether the last statement was finished.
func (t *Tap) Stopped(finished bool) {
	for _, place := range t.assigned {
		if value, found := t.value(place); finished && found && t.probe.Assigned != nil {
			t.probe.Assigned(place, value)
		}
	}
	t.assigned = t.assigned[:0]
}

// Cleared is to be called when the variables have been forgotten.
func (t *Tap) Cleared() {
	if t.probe.Cleared != nil {
		t.probe.Cleared()
	}
}
