package workstation

import (
	"image"
	"strconv"
	"unicode"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/uniseg"
)

// canvas is a part of the window. Nothing drawn on it goes outside, and no
// text is ever taken for a colour tag or an escape sequence.
type canvas struct {
	w    *Workstation
	area image.Rectangle
}

func (c canvas) width() int  { return max(c.area.Dx(), 0) }
func (c canvas) height() int { return max(c.area.Dy(), 0) }

// part is given from the canvas's own corner.
func (c canvas) part(x0, y0, x1, y1 int) canvas {
	r := image.Rectangle{image.Pt(x0, y0), image.Pt(x1, y1)}
	return canvas{c.w, r.Add(c.area.Min).Intersect(c.area)}
}

func (c canvas) row(y int) canvas       { return c.part(0, y, c.width(), y+1) }
func (c canvas) from(x int) canvas      { return c.part(x, 0, c.width(), c.height()) }
func (c canvas) inset(x, y int) canvas  { return c.part(x, y, c.width()-x, c.height()-y) }
func (c canvas) rightmost(n int) canvas { return c.from(max(c.width()-n, 0)) }

// split gives the rows above y, and the rest.
func (c canvas) split(y int) (above, below canvas) {
	return c.part(0, 0, c.width(), y), c.part(0, y, c.width(), c.height())
}

// centred gives a part of a given size, or as near as fits.
func (c canvas) centred(width, height int) canvas {
	x, y := max((c.width()-width)/2, 0), max((c.height()-height)/2, 0)
	return c.part(x, y, x+width, y+height)
}

func (c canvas) set(x, y int, r rune, style tcell.Style) {
	if p := c.area.Min.Add(image.Pt(x, y)); p.In(c.area) {
		c.w.screen.SetContent(p.X, p.Y, r, nil, style)
	}
}

func (c canvas) fill(r rune, style tcell.Style) { c.w.screen.FillRect(c.area, r, style) }

// restyle changes what has been drawn.
func (c canvas) restyle(change func(tcell.Style) tcell.Style) {
	for y := c.area.Min.Y; y < c.area.Max.Y; y++ {
		for x := c.area.Min.X; x < c.area.Max.X; x++ {
			text, style, _ := c.w.screen.Get(x, y)
			c.w.screen.Put(x, y, text, change(style))
		}
	}
}

// print writes on the top row, with an ellipsis if it does not fit, and gives what is left to its right.
func (c canvas) print(text string, style tcell.Style) canvas {
	x := 0
	for _, r := range text {
		if !unicode.IsGraphic(r) {
			r = '?'
		}
		width := uniseg.StringWidth(string(r))
		if x+width > c.width() {
			c.set(c.width()-1, 0, '…', style)
			return c.from(c.width())
		}
		if width > 0 {
			c.set(x, 0, r, style)
		}
		x += width
	}
	return c.from(x)
}

// upTo is the part of the top row before rest, which is what print gave.
func (c canvas) upTo(rest canvas) image.Rectangle {
	return c.part(0, 0, c.width()-rest.width(), 1).area
}

func (c canvas) paragraph(lines []string, style tcell.Style) {
	for y, line := range lines {
		c.row(y).print(line, style)
	}
}

// frame draws a border and gives its inside.
func (c canvas) frame(style tcell.Style) canvas {
	right, bottom := c.width()-1, c.height()-1
	c.row(0).fill('─', style)
	c.row(bottom).fill('─', style)
	for y := range bottom {
		c.set(0, y, '│', style)
		c.set(right, y, '│', style)
	}
	c.set(0, 0, '┌', style)
	c.set(right, 0, '┐', style)
	c.set(0, bottom, '└', style)
	c.set(right, bottom, '┘', style)
	return c.inset(1, 1)
}

// hint is a key and what it does, which a click does too.
type hint struct {
	key, label string
	do         func()
}

// flow shares hints out among rows of a given width.
func flow(hints []hint, width int) (rows [][]hint) {
	left := 0
	for _, h := range hints {
		need := len(h.key) + 1 + len(h.label)
		if need > left {
			rows, left = append(rows, nil), width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], h)
		left -= need + 2
	}
	return rows
}

func (c canvas) hints(rows [][]hint) {
	for y, hints := range rows {
		row := c.row(y)
		for _, h := range hints {
			rest := row.print(h.key, keyStyle()).from(1).print(h.label, plainStyle())
			c.w.onClick(row.upTo(rest), h.do)
			row = rest.from(2)
		}
	}
}

func itoa(n int) string { return strconv.Itoa(n) }

func either[T string | rune | int](condition bool, ifTrue, ifFalse T) T {
	if condition {
		return ifTrue
	}
	return ifFalse
}
