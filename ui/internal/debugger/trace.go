package debugger

import (
	"fmt"
	"strings"

	"cathode/basic/inspect"
)

// TraceLength is how many of the latest statements a trace keeps.
const TraceLength = 10_000

// Trace is the statements that have run, oldest first.
type Trace struct {
	ring []Entry
	// Total counts those that have been dropped too.
	Total int
	open  *Entry // the one that is running, if it is traced
}

// Entry is a statement, and what it assigned.
type Entry struct {
	*inspect.Statement
	assignments []assignment
}

type assignment struct {
	place inspect.Place
	value inspect.Value
}

// Assigned gives the assignments as text.
func (e *Entry) Assigned() string {
	var parts []string
	for _, a := range e.assignments {
		parts = append(parts, a.place.String()+"="+a.value.String())
	}
	return strings.Join(parts, " ")
}

func (t *Trace) begin(s *inspect.Statement, traced bool) {
	t.open = nil
	if !traced {
		return
	}
	if len(t.ring) < TraceLength {
		t.ring = append(t.ring, Entry{})
	}
	t.open = &t.ring[t.Total%TraceLength]
	t.open.Statement, t.open.assignments = s, t.open.assignments[:0]
	t.Total++
}

func (t *Trace) assigned(p inspect.Place, v inspect.Value) {
	if t.open != nil {
		t.open.assignments = append(t.open.assignments, assignment{p, v})
	}
}

// Len is the number of entries.
func (t *Trace) Len() int { return len(t.ring) }

// At gives an entry, which lasts until the machine runs again.
func (t *Trace) At(i int) *Entry { return &t.ring[(t.Total-len(t.ring)+i)%TraceLength] }

// Clear drops every entry.
func (t *Trace) Clear() { *t = Trace{} }

// String gives the trace as a file has it.
func (t *Trace) String() string {
	var text strings.Builder
	for i := range t.Len() {
		e := t.At(i)
		text.WriteString(strings.TrimRight(fmt.Sprintf("%5d %-32s %s", e.Line, e.Text, e.Assigned()), " ") + "\n")
	}
	return text.String()
}
