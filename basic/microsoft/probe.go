package microsoft

import (
	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
)

// observation is what a debugger has asked to be told. Only statements that
// are compiled while it asks have any code for that.
type observation struct {
	probe    inspect.Probe
	probed   bool            // the statement being compiled is
	assigned []inspect.Place // by the last statement
	answer   inspect.Value   // to the last inquiry
	catalogue
}

// SetProbe replaces the probe.
func (in *Interpreter) SetProbe(p inspect.Probe) {
	in.probe, in.assigned = p, nil
	in.Forget()
}

// announce compiles what TRON and the probe do before a statement of the program.
func (in *Interpreter) announce(c *basic.Compiler) {
	diverted := in.tracing && in.probe.TakesTrace
	if in.probed = in.probe.Always || diverted; in.probed {
		s := &inspect.Statement{Position: c.Start, Traced: in.tracing, Text: in.statementText(c.Start.At)}
		s.FirstOfLine = c.Start.At > lineHeader && in.mem[c.Start.At-lineHeader-1] == 0 && in.numberOf(line(c.Start.At-lineHeader)) == c.Start.Line
		c.Observe(func() { in.before(s) })
	}
	if in.tracing && !diverted {
		c.Do(func() { in.console.Trace(c.Start.Line) })
	}
}

func (in *Interpreter) statementText(at int) string {
	end := in.endOfStatement(at)
	if in.dialect.Words[in.mem[at]].Name == "REM" {
		end = in.endOfLine(at)
	}
	return ascii.Text(in.spell(in.mem[at:min(end, at+0x100)], true))
}

func (in *Interpreter) before(s *inspect.Statement) {
	in.reportAssignments()
	calls := 0
	for frame := range in.Frames() {
		if frame.Counter == nil {
			calls++
		}
	}
	if in.probe.Before != nil && in.probe.Before(s, calls) {
		in.Yield(basic.Paused)
		in.TakeBreak()
	}
}

// noteTarget has the probe told of a variable's value once the statement is over.
func (in *Interpreter) noteTarget(c *basic.Compiler, r reference) {
	if !in.probed {
		return
	}
	var place inspect.Place
	c.Observe(func() {
		if place.Variable == nil {
			place.Variable = in.shown(symbol{r.name, r.indexed})
		}
		if r.indexed {
			place.Index = in.locate(in.array(r.name), r.subscripts)
		}
		in.assigned = append(in.assigned, place)
	})
}

// noteCounter is noteTarget for a NEXT that names no counter.
func (in *Interpreter) noteCounter(c *basic.Compiler) {
	if !in.probed {
		return
	}
	c.Observe(func() {
		var counter *float64
		for frame := range in.Frames() {
			counter = frame.Counter
		}
		if v := in.ownerOf(counter); v != nil {
			in.assigned = append(in.assigned, inspect.Place{Variable: in.shown(symbol{name: v.name})})
		}
	})
}

func (in *Interpreter) reportAssignments() {
	for _, place := range in.assigned {
		if value, found := in.Value(place); found && in.probe.Assigned != nil {
			in.probe.Assigned(place, value)
		}
	}
	in.assigned = in.assigned[:0]
}

func (in *Interpreter) noteCleared() {
	in.catalogue = catalogue{}
	if in.probe.Cleared != nil {
		in.probe.Cleared()
	}
}
