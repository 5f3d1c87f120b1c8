package workstation

import (
	"image"
	"time"

	"cathode/gfx"
	"cathode/machine"
)

// flashTime is how long FLASH stays one way round.
const flashTime = 300 * time.Millisecond

// drawMachine shows the machine's screen inside its border, with the notice
// if there is room for it or nowhere else, and reports whether it took that on.
func (w *Workstation) drawMachine(c canvas, framed bool) (noticeShown bool) {
	f := w.frame
	w.onClick(c.area, func() { w.panel.focused = false })
	c.fill(' ', w.screen.Style(f.Ink, f.Border, false))

	bare := !framed && !w.panel.shown // nothing else can say how to get back
	lines, style := w.notice.lines(c.width()-2, 3), w.notice.style()
	if back := w.wayBack(); bare && len(lines) == 0 && back != "" && w.status.Activity != machine.Running && w.status.Typing {
		lines = []string{back}
	}
	spare := c.height() - f.Rows
	noticeShown = !w.panel.shown || spare >= 2*len(lines)
	if !noticeShown {
		lines = nil
	}

	rest, strip := c, canvas{w: w}
	switch {
	case f.Picture != nil:
		rest, strip = c.split(c.height() - len(lines))
	case spare >= len(lines):
		_, strip = c.split(c.height() - len(lines))
		if spare < 2*len(lines) {
			rest, _ = c.split(c.height() - len(lines))
		}
	case f.Cursor.Y < f.Rows/2: // it has to cover some of the text, so it keeps away from the cursor
		_, strip = c.split(c.height() - len(lines))
	default:
		strip, _ = c.split(len(lines))
	}
	if f.Picture == nil {
		w.glass = rest.centred(f.Columns, f.Rows).area
		w.drawText(rest.centred(f.Columns, f.Rows), 0, f.Rows)
	} else {
		w.drawPicture(rest)
	}
	strip.fill(' ', plainStyle)
	strip.inset(1, 0).paragraph(lines, style)
	return noticeShown
}

// drawPicture puts the rows of text that show under the picture. A line that
// is being typed behind it is shown there too, so that nobody types blind.
func (w *Workstation) drawPicture(c canvas) {
	f := w.frame
	first, end := f.PictureRows, f.Rows
	if w.status.Typing && f.CursorShown && f.Cursor.Y < first {
		first, end = f.Cursor.Y, f.Cursor.Y+1
		if f.PictureRows < f.Rows {
			first, end = max(end-(f.Rows-f.PictureRows), 0), max(end, f.Rows-f.PictureRows)
		}
	}
	if c.height() > f.Rows+4 && c.width() > f.Columns+4 { // there is room for a border on every side
		c = c.inset(2, 1)
	}
	above, _ := c.split(c.height() - (end - first))
	w.glass = w.screen.PictureRect(f.Picture, f.PictureAspect(), above.area)
	w.screen.DrawPicture(f.Picture, f.PictureAspect(), above.area)

	top := max(w.glass.Max.Y-c.area.Min.Y, 0)
	text := c.part(0, top, c.width(), top+end-first)
	text.centred(w.glass.Dx(), end-first).fill(' ', w.screen.Style(f.Ink, f.Paper, false))
	w.drawText(text.centred(f.Columns, end-first), first, end)
}

// drawText shows some of the machine's rows. If they do not fit, they scroll with the cursor.
func (w *Workstation) drawText(c canvas, first, end int) {
	f := w.frame
	flashOn := time.Now().UnixNano()/int64(flashTime)%2 == 0
	if f.Flashes() {
		w.alarm.Reset(flashTime - time.Duration(time.Now().UnixNano())%flashTime)
	}
	corner := image.Pt(
		min(max(f.Cursor.X-c.width()+1, 0), f.Columns-c.width()),
		min(max(f.Cursor.Y-c.height()+1, first), end-c.height()),
	)
	normal, inverse := w.screen.Style(f.Ink, f.Paper, false), w.screen.Style(f.Ink, f.Paper, true)
	show := func(x, y int, cell gfx.Cell) {
		if cell.Inverted(flashOn) {
			c.set(x, y, cell.Rune, inverse)
		} else {
			c.set(x, y, cell.Rune, normal)
		}
	}
	for y := range c.height() {
		for x := range c.width() {
			show(x, y, f.Row(corner.Y + y)[corner.X+x])
		}
	}
	if at := f.Cursor.Sub(corner).Add(c.area.Min); f.CursorShown && at.In(c.area) && w.machineHasKeys() {
		w.screen.ShowCursor(at.X, at.Y)
	}
}
