package workstation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"cathode/machine"
	"cathode/machine/models"
	"cathode/tape/listing"
)

// pasteName stands for a file's in what is said of a paste.
const pasteName = "pasted text"

func (w *Workstation) handlePaste(text string) {
	if w.dialog != nil {
		w.dialog.paste(text)
		return
	}
	w.panel.focused = false
	w.paste(text)
}

// paste reads a listing at the prompt as a file would be read, and types anything else.
func (w *Workstation) paste(text string) {
	w.CatchUp()
	if w.Machine.Status().Activity != machine.AtPrompt || !isListing(text) {
		w.typeText(text)
		return
	}
	program, err := listing.Read(strings.NewReader(text))
	switch {
	case err != nil:
		w.complain("Nothing was entered. " + listing.Describe(pasteName, err).Error())
	case slices.Contains(program.Before, "NEW") || slices.Contains(program.Before, "SCR") || len(w.panel.program.current()) == 0:
		w.beforeLoading(program.Machine, func() { w.enterPasted(program, nil) })
	default:
		var present []listing.Line
		for line := range strings.Lines(w.Machine.Listing()) {
			if !strings.HasPrefix(line, "#") {
				present = append(present, listing.Line{Text: strings.TrimSuffix(line, "\n")})
			}
		}
		w.enterPasted(program, present)
	}
}

// isListing reports whether a text has several rows, one of them a number and more.
func isListing(text string) bool {
	rows := strings.Split(strings.TrimSpace(text), "\n")
	return len(rows) > 1 && slices.ContainsFunc(rows, func(row string) bool {
		row = strings.TrimLeft(row, "]> \t\u00a0\ufeff")
		rest := strings.TrimLeft(row, "0123456789")
		return rest != row && strings.TrimSpace(rest) != ""
	})
}

// enterPasted adds lines to those that are present, and then types the commands that followed them.
func (w *Workstation) enterPasted(program *listing.Listing, present []listing.Line) {
	model, name, count := w.Model, "", len(program.Lines)
	if present != nil {
		name = w.Machine.Status().Program
	} else if named, err := models.Find(cmp.Or(program.Machine, model.Name)); err == nil {
		model = named
	}
	program.Lines = append(present, program.Lines...)
	notes, err := w.replace(name, program, model)
	if err != nil {
		w.complain("Nothing was entered. " + listing.Describe(pasteName, err).Error())
		return
	}
	w.Machine.SetName(name, false)
	w.tell(strings.TrimSpace(fmt.Sprintf("Lines entered: %d. %s", count, summary(pasteName, notes))))
	for _, command := range program.After {
		w.typeText(command + "\n")
	}
}

func (w *Workstation) typeText(text string) {
	for _, r := range text {
		switch r {
		case '\n':
			w.Press(machine.Key{Code: machine.Return})
		case '\t':
			w.Press(machine.Key{Code: ' '})
		default:
			w.Press(machine.Key{Code: r, Edit: machine.Verbatim})
		}
	}
}

// typeLine puts text in place of what is at the prompt, stopping any program first.
func (w *Workstation) typeLine(text string) {
	if w.Machine.Status().Activity != machine.AtPrompt {
		w.Machine.Reset()
	}
	w.Restarted()
	w.Press(machine.Key{Code: machine.NoCode, Edit: machine.EraseLine})
	w.typeText(text)
	w.panel.focused = false
}
