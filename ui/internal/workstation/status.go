package workstation

import (
	"cmp"
	"strings"

	"github.com/gdamore/tcell/v2"

	"cathode/basic"
	"cathode/keymaps"
	"cathode/machine"
)

// What is said round the machine: its titles, its state and the keys to press.

func (w *Workstation) titles() []string {
	titles := []string{w.Model.Title, w.status.Mode}
	if title := programTitle(w.status); title != "" {
		titles = append(titles, title)
	}
	return titles
}

func programTitle(status machine.Status) string {
	if status.Unsaved {
		return cmp.Or(status.Program, "no name") + "*"
	}
	return status.Program
}

func (w *Workstation) wayBack() string {
	switch key := w.options.Keymap.Label(keymaps.Zoom); {
	case w.viewer != nil:
		return ""
	case w.zoomed && key != "":
		return strings.TrimPrefix(w.status.WayBack+"; "+key+" shows the panel", "; ")
	case w.status.Activity == machine.Running && w.frame.Picture != nil:
		return "^C stops the program"
	}
	return w.status.WayBack
}

// state is what the machine is doing, and how fast.
func (w *Workstation) state() (text string, style tcell.Style) {
	style = quietStyle()
	switch {
	case w.Paused():
		text, style = "paused", keyStyle()
	case w.status.Activity == machine.Running:
		text, style = "running", literalStyle()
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
	if w.viewer != nil {
		rows := flow(w.viewer.watchingHints(), width)
		return rows[:min(len(rows), most)]
	}
	type choice struct {
		action keymaps.Action
		label  string
	}
	choices := []choice{
		{keymaps.Help, "Help"}, {keymaps.Panel, "Panel"}, {keymaps.Run, "Run"},
		{keymaps.Save, "Save"}, {keymaps.Open, "Open"}, {keymaps.Step, "Step"},
		{keymaps.Zoom, "Zoom"},
	}
	if w.class != nil && w.panel.tabs[w.panel.current] == w.class {
		choices[1].label = "Class"
	}
	switch {
	case w.Paused():
		choices = []choice{
			{keymaps.Pause, "Go on"}, {keymaps.Step, "Step"}, {keymaps.Panel, "Panel"},
			{keymaps.StepOver, "Over"}, {keymaps.StepOut, "Out"}, {keymaps.Break, "Break"},
		}
	case w.status.Activity == machine.Running:
		choices = []choice{
			{keymaps.Break, "Break"}, {keymaps.Pause, "Pause"}, {keymaps.Panel, "Panel"},
			{keymaps.Help, "Help"}, {keymaps.Zoom, "Zoom"},
		}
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

// drawMenuHint is for a window that has room for nothing but text. It covers none of that.
func (w *Workstation) drawMenuHint(window canvas) {
	key := w.options.Keymap.Label(keymaps.Menu)
	corner := window.row(0).rightmost(len(key + " Menu"))
	paper := w.screen.Style(w.frame.Ink, w.frame.Paper, false)
	for at := corner.area.Min; at.In(corner.area); at.X++ {
		if text, style, _ := w.screen.Get(at.X, at.Y); text != " " || at.In(w.glass) && style != paper {
			return
		}
	}
	if w.viewer == nil {
		corner.fill(' ', plainStyle())
		corner.hints([][]hint{{{key, "Menu", func() { w.perform(keymaps.Menu) }}}})
	}
}
