package workstation

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/ui/internal/check"
	"cathode/ui/internal/crash"
)

// findings are what check says of the program, for the Program tab's marks. They are worked out
// on a twin, away from the lock, once the program has stayed the same for a moment.
type findings struct {
	byLine map[int][]check.Finding
	// texts are the lines as they were checked. One that has changed since has no marks.
	texts map[int]string
	// of is the machine, and revision its program, that have been checked or are being.
	of       machine.Machine
	revision int
	busy     bool
}

const checkDelay = 150 * time.Millisecond

// checkSoon starts a check, if the program has changed and none is under way.
func (t *programTab) checkSoon() {
	w, f := t.w, &t.findings
	t.current()
	if f.busy || f.of == t.of && f.revision == t.revision {
		return
	}
	f.busy = true
	w.Wall.AfterFunc(checkDelay, func() {
		w.Lock()
		work := t.prepareCheck()
		w.Unlock()
		checked := work()
		w.Lock()
		defer w.Unlock()
		t.findings = checked
		w.redraw()
	})
}

// prepareCheck gives a check of the lines that were last read, which needs no lock.
func (t *programTab) prepareCheck() func() findings {
	model, lines, f := t.w.Model, t.lines, findings{of: t.of, revision: t.revision}
	var variables []string
	for _, v := range t.w.Machine.Inspector().Variables() {
		variables = append(variables, v.Key)
	}
	return func() findings {
		f.byLine, f.texts = map[int][]check.Finding{}, map[int]string{}
		program := new(listing.Listing)
		for i, line := range lines {
			program.Lines, f.texts[line.Number] = append(program.Lines, listing.Line{Text: line.Text, Row: i + 1}), line.Text
		}
		// What cannot be checked has no marks. Nor must a bug in the check take the program with it.
		var report check.Report
		_ = crash.Catch(func() { report, _ = check.Program(model, program, variables...) })
		for _, finding := range report.Findings {
			f.byLine[finding.Line] = append(f.byLine[finding.Line], finding)
		}
		return f
	}
}

// about gives the findings of a line, errors first.
func (f *findings) about(line inspect.Line) []check.Finding {
	if f.texts[line.Number] != line.Text {
		return nil
	}
	found := f.byLine[line.Number]
	return append(slices.DeleteFunc(slices.Clone(found), isWarning), slices.DeleteFunc(slices.Clone(found), isError)...)
}

func isError(f check.Finding) bool   { return f.Stops }
func isWarning(f check.Finding) bool { return !f.Stops }

// findingLook is a finding's sign in the gutter, and its style.
func findingLook(f check.Finding) (rune, tcell.Style) {
	if f.Stops {
		return '!', failureStyle()
	}
	return '?', keyStyle()
}

// drawFinding explains the selected line's first finding at the foot of a canvas, and gives the rest of that.
func (t *programTab) drawFinding(c canvas) canvas {
	line, _ := t.line()
	found := t.findings.about(line)
	if len(found) == 0 || len(found) == 1 && strings.HasSuffix(t.w.notice.text, found[0].Text) { // the run has just said so
		return c
	}
	sign, style := findingLook(found[0])
	text := fmt.Sprintf("%c %d: %s", sign, line.Number, found[0].Text)
	if len(found) > 1 {
		text += fmt.Sprintf(" (and %d more)", len(found)-1)
	}
	rows := notice{text: text}.lines(c.width()-1, max(c.height()/2, 1))
	c, foot := c.split(c.height() - len(rows))
	foot.from(1).paragraph(rows, style.Bold(false))
	return c
}

// showFindings lists them all. Choosing one goes to its line.
func (w *Workstation) showFindings() {
	t := &w.panel.program
	if len(t.current()) == 0 {
		w.tell("There is no program to check.")
		return
	}
	checked := t.prepareCheck()()
	checked.busy = t.findings.busy
	t.findings = checked
	var items []item
	for i, line := range t.lines {
		for _, f := range checked.about(line) {
			sign, _ := findingLook(f)
			items = append(items, item{label: fmt.Sprintf("%c %d", sign, f.Line), note: f.Text, do: func() {
				w.panel.open(t)
				t.selected = i
			}})
		}
	}
	if len(items) == 0 {
		w.tell("The check finds nothing wrong.")
		return
	}
	w.show(&dialog{title: fmt.Sprintf("Errors (!) and warnings (?): %d", len(items)), wraps: true, items: items})
}
