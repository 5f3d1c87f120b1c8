package workstation

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gdamore/tcell/v2"

	"cathode/ui/internal/console"
)

// tab is a page of the panel.
type tab interface {
	title() string
	draw(c canvas, focused bool)
	// key is for a key that is none of the hints'.
	key(ev *tcell.EventKey)
	// hints are the tab's commands. A key is a capital letter, or Enter.
	hints() []hint
}

// panel is the side panel.
type panel struct {
	w       *Workstation
	tabs    []tab
	current int
	// It is shown if there is room and it has not been hidden. While it is focused it has the keys.
	shown, hidden, focused bool

	program   programTab
	variables variablesTab
	trace     traceTab
	profile   profileTab
	shapes    shapesTab
	memory    memoryTab
	tape      tapeTab
	paper     paperTab
	keycaps   keycapsTab
}

func (p *panel) setUp(w *Workstation) {
	*p = panel{
		w: w, program: programTab{w: w}, variables: variablesTab{w: w, open: map[string]bool{}}, trace: traceTab{w: w},
		profile: profileTab{w: w}, shapes: newShapesTab(w), memory: memoryTab{w: w}, tape: tapeTab{w: w}, paper: paperTab{w: w},
	}
	p.tabs = []tab{&p.program, &p.variables, &p.trace, &p.profile, &p.shapes, &p.memory, &p.tape, &p.paper}
	p.keycaps.w = w
	p.keycaps.offer(p)
}

func (p *panel) showing(t tab) bool { return p.shown && p.tabs[p.current] == t }

// open shows a tab and gives it the keys.
func (p *panel) open(t tab) { p.current, p.focused, p.hidden = slices.Index(p.tabs, t), true, false }

func (p *panel) turn(by int) { p.current = (p.current + by + len(p.tabs)) % len(p.tabs) }

func (p *panel) key(ev *tcell.EventKey) {
	name := string(unicode.ToUpper(ev.Rune()))
	switch ev.Key() {
	case tcell.KeyEscape:
		p.focused = false
		return
	case tcell.KeyTab:
		p.turn(1)
		return
	case tcell.KeyBacktab:
		p.turn(-1)
		return
	case tcell.KeyEnter:
		name = "Enter"
	case tcell.KeyRune:
	default:
		name = ""
	}
	for _, h := range p.tabs[p.current].hints() {
		if h.key == name {
			h.do()
			return
		}
	}
	p.tabs[p.current].key(ev)
}

// panelExtras are what the panel shows when the window has no other room for them.
type panelExtras struct{ framed, keys, notice bool }

func (p *panel) draw(c canvas, extras panelExtras) {
	w, style := p.w, quietStyle()
	if p.focused {
		style = plainStyle()
	}
	p.trace.noticeTRON()
	w.onClick(c.area, func() { p.focused = true })
	bar := c.row(0).inset(1, 0)
	if extras.framed {
		c = c.frame(style)
	} else {
		c.part(0, 0, 1, c.height()).fill('│', style)
		_, c = c.from(1).split(1)
	}
	p.drawTabs(bar)

	// The foot is stacked from the bottom up.
	foot := func(rows int) (part canvas) {
		c, part = c.split(c.height() - rows)
		return part.from(1)
	}
	var hints [][]hint
	if p.focused {
		hints = flow(append(p.tabs[p.current].hints(),
			hint{"Tab", "Next tab", func() { p.turn(1) }}, hint{"Esc", "Back", func() { p.focused = false }}), c.width()-1)
	} else if extras.keys {
		hints = w.keyHints(c.width()-1, 2)
	}
	foot(len(hints)).hints(hints)
	if !extras.framed && (!p.focused || !p.showing(&p.shapes)) {
		row := foot(1)
		if extras.keys {
			row = w.drawState(row)
		}
		titles := w.titles()
		for len(titles) > 1 && len([]rune(strings.Join(titles, " · "))) > row.width() {
			titles = titles[1:]
		}
		row.print(strings.Join(titles, " · "), brightStyle())
	}
	if back := w.status.WayBack; back != "" && !extras.framed && !p.focused {
		foot(1).print(back, keyStyle())
	}
	if extras.notice {
		lines := w.notice.lines(c.width()-1, 5)
		foot(len(lines)).paragraph(lines, w.notice.style())
	}
	if !extras.framed && !p.focused {
		foot(1).fill('─', quietStyle())
	}
	p.tabs[p.current].draw(c, p.focused)
}

// drawTabs shows as many titles as fit, always with the current one.
func (p *panel) drawTabs(bar canvas) {
	const signs = 5 // cells, for "‹ " and " › "
	first := p.current
	for room := bar.width() - signs - len(p.tabs[first].title()); first > 0; first-- {
		room -= len(p.tabs[first-1].title()) + 1
		if room < 0 {
			break
		}
	}
	more := func(sign string, to int) {
		rest := bar.print(sign, keyStyle())
		p.w.onClick(bar.upTo(rest), func() { p.open(p.tabs[to]) })
		bar = rest
	}
	if first > 0 {
		more("‹", first-1)
	}
	for i := first; i < len(p.tabs); i++ {
		title, style := p.tabs[i].title(), quietStyle()
		after := either(i == len(p.tabs)-1, 1, 3) // a blank, or " › "
		if bar = bar.print(" ", plainStyle()); len(title)+after > bar.width() && i > p.current {
			more("› ", i)
			return
		}
		if i == p.current {
			style = brightStyle().Underline(!p.focused).Reverse(p.focused)
		}
		rest := bar.print(title, style)
		p.w.onClick(bar.upTo(rest), func() { p.open(p.tabs[i]) })
		bar = rest
	}
	bar.print(" ", plainStyle())
}

// explainEmpty says why a tab has nothing in it.
func explainEmpty(c canvas, text string) {
	c = c.inset(1, 1)
	c.paragraph(console.Wrap(text, c.width()), quietStyle())
}

func heading(c canvas, title string) (below canvas) {
	c.row(0).fill('─', quietStyle())
	c.row(0).print(" "+title+" ", headingStyle())
	_, below = c.split(1)
	return below
}
