package workstation

import (
	"slices"
	"time"

	"cathode/keymaps"
	"cathode/machine"
	"cathode/machine/models"
	"cathode/ui/internal/debugger"
	"cathode/ui/internal/pace"
	"cathode/ui/internal/terminal"
)

// command is a row of the menu. One with an action can also have a key.
type command struct {
	label  string
	action keymaps.Action
	do     func()
}

func (w *Workstation) commands() []command {
	p := &w.panel
	commands := []command{
		{"Examples and games", "", w.chooseExample},
		{"Help", keymaps.Help, w.help},
		{"Run", keymaps.Run, func() { w.command("RUN") }},
		{"Save", keymaps.Save, func() { w.askToSave(func() {}) }},
		{"Open", keymaps.Open, w.chooseFile},
		{"New program", "", func() { w.afterSaving(func() { w.command("NEW") }) }},
		{"Quit", keymaps.Quit, w.askToQuit},
		{"Speed", "", w.chooseSpeed},
		{"Machine", "", w.chooseMachine},
		{"Break", keymaps.Break, w.pressBreak},
		{"Reset, keeping the program", keymaps.Reset, w.reset},
		{"Pause, or go on", keymaps.Pause, w.togglePause},
		{"Step one statement", keymaps.Step, func() { w.step(debugger.Into) }},
		{"Step over a GOSUB", keymaps.StepOver, func() { w.step(debugger.Over) }},
		{"Step out of the subroutine", keymaps.StepOut, func() { w.step(debugger.Out) }},
		{"Breakpoint on the chosen line", keymaps.Breakpoint, w.toggleBreakpoint},
		{"Clear breakpoints and watches", "", w.Debugger.ClearAll},
		{"Edit the program in $EDITOR", keymaps.Editor, w.editOutside},
		{"Check the program for mistakes", "", w.showFindings},
		{"Renumber the program", "", w.askToRenumber},
		{"Panel: go to it, or back", keymaps.Panel, func() { p.focused, p.hidden = !p.focused, false }},
		{"Panel: next tab", keymaps.NextTab, w.nextTab},
		{"Panel: hide or show", keymaps.HidePanel, func() { p.focused, p.hidden = false, !p.hidden }},
	}
	if w.options.Confined {
		commands = slices.DeleteFunc(commands, func(c command) bool { return c.action == keymaps.Editor })
	}
	for _, t := range p.tabs {
		commands = append(commands, command{label: t.title() + " tab", do: func() { p.open(t) }})
	}
	return append(commands,
		command{"Zoom: the whole window for the screen", keymaps.Zoom, func() { w.zoomed, p.focused = !w.zoomed, false }},
		command{"Graphics: choose how pictures are drawn", "", w.chooseGraphics},
		command{"Graphics: the next way", keymaps.Graphics, w.nextGraphics},
		command{"Speed: the next", keymaps.Speed, w.nextSpeed},
		command{"TRON: to the screen, or to the panel", "", w.toggleTraceOnScreen},
		command{"Screenshot", keymaps.Screenshot, w.screenshot},
		command{"Keys", "", w.showKeys},
	)
}

func (w *Workstation) perform(action keymaps.Action) {
	w.forgetInvitation()
	w.CatchUp()
	w.noteChanges()
	if action == keymaps.Menu {
		w.menu()
	}
	for _, c := range w.commands() {
		if c.action == action {
			c.do()
		}
	}
}

func (w *Workstation) menu() {
	var items []item
	for _, c := range w.commands() {
		items = append(items, item{label: c.label, note: w.options.Keymap.Label(c.action), do: c.do})
	}
	w.show(&dialog{title: "Menu", items: items, searchable: true, opener: keymaps.Menu})
}

// command has the machine obey a line as if it were typed.
func (w *Workstation) command(line string) {
	w.tell("")
	w.typeLine(line + "\n")
}

func (w *Workstation) pressBreak() {
	w.panel.focused = false
	w.tell("")
	w.Break()
	w.breakDue.Reset(time.Second)
}

// explainBreak is for when BREAK has been pressed and the program has not stopped.
func (w *Workstation) explainBreak() {
	w.Lock()
	defer w.Unlock()
	if w.Machine.Status().Activity == machine.Running {
		w.tell("The program has caught BREAK. Press ^C again to stop it.")
		w.redraw()
	}
}

func (w *Workstation) reset() {
	w.Machine.Reset()
	w.Restarted()
}

func (w *Workstation) togglePause() {
	switch status := w.Machine.Status(); {
	case w.Paused():
		w.tell("")
		w.panel.focused = false
		w.Debugger.Go()
		w.Resume()
	case status.Activity == machine.Running:
		w.Pause()
	case status.Stopped:
		w.command("CONT")
	default:
		w.tell("No program is running.")
	}
}

// step starts the program if need be, or goes on from where it was stopped.
func (w *Workstation) step(stride debugger.Stride) {
	switch status := w.Machine.Status(); {
	case w.Paused():
		w.Debugger.Step(stride)
		w.Resume()
	case status.Activity == machine.Running:
		w.Pause()
	case len(w.panel.program.current()) == 0:
		w.tell("There is no program to step through.")
	default:
		w.command(either(status.Stopped, "CONT", "RUN"))
		w.Debugger.Step(debugger.Into)
	}
}

func (w *Workstation) toggleBreakpoint() {
	if p := &w.panel; p.showing(&p.program) && (p.focused || w.Paused()) {
		p.program.toggleBreakpoint()
	} else {
		p.open(&p.program)
		w.tell("Choose a line with the arrows, and press B.")
	}
}

func (w *Workstation) nextTab() {
	if p := &w.panel; p.shown {
		p.turn(1)
	} else {
		p.open(p.tabs[p.current])
	}
}

func (w *Workstation) toggleTraceOnScreen() {
	w.options.TraceOnScreen = !w.options.TraceOnScreen
	w.tell(either(w.options.TraceOnScreen, "TRON prints on the screen.", "TRON's lines go to the panel while it is open."))
}

var speeds = []pace.Speed{pace.Original, 4, 20, 100, pace.Max, .25}

func (w *Workstation) nextSpeed() {
	w.SetSpeed(speeds[(slices.Index(speeds, w.Speed())+1)%len(speeds)])
}

func (w *Workstation) chooseSpeed() {
	d := &dialog{title: "Speed"}
	for _, speed := range speeds {
		note := map[pace.Speed]string{pace.Original: "the original's pace", pace.Max: "as fast as this computer can"}[speed]
		d.items = append(d.items, item{label: speed.String(), note: note, do: func() { w.SetSpeed(speed) }})
	}
	d.selected = max(slices.Index(speeds, w.Speed()), 0)
	w.show(d)
}

func (w *Workstation) nextGraphics() {
	w.screen.CycleGraphics()
	w.tell("Pictures are drawn in " + w.screen.GraphicsName() + " mode.")
}

func (w *Workstation) chooseGraphics() {
	d := &dialog{title: "Pictures are drawn in " + w.screen.GraphicsName() + " mode"}
	for g := terminal.Auto; g <= terminal.Braille; g++ {
		d.items = append(d.items, item{label: g.String(), do: func() { w.screen.SetGraphics(g) }})
	}
	w.show(d)
}

func (w *Workstation) chooseMachine() {
	d := &dialog{title: "Machine", text: []passage{{"The program comes along. Its variables do not, and words that the other machine lacks will fail.", quietStyle()}}}
	for _, model := range models.All() {
		d.items = append(d.items, item{label: model.Title, note: "-m " + model.Name, do: func() {
			w.beforeMoving(model.Name, func() { w.moveTo(model) })
		}})
	}
	w.show(d)
}
