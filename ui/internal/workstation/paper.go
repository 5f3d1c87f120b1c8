package workstation

import (
	"bytes"

	"github.com/gdamore/tcell/v2"

	"cathode/ui/internal/console"
)

// paperTab shows the text that the printer has printed.
type paperTab struct {
	w *Workstation
	list
	starts []int // of the lines found so far
	read   int
}

func (t *paperTab) title() string          { return "Printer" }
func (t *paperTab) key(ev *tcell.EventKey) { t.list.key(ev) }
func (t *paperTab) hints() []hint          { return nil }

func (t *paperTab) draw(c canvas, focused bool) {
	paper := t.w.printer.Paper()
	if len(paper) == 0 {
		explainEmpty(c, "What the machine prints on paper, after PR#1 or with LPRINT, comes here and goes to printer.txt.")
		return
	}
	following := t.atEnd()
	for ; t.read < len(paper); t.read++ {
		if t.read == 0 || paper[t.read-1] == '\n' {
			t.starts = append(t.starts, t.read)
		}
	}
	if following {
		t.selected = len(t.starts)
	}
	width := max(c.width()-1, 1)
	line := func(i int) []string {
		text, _, _ := bytes.Cut(paper[t.starts[i]:min(t.starts[i]+width*c.height(), len(paper))], []byte{'\n'})
		return console.Wrap(string(text), width)
	}
	t.list.draw(c, rows{
		count: len(t.starts), highlight: focused, clicked: func(bool) { t.w.panel.focused = true },
		height: func(i int) int { return max(len(line(i)), 1) },
		draw:   func(i int, c canvas) { c.from(1).paragraph(line(i), plainStyle()) },
	})
}
