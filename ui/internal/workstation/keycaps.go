package workstation

import (
	"slices"

	"github.com/gdamore/tcell/v2"

	"cathode/machine"
	"cathode/ui/internal/console"
)

// keycapsTab shows the machine's own keyboard, whose keys can be clicked.
type keycapsTab struct{ w *Workstation }

func (t *keycapsTab) title() string       { return "Keyboard" }
func (t *keycapsTab) key(*tcell.EventKey) {}
func (t *keycapsTab) hints() []hint       { return nil }

// offer has the tab in the panel just while the machine has keys to show. It
// comes to the front for someone who is to type on them.
func (t *keycapsTab) offer(p *panel) {
	_, wanted := t.w.Machine.(machine.Keycapped)
	switch i := slices.Index(p.tabs, tab(t)); {
	case wanted && i < 0:
		p.tabs = append(p.tabs, t)
		if t.w.options.Keymap.Original() {
			p.current = len(p.tabs) - 1
		}
	case !wanted && i >= 0:
		p.tabs = slices.Delete(p.tabs, i, i+1)
		p.current %= len(p.tabs)
	}
}

// draw puts the right hand's keys below the left's if the panel is narrow.
func (t *keycapsTab) draw(c canvas, _ bool) {
	const leastWidth, widest = 7, 11
	keyboard, shown := t.w.Machine.(machine.Keycapped)
	if !shown {
		return
	}
	rows, note := keyboard.Keycaps()
	if c = c.from(1); c.width() < leastWidth*len(rows[0]) {
		for i, row := range rows {
			rows = append(rows, row[len(row)/2:])
			rows[i] = row[:len(row)/2]
		}
	}
	width, height, gap := min(c.width()/len(rows[0]), widest), 2, 0
	if c.height() >= 4*len(rows)+3 {
		height, gap = 4, 1
	}
	for y, row := range rows {
		for x, keycap := range row {
			face := tcell.Color237
			if gap == 0 && (x+y)%2 == 1 { // chequering tells the keys apart
				face = tcell.Color234
			}
			t.drawKey(c.part(x*width, y*height, (x+1)*width-gap, (y+1)*height-gap), keycap, face)
		}
	}
	_, c = c.split(height * len(rows))
	c.paragraph(console.Wrap(note, c.width()), quietStyle())
}

// drawKey has the shifted legend in red, as the original does.
func (t *keycapsTab) drawKey(c canvas, keycap machine.Keycap, face tcell.Color) {
	c.fill(' ', plainStyle().Background(face))
	rest := c.row(0).print(keycap.Name, brightStyle().Background(face))
	if c.height() > 2 {
		rest = c.row(1)
	}
	rest.rightmost(len([]rune(keycap.Shifted))).print(keycap.Shifted, plainStyle().Foreground(tcell.Color210).Background(face))
	c.row(c.height()-1).print(keycap.Plain, plainStyle().Background(face))
	t.w.onClick(c.area, func() { t.w.press([]machine.Key{keycap.Key}) })
}
