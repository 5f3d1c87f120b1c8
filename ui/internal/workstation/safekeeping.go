package workstation

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"cathode/keymaps"
	"cathode/machine"
	"cathode/ui/internal/recovery"
)

// safekeeping saves unsaved work aside as it changes.
type safekeeping struct {
	revision int
	unsaved  bool
	due      chan struct{}
}

func (s *safekeeping) notice(status machine.Status) {
	if status.Revision == s.revision && status.Unsaved == s.unsaved {
		return
	}
	s.revision, s.unsaved = status.Revision, status.Unsaved
	select {
	case s.due <- struct{}{}:
	default:
	}
}

func (w *Workstation) keepSafe(ctx context.Context) {
	const rest = 250 * time.Millisecond // between copies
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-w.safekeep.due:
			w.Lock()
			write := w.keepCopy()
			w.Unlock()
			if err := write(); err != nil {
				w.Lock()
				w.complain(err.Error())
				w.Unlock()
				w.redraw()
				return
			}
			select {
			case <-ctx.Done():
			case <-time.After(rest):
			}
		}
	}
}

// keepCopy takes a copy, and gives the slow part, which does not need the lock.
func (w *Workstation) keepCopy() (write func() error) {
	status := w.Machine.Status()
	saved := recovery.Copy{Machine: w.Model.Name, Name: status.Program, Workspace: string(w.options.Workspace), Saved: time.Now()}
	if status.Unsaved {
		saved.Text = w.Machine.Listing()
	}
	return func() error {
		if err := w.options.Recovery.Keep(saved); err != nil {
			return fmt.Errorf("unsaved work cannot be kept aside: %w", err)
		}
		return nil
	}
}

func describe(c recovery.Copy) string {
	lines := strings.Count(c.Text, "\n")
	if strings.HasPrefix(c.Text, "#") { // it names the machine
		lines--
	}
	if lines == 1 {
		return cmp.Or(c.Name, "no name") + ", 1 line"
	}
	return fmt.Sprintf("%s, %d lines", cmp.Or(c.Name, "no name"), lines)
}

func (w *Workstation) offerRecovery() {
	if copies := w.options.Recovery.Abandoned(); len(copies) > 0 {
		how := cmp.Or(w.options.Keymap.Label(keymaps.Open), "Open, in the menu,")
		w.tell(fmt.Sprintf("Unsaved work was kept from %s (%s). %s can recover it.", copies[0].Saved.Format(timeLayout), describe(copies[0]), how))
	}
}

func (w *Workstation) recoveryItems() (items []item) {
	copies := w.options.Recovery.Abandoned()
	for _, c := range copies {
		items = append(items, item{label: "Recover " + describe(c), note: c.Saved.Format(timeLayout), do: func() {
			w.afterSaving(func() { w.recover(c) })
		}})
	}
	if len(copies) > 0 {
		items = append(items, item{label: "Forget all unsaved work", do: func() {
			w.show(&dialog{title: "Forget all unsaved work?", items: []item{{label: "Keep it"}, {label: "Forget it", do: func() { w.discard(copies...) }}}})
		}})
	}
	return items
}

// recover lets go of the old copy only once this workstation has its own.
func (w *Workstation) recover(c recovery.Copy) {
	if !w.loadText(cmp.Or(c.Name, "The program"), c.Text, c.Machine) {
		return
	}
	if w.Machine.SetName(c.Name, false); w.keepCopy()() == nil {
		w.discard(c)
	}
}

func (w *Workstation) discard(copies ...recovery.Copy) {
	for _, c := range copies {
		if err := w.options.Recovery.Discard(c); err != nil {
			w.complain(err.Error())
		}
	}
}
