// Package debugger pauses, traces and profiles a program on any machine.
package debugger

import (
	"fmt"
	"slices"
	"time"

	"cathode/basic/inspect"
)

// Debugger must be used only between a machine's slices.
type Debugger struct {
	Trace   Trace
	Profile Profile
	// Why is the reason for the last pause, unless that was only a step.
	Why string

	inspector inspect.Inspector
	clock     func() time.Duration

	breakpoints map[int]string // conditions, by line
	watches     []watch
	stepping    bool
	stepCalls   int // a step ends with no more subroutines open than this
	calls       int // are open now

	options         Options
	always, diverts bool // the probe as it is set
}

// Options say what to gather, at a cost in speed.
type Options struct {
	Profile bool
	// TakeTrace has TRON's lines come here and not to the screen. TraceAll traces without TRON.
	TakeTrace, TraceAll bool
}

type watch struct {
	place inspect.Place
	last  inspect.Value
}

// New returns a debugger that is not yet in the program's way.
func New(inspector inspect.Inspector, clock func() time.Duration) *Debugger {
	return &Debugger{inspector: inspector, clock: clock, breakpoints: map[int]string{}}
}

// Configure changes what is gathered.
func (d *Debugger) Configure(options Options) {
	d.options = options
	d.setProbe()
}

func (d *Debugger) setProbe() {
	always := d.options.Profile || d.options.TraceAll || d.stepping || len(d.breakpoints)+len(d.watches) > 0
	if always == d.always && d.options.TakeTrace == d.diverts {
		return
	}
	d.always, d.diverts = always, d.options.TakeTrace
	d.Profile.leave(d.clock())
	d.inspector.SetProbe(inspect.Probe{
		Always: d.always, TakesTrace: d.diverts,
		Before: d.before, Assigned: d.Trace.assigned, Cleared: d.cleared,
	})
}

// Breakpoint gives a line's condition, which may be empty.
func (d *Debugger) Breakpoint(line int) (condition string, set bool) {
	condition, set = d.breakpoints[line]
	return condition, set
}

// SetBreakpoint pauses before a line, whenever a BASIC condition holds or is empty.
func (d *Debugger) SetBreakpoint(line int, condition string) {
	d.breakpoints[line] = condition
	d.setProbe()
}

// ClearBreakpoint undoes SetBreakpoint.
func (d *Debugger) ClearBreakpoint(line int) {
	delete(d.breakpoints, line)
	d.setProbe()
}

// Renumber moves each breakpoint to its line's new number, and drops those whose lines are gone.
func (d *Debugger) Renumber(follow func(old int) (number int, exists bool)) {
	moved := map[int]string{}
	for old, condition := range d.breakpoints {
		if number, exists := follow(old); exists {
			moved[number] = condition
		}
	}
	d.breakpoints = moved
	d.setProbe()
}

// ClearAll removes every breakpoint and watch.
func (d *Debugger) ClearAll() {
	clear(d.breakpoints)
	d.watches = nil
	d.setProbe()
}

func (d *Debugger) watchOf(p inspect.Place) int {
	return slices.IndexFunc(d.watches, func(w watch) bool { return w.place.Key == p.Key && w.place.Index == p.Index })
}

// Watching reports whether a change to a variable pauses the program.
func (d *Debugger) Watching(p inspect.Place) bool { return d.watchOf(p) >= 0 }

// ToggleWatch starts or stops that.
func (d *Debugger) ToggleWatch(p inspect.Place) {
	if i := d.watchOf(p); i >= 0 {
		d.watches = slices.Delete(d.watches, i, i+1)
	} else {
		value, _ := d.inspector.Value(p)
		d.watches = append(d.watches, watch{p, value})
	}
	d.setProbe()
}

// Assign changes a variable without setting off its watch.
func (d *Debugger) Assign(p inspect.Place, text string) error {
	err := d.inspector.Assign(p, text)
	if i := d.watchOf(p); i >= 0 {
		d.watches[i].last, _ = d.inspector.Value(p)
	}
	return err
}

// Stride is how far a step goes.
type Stride int

// The strides, as the change in the number of open subroutines that each allows.
const (
	Out  Stride = -1
	Over Stride = 0
	Into Stride = 1 << 30
)

// Step has the program pause again after a stride.
func (d *Debugger) Step(stride Stride) {
	d.stepping, d.stepCalls = true, d.calls+int(stride)
	d.setProbe()
}

// Go undoes Step.
func (d *Debugger) Go() {
	d.stepping = false
	d.setProbe()
}

// Ended is for when the program has.
func (d *Debugger) Ended() {
	d.calls = 0
	d.Profile.leave(d.clock())
	d.Go()
}

func (d *Debugger) cleared() {
	d.Profile.stale = true
	for i := range d.watches {
		d.watches[i].last = inspect.Value{}
	}
}

func (d *Debugger) before(s *inspect.Statement, calls int) (pause bool) {
	d.calls = calls
	d.Why = d.changedWatch()
	if d.Why == "" && s.FirstOfLine && len(d.breakpoints) > 0 {
		d.Why = d.hitBreakpoint(s.Line)
	}
	pause = d.Why != "" || d.stepping && calls <= d.stepCalls
	d.Trace.begin(s, s.Traced || d.options.TraceAll || pause)
	if d.options.Profile {
		d.Profile.enter(s, d.clock())
	}
	d.stepping = d.stepping && !pause
	return pause
}

func (d *Debugger) changedWatch() (why string) {
	for i, w := range d.watches {
		now, _ := d.inspector.Value(w.place)
		if now.Number != w.last.Number || now.Text != w.last.Text {
			w.last.Format = now.Format // it has none if it was unset
			why = fmt.Sprintf("%s changed from %s to %s", w.place, w.last, now)
		}
		d.watches[i].last = now
	}
	return why
}

func (d *Debugger) hitBreakpoint(line int) (why string) {
	condition, set := d.breakpoints[line]
	if !set {
		return ""
	}
	why = fmt.Sprintf("breakpoint at line %d", line)
	if condition == "" {
		return why
	}
	switch value, err := d.inspector.Evaluate(condition); {
	case err != nil:
		return fmt.Sprintf("%s, whose condition fails: %v", why, err)
	case value.True():
		return why + ", since " + condition
	}
	return ""
}
