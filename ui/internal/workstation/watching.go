package workstation

import (
	"github.com/gdamore/tcell/v2"

	"cathode/keymaps"
)

// A teacher watching a pupil's screen.

func (t *classTab) watch() {
	if t.selected >= len(t.pupils) {
		return
	}
	p := t.pupils[t.selected]
	if p.Workstation == nil {
		t.w.tell(p.Login + " is not logged in.")
		return
	}
	t.w.tell("")
	t.w.panel.open(t)
	t.watched, t.view = p, &Workstation{Driver: p.Workstation.Driver, alarm: t.w.alarm, viewer: t}
	p.Workstation.beWatched(func() {
		t.view.options = p.Workstation.options
		t.view.panel.setUp(t.view)
	})
}

// watchNext goes round those who are on, who are listed first.
func (t *classTab) watchNext(by int) {
	on := 0
	for on < len(t.pupils) && t.pupils[on].Workstation != nil {
		on++
	}
	t.selected = (t.selected + by + on) % max(on, 1)
	t.watch()
}

func (t *classTab) stopWatching() { t.view = nil }

func (t *classTab) watchingKey(ev *tcell.EventKey, action keymaps.Action) {
	switch key := ev.Key(); {
	case key == tcell.KeyEscape || key == tcell.KeyEnter || ev.Rune() == 'q' || action == keymaps.Break:
		t.stopWatching()
	case key == tcell.KeyLeft:
		t.watchNext(-1)
	case key == tcell.KeyRight:
		t.watchNext(1)
	case action == keymaps.Zoom:
		t.view.zoomed = !t.view.zoomed
	case action != "":
		t.stopWatching()
		t.w.perform(action)
	default:
		t.view.panel.program.key(ev)
	}
}

func (t *classTab) watchingHints() []hint {
	return []hint{{key: "Esc", label: "Class"}, {key: "Left/Right", label: "Others"}, {key: "Up/Down", label: "Scroll"}}
}

func (t *classTab) signText() string {
	away := t.watched.Workstation.input.Load() == nil
	return " Watching " + t.watched.Login + either(away, ", who is away", "") + " (Esc) "
}

func (t *classTab) drawWatched(window canvas) {
	view, pupil := t.view, t.watched.Workstation
	pupil.beWatched(func() {
		view.screen, view.notice, view.failed, view.typedBehind, view.dialog = t.w.screen, pupil.notice, pupil.failed, pupil.typedBehind, nil
		if pupil.dialog != nil {
			view.dialog = new(*pupil.dialog)
		}
		view.printer = pupil.printer
		view.panel.mirror(&pupil.panel)
		view.paint(window.area)
	})
	t.w.onClick(window.area, t.stopWatching)
	t.due.Reset(watchEvery)
}

// mirror shows the tab that a pupil has in front. The listing is the teacher's to scroll.
func (p *panel) mirror(pupils *panel) {
	p.keycaps.offer(p)
	p.current = min(pupils.current, len(p.tabs)-1)
	p.focused = pupils.focused && p.tabs[p.current] != &p.program
	p.shapes.tables, p.shapes.characters = pupils.shapes.tables.Mirror(), pupils.shapes.characters.Mirror()
	p.memory.list, p.trace.all, p.trace.announced = pupils.memory.list, pupils.trace.all, true
}
