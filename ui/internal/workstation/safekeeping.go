package workstation

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"cathode/machine"
	"cathode/machine/models"
	"cathode/tape/workspace"
	"cathode/ui/internal/recovery"
)

// safekeeping saves unsaved work aside as it changes.
type safekeeping struct {
	of       machine.Machine // whose program was last looked at
	revision int
	due      chan struct{}
	failing  bool

	// lastSaved is the program as it last was in a file, and unsaved as it is now, if that differs.
	lastSaved string
	unsaved   *recovery.Copy
	// replaced is unsaved work that NEW or LOAD has taken the place of.
	replaced *recovery.Copy
	// drawing is the unsaved shapes or characters. They are discarded if the user quits and says so.
	drawing   string
	discarded bool
}

// noteChanges looks at the drawing, and at the program if that has changed or been saved.
func (w *Workstation) noteChanges() {
	s, status := &w.safekeep, w.Machine.Status()
	if drawing := w.panel.shapes.editor().Drawing(); string(drawing) != s.drawing {
		s.drawing = string(drawing)
		signal(s.due)
	}
	if s.of == w.Machine && status.Revision == s.revision && status.Unsaved == (s.unsaved != nil) {
		return
	}
	before, text := s.unsaved, w.Machine.Listing()
	s.of, s.revision, s.unsaved = w.Machine, status.Revision, nil
	if status.Unsaved {
		s.unsaved = new(w.copyOf(text))
	} else if s.lastSaved = text; before != nil && before.Text != text {
		s.replaced = before
	}
	signal(s.due)
}

func (w *Workstation) copyOf(text string) recovery.Copy {
	return recovery.Copy{
		Machine: w.Model.Name, Name: w.Machine.Status().Program, Workspace: w.options.Workspace.Path, Text: text, Saved: w.Wall.Now(),
	}
}

func (w *Workstation) keepSafe(ctx context.Context) {
	const rest = 250 * time.Millisecond // between copies
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-w.safekeep.due:
			w.keepNow()
			select {
			case <-ctx.Done():
			case <-time.After(rest):
			}
		}
	}
}

// keepNow takes the lock itself. Of failures in a row it reports the first.
func (w *Workstation) keepNow() {
	var write func() error
	w.locked(func() { write = w.keepCopy() })
	err := write()
	w.locked(func() {
		if err != nil && !w.safekeep.failing {
			w.complain(err.Error())
			w.redraw()
		}
		w.safekeep.failing = err != nil
	})
}

// keepCopy takes a copy, and gives the slow part, which does not need the lock.
func (w *Workstation) keepCopy() (write func() error) {
	var saved recovery.Copy
	w.noteChanges()
	s := &w.safekeep
	drawn := s.drawing != "" && !s.discarded
	if s.unsaved != nil {
		saved = *s.unsaved
	} else if drawn || w.options.InClass && w.Machine.Status().Program != "" {
		saved = w.copyOf(s.lastSaved)
	}
	if drawn {
		saved.Drawing = s.drawing
	}
	return func() error {
		if err := w.options.Recovery.Keep(saved); err != nil {
			return fmt.Errorf("unsaved work cannot be kept aside: %w", w.forUser(err))
		}
		return nil
	}
}

func linesIn(c recovery.Copy) int {
	lines := strings.Count(c.Text, "\n")
	if strings.HasPrefix(c.Text, "#") { // it names the machine
		lines--
	}
	return lines
}

func describe(c recovery.Copy) string {
	parts := []string{cmp.Or(c.Name, "no name")}
	switch lines := linesIn(c); lines {
	case 0:
	case 1:
		parts = append(parts, "1 line")
	default:
		parts = append(parts, itoa(lines)+" lines")
	}
	if c.Drawing != "" {
		parts = append(parts, "shapes")
	}
	return strings.Join(parts, ", ")
}

func (w *Workstation) offerRecovery() {
	copies := w.options.Recovery.Abandoned()
	if len(copies) == 0 {
		return
	}
	switch c := copies[0]; {
	case !w.options.InClass && w.notice.text != "" && !w.notice.invitation: // what was guessed in FILE must still be seen
		w.tell(w.notice.text + ". " + w.openKey() + " can recover older unsaved work.")
	case !w.options.InClass:
		w.tell(fmt.Sprintf("Unsaved work was kept from %s (%s). %s can recover it.", c.Saved.Format(timeLayout), describe(c), w.openKey()))
	case w.recover(c):
		if c.Name != "" && w.fileHolds(c.Name, c.Text) {
			w.Machine.SetName(c.Name, true)
		}
		w.notice = notice{text: "Welcome back. Your program is still here (" + describe(c) + ").", invitation: true}
	}
}

func (w *Workstation) recoveryItems() (items []item) {
	items = w.handoutItems()
	if c := w.safekeep.replaced; c != nil {
		items = append(items, item{label: "Bring back " + describe(*c), note: "unsaved, and replaced", do: func() {
			w.beforeLoading(c.Machine, func() { w.restore(*c) })
		}})
	}
	copies := w.options.Recovery.Abandoned()
	for _, c := range copies {
		items = append(items, item{label: "Recover " + describe(c), note: c.Saved.Format(timeLayout), do: func() {
			w.beforeLoading(c.Machine, func() { w.recover(c) })
		}})
	}
	if len(copies) > 0 {
		items = append(items, item{label: "Forget all unsaved work", do: func() {
			w.show(&dialog{title: "Forget all unsaved work?", items: []item{
				{label: "Keep it"},
				{label: "Forget it", do: func() { w.discard(copies...) }},
			}})
		}})
	}
	return items
}

func (w *Workstation) restore(c recovery.Copy) (restored bool) {
	return w.restoreProgram(c) && (c.Drawing == "" || w.panel.shapes.editor().Restore([]byte(c.Drawing)))
}

func (w *Workstation) restoreProgram(c recovery.Copy) (restored bool) {
	if model, err := models.Find(c.Machine); err == nil && linesIn(c) == 0 {
		w.become(model)
		w.panel.open(&w.panel.shapes)
		return true
	}
	if restored = w.loadText(cmp.Or(c.Name, "The program"), c.Text, c.Machine); restored {
		w.noteChanges()
		w.Machine.SetName(c.Name, false)
		w.safekeep.lastSaved = "" // no file is known to hold it
	}
	return restored
}

// recover lets go of the old copy only once this workstation has its own.
func (w *Workstation) recover(c recovery.Copy) (restored bool) {
	if restored = w.restore(c); restored && w.keepCopy()() == nil {
		w.discard(c)
	}
	return restored
}

func (w *Workstation) discard(copies ...recovery.Copy) {
	for _, c := range copies {
		if err := w.options.Recovery.Discard(c); err != nil {
			w.complain(w.forUser(err).Error())
		}
	}
}

// forUser keeps the host's paths from a guest.
func (w *Workstation) forUser(err error) error {
	if w.options.Confined {
		return workspace.Cause(err)
	}
	return err
}
