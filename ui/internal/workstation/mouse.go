package workstation

import (
	"image"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
)

// hotspot is a part of the window that answers the mouse, as of the last draw. Later ones lie on top.
type hotspot struct {
	area image.Rectangle
	// handle reports whether the action was its own, and needs a draw.
	handle func(action tview.MouseAction, ev *tcell.EventMouse) bool
}

func (w *Workstation) handleMouse(action tview.MouseAction, ev *tcell.EventMouse) (needsDraw bool) {
	at := image.Pt(ev.Position())
	if w.dialog == nil {
		w.paddles.mouse(at, w.glass, ev.Buttons())
	}
	for i := len(w.hotspots) - 1; i >= 0; i-- {
		if at.In(w.hotspots[i].area) && w.hotspots[i].handle(action, ev) {
			return true
		}
	}
	return false
}

func (w *Workstation) onClick(area image.Rectangle, do func()) {
	w.hotspots = append(w.hotspots, hotspot{area, func(action tview.MouseAction, _ *tcell.EventMouse) bool {
		if action == tview.MouseLeftDown {
			do()
		}
		return action == tview.MouseLeftDown
	}})
}
