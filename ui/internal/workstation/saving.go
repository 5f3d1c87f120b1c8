package workstation

import (
	"errors"
	"io/fs"
	"strings"

	"cathode/keymaps"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// Saving, and asking before anything is lost.

// askToSave goes on to the next thing only if the program gets saved.
func (w *Workstation) askToSave(next func()) {
	if len(w.panel.program.current()) == 0 {
		w.tell("There is no program to save.")
		return
	}
	w.ask("Save the program as", w.Machine.Status().Program, func(name string) {
		name = workspace.Program.Trim(strings.TrimSpace(name))
		loss := w.lossInReplacing(name)
		if loss == "" {
			w.save(name, next)
			return
		}
		w.show(&dialog{title: "Replace " + name + "?", text: []passage{{loss, plainStyle()}}, items: []item{
			{label: "Choose another name", do: func() { w.askToSave(next) }},
			{label: "Replace it", do: func() { w.save(name, next) }},
		}})
	})
}

// lossInReplacing is empty unless a file holds more than the program as it was last loaded or saved.
func (w *Workstation) lossInReplacing(name string) string {
	program, err := listing.ReadFrom(w.options.Workspace, name)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, workspace.ErrName) {
		return ""
	}
	text := ""
	if err == nil {
		text, _ = w.Model.Relist(program) // one that does not load is not this program
	}
	switch {
	case !strings.EqualFold(name, w.Machine.Status().Program):
		return "Another program has that name."
	case err != nil || text != w.safekeep.lastSaved:
		return "The file is not as it was when this program was loaded or saved."
	case program.HasProse:
		return "The file has a title or comments outside the program, which would be lost."
	}
	return ""
}

func (w *Workstation) fileHolds(name, text string) bool {
	program, err := listing.ReadFrom(w.options.Workspace, name)
	if err != nil {
		return false
	}
	held, err := w.Model.Relist(program)
	return err == nil && held == text
}

func (w *Workstation) save(name string, next func()) {
	if err := w.options.Workspace.Write(name, workspace.Program, []byte(w.Machine.Listing())); err != nil {
		w.askToSave(next)
		w.dialog.text = []passage{{"Not saved: " + workspace.Cause(err).Error(), failureStyle()}}
		return
	}
	w.Machine.SetName(name, true)
	w.tell("Saved as " + name + string(workspace.Program) + ".")
	next()
}

// afterSaving asks first if what comes next would lose work.
func (w *Workstation) afterSaving(next func()) {
	if !w.Machine.Status().Unsaved {
		next()
		return
	}
	w.show(&dialog{title: "The program has not been saved", items: []item{
		{label: "Save it first", do: func() { w.askToSave(next) }},
		{label: "Discard it", do: next},
		{label: "Cancel"},
	}})
}

// afterKeepingShapes asks first if something has been drawn that only this machine has.
func (w *Workstation) afterKeepingShapes(next func()) {
	shapes := &w.panel.shapes
	remedy := shapes.unsaved()
	if remedy == "" {
		next()
		return
	}
	w.show(&dialog{title: "The shapes have not been saved", items: []item{
		{label: "Show them, to be " + remedy, do: func() { w.panel.open(shapes) }},
		{label: "Discard them", do: next},
	}})
}

// isOtherMachine takes no name to stand for this one.
func (w *Workstation) isOtherMachine(name string) bool {
	return name != "" && !strings.EqualFold(name, w.Model.Name)
}

// beforeMoving is afterKeepingShapes if the machine is to be changed.
func (w *Workstation) beforeMoving(machineName string, next func()) {
	if w.isOtherMachine(machineName) {
		w.afterKeepingShapes(next)
	} else {
		next()
	}
}

// beforeLoading asks about all that a program for some machine would take the place of.
func (w *Workstation) beforeLoading(machineName string, next func()) {
	w.beforeMoving(machineName, func() { w.afterSaving(next) })
}

// askToQuit keeps the copy for recovery unless the program is discarded in so many words.
func (w *Workstation) askToQuit() {
	w.afterKeepingShapes(func() {
		w.afterSaving(func() {
			w.Machine.SetName("", true)
			w.safekeep.discarded = true
			w.quit()
		})
	})
	if key := w.options.Keymap.Label(keymaps.Quit); w.dialog != nil {
		w.dialog.opener, w.dialog.again = keymaps.Quit, w.quit
		if key != "" {
			w.dialog.text = []passage{{"Press " + key + " again to quit all the same.", quietStyle()}}
		}
	}
}
