package workstation

import (
	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
)

// list is the scrolling and the selection of rows that its owner draws. It
// asks only for those in view, so it may be of any length.
type list struct {
	selected, top int
	count, page   int // as of the last draw
}

// rows is what a list shows.
type rows struct {
	count int
	draw  func(i int, c canvas)
	// height is 1 for every item if it is nil.
	height func(i int) int
	// clicked follows a click on an item, which has been selected.
	clicked func(wasSelected bool)
	// highlight shows the selection.
	highlight bool
}

func (l *list) draw(c canvas, r rows) {
	if r.height == nil {
		r.height = func(int) int { return 1 }
	}
	l.count, l.page = r.count, max(c.height()-1, 1)
	l.move(0)
	// The first item is as far down as the selection needs, and no further than the end does.
	l.top = min(max(l.top, r.firstToShow(l.selected, c.height())), l.selected, r.firstToShow(r.count-1, c.height()))
	c.w.hotspots = append(c.w.hotspots, hotspot{c.area, l.wheel})
	for i, y := l.top, 0; i < r.count && y < c.height(); i++ {
		item := c.part(0, y, c.width(), y+r.height(i))
		y += r.height(i)
		if r.clicked != nil {
			c.w.onClick(item.area, func() {
				wasSelected := l.selected == i
				l.selected = i
				r.clicked(wasSelected)
			})
		}
		r.draw(i, item)
		if r.highlight && i == l.selected {
			item.restyle(func(tcell.Style) tcell.Style { return plainStyle().Reverse(true) })
		}
	}
}

// firstToShow gives the first item in view when another is the last.
func (r *rows) firstToShow(last, room int) int {
	if last < 0 {
		return 0
	}
	for room -= r.height(last); last > 0 && room >= r.height(last-1); last-- {
		room -= r.height(last - 1)
	}
	return last
}

func (l *list) move(by int) { l.selected = max(min(l.selected+by, l.count-1), 0) }

func (l *list) atEnd() bool { return l.selected >= l.count-1 }

func wheelRows(action tview.MouseAction) int {
	return map[tview.MouseAction]int{tview.MouseScrollUp: -3, tview.MouseScrollDown: 3}[action]
}

func (l *list) wheel(action tview.MouseAction, _ *tcell.EventMouse) bool {
	by := wheelRows(action)
	l.top = max(l.top+by, 0)
	l.move(by)
	return by != 0
}

func (l *list) key(ev *tcell.EventKey) (taken bool) {
	by, taken := map[tcell.Key]int{
		tcell.KeyUp: -1, tcell.KeyDown: 1, tcell.KeyPgUp: -l.page, tcell.KeyPgDn: l.page,
		tcell.KeyHome: -l.count, tcell.KeyEnd: l.count,
	}[ev.Key()]
	l.move(by)
	return taken
}
