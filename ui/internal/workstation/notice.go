package workstation

import (
	"github.com/gdamore/tcell/v2"

	"cathode/basic"
	"cathode/keymaps"
	"cathode/machine"
	"cathode/ui/internal/console"
)

// failure is the statement that the last error came from, in one revision of the program.
type failure struct {
	basic.Position
	revision int
}

// notice is the line for people.
type notice struct {
	text    string
	failure bool
	// invitation is for a hint that goes once the user has done something else.
	invitation bool
}

func (w *Workstation) forgetInvitation() {
	if w.notice.invitation {
		w.notice = notice{}
	}
}

func (n notice) style() tcell.Style {
	if n.failure {
		return failureStyle()
	}
	return keyStyle()
}

func (n notice) lines(width, most int) []string {
	lines := console.Wrap(n.text, width)
	if len(lines) > most {
		lines[most-1] += " " + lines[most] // so that it ends in an ellipsis
		lines = lines[:most]
	}
	return lines
}

func (w *Workstation) tell(text string)     { w.notice = notice{text: text} }
func (w *Workstation) complain(text string) { w.notice = notice{text: text, failure: true} }

func (w *Workstation) notified(n machine.Notice) {
	if !n.Failure {
		w.tell(n.Text)
		return
	}
	w.complain(n.Text)
	if n.Line != basic.Direct {
		w.complain("Line " + itoa(n.Line) + ": " + n.Text)
		w.failed = &failure{basic.Position{Line: n.Line}, w.Machine.Status().Revision}
		if here := w.Machine.Inspector().Here(); here.Line == n.Line {
			w.failed.Position = here
		}
	}
}

func (w *Workstation) greet() {
	menu := "the menu"
	if key := w.options.Keymap.Label(keymaps.Menu); key != "" {
		menu = key
	}
	w.notice = notice{text: `Type 10 PRINT "HELLO", then RUN. For examples, games and help, press ` + menu + ".", invitation: true}
}
