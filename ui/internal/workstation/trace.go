package workstation

import (
	"fmt"

	"github.com/gdamore/tcell/v2"

	"cathode/tape/workspace"
)

// traceTab shows the statements that have run, and follows the newest unless it has been scrolled back.
type traceTab struct {
	w *Workstation
	list
	all       bool // are traced, without TRON
	total     int  // as of the last draw
	announced bool // that TRON's lines come here
}

func (t *traceTab) title() string          { return "Trace" }
func (t *traceTab) key(ev *tcell.EventKey) { t.list.key(ev) }

func (t *traceTab) hints() []hint {
	return []hint{
		{"A", either(t.all, "TRON only", "Trace all"), func() { t.all = !t.all }},
		{"S", "Save", t.save},
		{"C", "Clear", t.w.Debugger.Trace.Clear},
	}
}

// noticeTRON comes to the front the first time that TRON has something to show, since the screen does not.
func (t *traceTab) noticeTRON() {
	p, trace := &t.w.panel, &t.w.Debugger.Trace
	if !t.announced && trace.Len() > 0 && trace.At(trace.Len()-1).Traced {
		t.announced = true
		if !p.focused {
			p.open(t)
			p.focused = false
		}
	}
}

func (t *traceTab) save() {
	t.w.writeNew("trace", workspace.Text, []byte(t.w.Debugger.Trace.String()))
}

func (t *traceTab) draw(c canvas, focused bool) {
	trace := &t.w.Debugger.Trace
	if t.atEnd() {
		t.selected = trace.Len()
	} else { // stay on the same entry as old ones are dropped
		dropped := (trace.Total - t.total) - (trace.Len() - t.count)
		t.selected, t.top = t.selected-dropped, max(t.top-dropped, 0)
	}
	t.total = trace.Total
	if trace.Len() == 0 {
		t.count = 0
		explainEmpty(c, "Type TRON and then RUN, to see here each statement that runs and what it assigns.")
		return
	}
	const numberWidth = 6
	fits := func(i int) bool {
		return numberWidth+len(trace.At(i).Text)+2+len(trace.At(i).Assigned()) <= c.width() || trace.At(i).Assigned() == ""
	}
	t.list.draw(c, rows{
		count: trace.Len(), highlight: focused, clicked: func(bool) { t.w.panel.focused = true },
		height: func(i int) int { return either(fits(i), 1, 2) },
		draw: func(i int, c canvas) {
			entry := trace.At(i)
			rest := c.print(fmt.Sprintf("%5d ", entry.Line), quietStyle()).print(entry.Text, plainStyle())
			if !fits(i) {
				rest = c.row(1).from(numberWidth)
			}
			rest.from(2).print(entry.Assigned(), keyStyle())
		},
	})
}
