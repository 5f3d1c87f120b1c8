package workstation

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"cathode/machine"
	"cathode/ui/internal/renumber"
)

func (w *Workstation) askToRenumber() {
	switch {
	case len(w.panel.program.current()) == 0:
		w.tell("There is no program to renumber.")
	case w.Machine.Status().Activity == machine.Running:
		w.tell("The program is running. Break it first, and then renumber it.")
	default:
		w.askForNumbers("10,10", "")
	}
}

// askForNumbers asks again, with the reason, for as long as the answer will not do.
func (w *Workstation) askForNumbers(answer, refusal string) {
	w.ask("Renumber: start,step,first line,last line", answer, func(answer string) {
		if err := w.renumber(answer); err != nil {
			w.askForNumbers(answer, err.Error())
		}
	})
	w.dialog.text = []passage{{"10,10 does the whole program. 500,5,400,490 numbers the lines from 400 to 490 as 500, 505 and so on.", quietStyle()}}
	if refusal != "" {
		w.dialog.text = append(w.dialog.text, passage{"Nothing has changed: " + refusal + ".", failureStyle()})
	}
}

func (w *Workstation) renumber(answer string) error {
	options, err := readNumbering(answer)
	if err != nil {
		return err
	}
	if w.Machine.Status().Activity == machine.Running { // keys that were typed ahead have started it
		return errors.New("the program is running")
	}
	t := &w.panel.program
	selected := t.selected
	result, err := renumber.InMemory(w.Model, w.Machine, options)
	if remark, placed := errors.AsType[*renumber.Remark](err); placed {
		return fmt.Errorf("in line %d, %s", remark.Line, remark.Text)
	} else if err != nil {
		return err
	}
	if !result.Changed {
		w.tell("The lines have those numbers already.")
		return nil
	}
	w.Debugger.Renumber(result.Plan.Line)
	w.Resume() // so that the change is seen, and kept safe
	t.current()
	t.selected = selected
	w.tell("The program has been renumbered.")
	var items []item
	for _, warning := range result.Warnings {
		number, _ := result.Plan.Line(warning.Line)
		items = append(items, item{label: itoa(number), note: warning.Text})
	}
	if items != nil {
		w.show(&dialog{title: "Renumbered; look at these lines", items: items})
	}
	return nil
}

// readNumbering takes up to four numbers with commas between. Any may be left out.
func readNumbering(answer string) (renumber.Options, error) {
	o := renumber.Usual()
	fields, parts := []*int{&o.Start, &o.Step, &o.From, &o.To}, strings.Split(answer, ",")
	if !strings.Contains(answer, ",") {
		parts = strings.Fields(answer)
	}
	if len(parts) > len(fields) {
		return o, errors.New("give four numbers at most")
	}
	for i, part := range parts {
		if part = strings.TrimSpace(part); part == "" {
			continue
		}
		n, err := strconv.ParseUint(part, 10, 30)
		if err != nil {
			return o, fmt.Errorf("%q is not a whole number that it can take", part)
		}
		*fields[i] = int(n)
	}
	if len(parts) > 2 && strings.TrimSpace(parts[0]) == "" && strings.TrimSpace(parts[2]) != "" {
		o.Start = o.From // as with --from
	}
	return o, nil
}
