package workstation

import (
	"image"
	"strings"

	"github.com/gdamore/tcell/v2"

	"cathode/basic"
	"cathode/keymaps"
	"cathode/machine"
	"cathode/ui/internal/debugger"
	"cathode/ui/internal/pace"
)

const (
	narrowestPanel, usualPanel, widestPanel = 30, 38, 56
	// roomForPicture is the least width that a picture is left with when the panel opens by itself.
	roomForPicture = 72
)

// draw lays the window out. As it gets smaller the frames give way, then the
// key bar, so that the machine keeps all its rows.
func (w *Workstation) draw(area image.Rectangle) {
	w.status, w.frame, w.hotspots = w.Machine.Status(), w.Machine.Frame(), w.hotspots[:0]
	w.safekeep.notice(w.status)
	w.screen.HideCursor()
	w.screen.SetCovered(w.dialog != nil)
	window := canvas{w, area}
	window.fill(' ', plainStyle)

	main, spare := window, window.height()-w.frame.Rows
	barred, framed := spare >= 1 && !w.zoomed, spare >= 3 && window.width() >= w.frame.Columns+2 && !w.zoomed
	if barred {
		main, _ = window.split(window.height() - 1)
		w.drawKeyBar(window.row(window.height() - 1))
	}
	panelWidth := w.panelWidth(window.width(), framed)
	w.panel.shown = panelWidth > 0
	w.configureDebugger()
	glass := main.part(0, 0, main.width()-panelWidth, main.height())
	if framed {
		glass = w.drawFrame(glass)
	}
	noticeShown := w.drawMachine(glass, framed)
	if w.panel.shown {
		w.panel.draw(main.rightmost(panelWidth), panelExtras{framed: framed, keys: !barred, notice: !noticeShown})
	}
	if w.dialog != nil {
		w.drawDialog(window)
	}
}

// panelWidth is 0 if the panel is to stay out of the way.
func (w *Workstation) panelWidth(window int, framed bool) int {
	need := w.frame.Columns + 2
	if framed {
		need += 2
	}
	wanted := w.panel.focused || w.Paused()
	if w.frame.Picture != nil && !wanted {
		need = max(need, roomForPicture)
	}
	switch room := window - need; {
	case w.zoomed && !w.panel.focused || w.panel.hidden:
		return 0
	case room >= narrowestPanel:
		return min(max(window/3, usualPanel), widestPanel, room)
	case wanted:
		return min(usualPanel, window)
	}
	return 0
}

// configureDebugger gathers only what can be seen. At full speed that leaves out the profile, unless it is asked for.
func (w *Workstation) configureDebugger() {
	w.Debugger.Configure(debugger.Options{
		Profile:   w.panel.showing(&w.panel.profile) || w.Speed() != pace.Max && w.Speed() <= 1000,
		TakeTrace: w.panel.shown && !w.options.TraceOnScreen,
		TraceAll:  w.panel.trace.all,
	})
}

func (w *Workstation) titles() []string {
	titles := []string{w.Model.Title, w.status.Mode}
	if name := w.status.Program; name != "" || w.status.Unsaved {
		if name == "" {
			name = "no name"
		}
		if w.status.Unsaved {
			name += "*"
		}
		titles = append(titles, name)
	}
	return titles
}

func (w *Workstation) drawFrame(c canvas) (inside canvas) {
	style := quietStyle
	if w.machineHasKeys() {
		style = plainStyle
	}
	inside = c.frame(style)
	row := c.row(0).inset(1, 0)
	for _, title := range w.titles() {
		row = row.print(" "+title+" ", brightStyle).from(2)
	}
	if back := w.wayBack(); back != "" {
		c.row(c.height()-1).inset(2, 0).print(" "+back+" ", keyStyle)
	}
	return inside
}

func (w *Workstation) wayBack() string {
	switch key := w.options.Keymap.Label(keymaps.Zoom); {
	case w.zoomed && key != "":
		return strings.TrimPrefix(w.status.WayBack+"; "+key+" shows the panel", "; ")
	case w.status.Activity == machine.Running && w.frame.Picture != nil:
		return "^C stops the program"
	}
	return w.status.WayBack
}

// state is what the machine is doing, and how fast.
func (w *Workstation) state() (text string, style tcell.Style) {
	style = quietStyle
	switch {
	case w.Paused():
		text, style = "paused", keyStyle
	case w.status.Activity == machine.Running:
		text, style = "running", literalStyle
	}
	if text != "" && w.status.Line != basic.Direct {
		text += " in " + itoa(w.status.Line)
	}
	if w.Board.Playing() {
		text = "♪ " + text
	}
	return strings.TrimSpace(text + "  " + w.Speed().String()), style
}

// drawState gives what is left of a row.
func (w *Workstation) drawState(row canvas) canvas {
	text, style := w.state()
	length := len([]rune(text))
	row.rightmost(length).print(text, style)
	w.onClick(row.rightmost(length).area, w.chooseSpeed)
	return row.part(0, 0, row.width()-length-1, 1)
}

// keyHints gives those that fit in some rows, dropping the least needed.
func (w *Workstation) keyHints(width, most int) [][]hint {
	type choice struct {
		action keymaps.Action
		label  string
	}
	choices := []choice{{keymaps.Help, "Help"}, {keymaps.Panel, "Panel"}, {keymaps.Run, "Run"}, {keymaps.Save, "Save"}, {keymaps.Open, "Open"}, {keymaps.Step, "Step"}, {keymaps.Zoom, "Zoom"}}
	switch {
	case w.Paused():
		choices = []choice{{keymaps.Pause, "Go on"}, {keymaps.Step, "Step"}, {keymaps.Panel, "Panel"}, {keymaps.StepOver, "Over"}, {keymaps.StepOut, "Out"}, {keymaps.Break, "Break"}}
	case w.status.Activity == machine.Running:
		choices = []choice{{keymaps.Break, "Break"}, {keymaps.Pause, "Pause"}, {keymaps.Panel, "Panel"}, {keymaps.Help, "Help"}, {keymaps.Zoom, "Zoom"}}
	}
	for {
		var hints []hint
		for _, c := range append(choices[:len(choices):len(choices)], choice{keymaps.Menu, "Menu"}, choice{keymaps.Quit, "Quit"}) {
			if key := w.options.Keymap.Label(c.action); key != "" {
				hints = append(hints, hint{key, c.label, func() { w.perform(c.action) }})
			}
		}
		if rows := flow(hints, width); len(rows) <= most || len(choices) == 0 {
			return rows
		}
		choices = choices[:len(choices)-1]
	}
}

func (w *Workstation) drawKeyBar(c canvas) {
	c = w.drawState(c.inset(1, 0))
	c.hints(w.keyHints(c.width(), 1))
}

func (n notice) style() tcell.Style {
	if n.failure {
		return failureStyle
	}
	return keyStyle
}

// lines gives the notice as a sentence.
func (n notice) lines(width, most int) []string {
	lines := wrap(n.text, width)
	if len(lines) > most {
		lines[most-1] += " " + lines[most] // so that it ends in an ellipsis
		lines = lines[:most]
	}
	return lines
}
