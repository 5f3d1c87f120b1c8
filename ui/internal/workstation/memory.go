package workstation

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gdamore/tcell/v2"
)

// memoryTab shows memory in hexadecimal.
type memoryTab struct {
	w *Workstation
	list
}

const bytesInRow = 8

func (t *memoryTab) title() string          { return "Memory" }
func (t *memoryTab) key(ev *tcell.EventKey) { t.list.key(ev) }
func (t *memoryTab) hints() []hint          { return []hint{{"G", "Go to", t.askAddress}} }

func (t *memoryTab) askAddress() {
	t.w.ask("Address, in hexadecimal", "", func(answer string) {
		address, err := strconv.ParseUint(strings.Trim(answer, "$ "), 16, 16)
		if err != nil {
			t.w.complain("An address is from 0 to FFFF.")
			return
		}
		t.selected, t.top = int(address/bytesInRow), int(address/bytesInRow)
	})
}

func (t *memoryTab) draw(c canvas, focused bool) {
	if t.w.status.Unmapped {
		c.print("No map of its memory is known.", quietStyle())
		return
	}
	t.list.draw(c, rows{
		count: 0x10000 / bytesInRow, highlight: focused, clicked: func(bool) { t.w.panel.focused = true },
		draw: func(i int, c canvas) {
			c = c.print(fmt.Sprintf("%04X", i*bytesInRow), headingStyle())
			for n := range bytesInRow {
				b, style := t.w.Machine.Peek(uint16(i*bytesInRow+n)), plainStyle()
				if b == 0 {
					style = quietStyle()
				}
				c.from(1+3*n).print(fmt.Sprintf("%02X", b), style)
				if r := rune(b & 0x7F); ' ' <= r && r < 0x7F {
					c.set(1+3*bytesInRow+n, 0, r, literalStyle())
				} else {
					c.set(1+3*bytesInRow+n, 0, '.', quietStyle())
				}
			}
		},
	})
}
