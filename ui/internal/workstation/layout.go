package workstation

import (
	"image"

	"cathode/ui/internal/debugger"
	"cathode/ui/internal/pace"
)

const (
	narrowestPanel, usualPanel, widestPanel = 30, 38, 56
	// roomForPicture is the least width that a picture is left with when the panel opens by itself.
	roomForPicture = 72
	roomForOverlay = 50
)

func (w *Workstation) draw(area image.Rectangle) {
	w.noteChanges()
	w.paint(area)
	w.configureDebugger()
}

// paint changes nothing in the machine, so a teacher's view can do it too.
func (w *Workstation) paint(area image.Rectangle) {
	w.status, w.frame, w.hotspots = w.Machine.Status(), w.Machine.Frame(), w.hotspots[:0]
	w.screen.HideCursor()
	w.screen.SetCovered(w.dialog != nil)
	window := canvas{w, area}
	window.fill(' ', plainStyle())
	// A sign goes in the last row, which no sixel picture can hide.
	text := w.signText()
	sign := window.row(window.height() - 1).rightmost(len(text))
	if w.class.inFront() {
		w.class.drawInFront(window)
	} else {
		w.layOut(window, sign.width())
	}
	if w.dialog != nil {
		w.drawDialog(window)
	}
	sign.print(text, keyStyle().Reverse(true))
}

// layOut shares the window out. As it gets smaller the frames give way, then the
// key bar, so that the machine keeps all its rows.
func (w *Workstation) layOut(window canvas, signWidth int) {
	main, spare := window, window.height()-w.frame.Rows
	barred, framed := spare >= 1 && !w.zoomed, spare >= 3 && window.width() >= w.frame.Columns+2 && !w.zoomed
	if barred {
		main, _ = window.split(window.height() - 1)
		w.drawKeyBar(window.part(0, window.height()-1, window.width()-signWidth, window.height()))
	}
	panelWidth := w.panelWidth(window.width(), framed)
	w.panel.shown = panelWidth > 0
	glass := main.part(0, 0, main.width()-panelWidth, main.height())
	if framed {
		glass = w.drawFrame(glass)
	}
	noticeShown := w.drawMachine(glass, framed)
	if !barred && !w.panel.shown && !w.zoomed && w.frame.Picture == nil {
		w.drawMenuHint(window)
	}
	if signWidth > 0 && !barred {
		main, _ = main.split(main.height() - 1)
	}
	if w.panel.shown {
		w.panel.draw(main.rightmost(panelWidth), panelExtras{framed: framed, keys: !barred, notice: !noticeShown})
	}
}

// panelWidth is 0 if the panel is to stay out of the way.
func (w *Workstation) panelWidth(window int, framed bool) int {
	need := w.frame.Columns + 2
	if framed {
		need += 2
	}
	if w.frame.Overlaid { // its rows vary in length, and the panel is not to move with them
		need = roomForOverlay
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

func (w *Workstation) drawFrame(c canvas) (inside canvas) {
	style := quietStyle()
	if w.machineHasKeys() {
		style = plainStyle()
	}
	inside = c.frame(style)
	row := c.row(0).inset(1, 0)
	for _, title := range w.titles() {
		row = row.print(" "+title+" ", brightStyle()).from(2)
	}
	if back := w.wayBack(); back != "" {
		c.row(c.height()-1).inset(2, 0).print(" "+back+" ", keyStyle())
	}
	return inside
}
