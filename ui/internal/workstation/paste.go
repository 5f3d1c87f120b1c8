package workstation

import "cathode/machine"

func (w *Workstation) paste(text string) {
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
	w.paste(text)
	w.panel.focused = false
}
