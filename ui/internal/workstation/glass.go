package workstation

import (
	"image"
	"slices"
	"time"

	"cathode/basic"
	"cathode/gfx"
	"cathode/keymaps"
	"cathode/machine"
)

// flashTime is how long FLASH stays one way round.
const flashTime = 300 * time.Millisecond

// border is the most columns and rows of the border's colour that show on each side.
var border = image.Point{6, 3}

// housing is the cells that the machine's screen could have, and those that were then drawn over.
type housing struct {
	area   image.Rectangle
	covers []image.Rectangle
}

// flash says which way round FLASH is, and for how much longer.
func (w *Workstation) flash() (on bool, left time.Duration) {
	now := time.Duration(w.Wall.Now().UnixNano())
	return now/flashTime%2 == 0, flashTime - now%flashTime
}

// drawMachine shows the machine's screen, with the notice if there is room for
// it or nowhere else, and reports whether it took that on.
func (w *Workstation) drawMachine(c canvas, framed bool) (noticeShown bool) {
	f := w.frame
	w.onClick(c.area, func() { w.panel.focused = false })
	lines := w.notice.lines(c.width()-2, 3)
	bare := !framed && !w.panel.shown // nothing else names the mode or a key
	if bare && len(lines) == 0 && w.wayBack() != "" && w.status.Activity != machine.Running {
		lines = []string{w.wayBack() + "; " + w.options.Keymap.Label(keymaps.Menu) + " opens the menu"}
	}
	spare := c.height() - f.Rows
	noticeShown = !w.panel.shown || spare >= len(lines)
	if !noticeShown {
		lines = nil
	}
	reserved := len(lines)
	if spare >= 8 { // so that the screen does not jump when a notice comes
		reserved = 3
	}
	rest, _ := c.split(c.height() - reserved)
	_, strip := c.split(c.height() - len(lines))
	if f.Picture == nil && spare < len(lines) { // it has to cover some of the text, so it keeps away from the cursor
		rest = c
		if f.Cursor.Y >= f.Rows/2 {
			strip, _ = c.split(len(lines))
		}
	}

	c.fill(' ', deskStyle())
	w.drawGlass(rest)
	w.housing.covers = append(w.housing.covers, strip.area)
	if bare && f.Picture != nil {
		w.drawMargin(canvas{w, image.Rect(c.area.Min.X, c.area.Min.Y, w.glass.Min.X-1, rest.area.Max.Y)})
	}
	strip.fill(' ', deskStyle())
	_, desk, _ := deskStyle().Decompose()
	strip.inset(1, 0).paragraph(lines, w.notice.style().Background(desk))
	return noticeShown
}

// drawGlass shows the machine's screen, inside its border.
func (w *Workstation) drawGlass(c canvas) {
	f := w.frame
	w.housing = housing{c.area, w.housing.covers[:0]}
	switch {
	case f.NeedsDots && w.screen.ShowsSixel():
		w.drawDots(c, f.Dots)
	case f.Overlaid:
		w.drawOverlaid(c)
	case f.Picture == nil:
		text := c.centred(f.Columns, f.Rows)
		w.drawBorder(c, text.area)
		w.glass = text.area
		w.drawText(text, 0, f.Rows)
	default:
		w.drawPicture(c)
	}
	if f.Picture == nil || w.status.Line != basic.Direct {
		w.typedBehind = false
	}
}

// drawMargin fits the mode and the way out beside a picture that has the whole window.
func (w *Workstation) drawMargin(c canvas) {
	words := []string{w.status.Mode, "", "^C", "stop", "", w.options.Keymap.Label(keymaps.Menu), "menu"}
	if c = c.part(0, 0, 4, len(words)); c.width() == 4 {
		c.fill(' ', plainStyle())
		c.paragraph(words, quietStyle())
	}
}

func (w *Workstation) drawBorder(c canvas, round image.Rectangle) {
	c.area = image.Rectangle{round.Min.Sub(border), round.Max.Add(border)}.Intersect(c.area)
	c.fill(' ', w.screen.Style(w.frame.Ink, w.frame.Border, false))
}

// drawDots shows a picture of the whole screen.
func (w *Workstation) drawDots(c canvas, dots *image.Paletted) {
	area := c.area
	if w.frame.Overlaid { // its letters are one dot thick, and uneven dots would spoil them
		area = w.screen.EvenArea(dots, w.frame.Aspect, area)
	}
	w.glass = w.screen.PictureRect(dots, w.frame.Aspect, area)
	w.drawBorder(c, w.glass)
	w.screen.DrawPicture(dots, w.frame.Aspect, area)
}

// drawOverlaid shows the picture with its text on it as the terminal's own. It
// is stretched a little, so that the rows of text are evenly spaced.
func (w *Workstation) drawOverlaid(c canvas) {
	f := w.frame
	natural := w.screen.PictureRect(f.Picture, f.Aspect, c.area)
	spacing := max(min((natural.Dy()+f.Rows/2)/f.Rows, c.height()/f.Rows), 1)
	glass := c.centred(max(natural.Dx(), f.Columns), spacing*f.Rows)
	w.glass = glass.area
	w.drawBorder(c, w.glass)
	w.screen.DrawGlyphs(f.Picture, w.glass)
	for y := range f.Rows {
		w.drawCaptions(glass.row(y*spacing+(spacing-1)/2), y)
	}
}

// drawCaptions puts each of a row's captions as near its place as the others and the edges allow.
func (w *Workstation) drawCaptions(c canvas, y int) {
	f := w.frame
	captions := slices.DeleteFunc(slices.Clone(f.Captions), func(caption gfx.Caption) bool { return caption.Start.Y != y })
	shifts, most := make([]int, len(captions)), 0 // from a cell's column to the terminal's
	for i, caption := range captions {
		last := captions[len(captions)-1]
		most = max(most, caption.Left*c.width()/f.Picture.Rect.Dx()-caption.Start.X)
		shifts[i] = max(min(most, c.width()-last.Start.X-last.Length), -captions[0].Start.X)
		if f.CursorShown && f.Cursor.Y == y {
			shifts[i] = min(shifts[i], c.width()-1-f.Cursor.X)
		}
	}
	for i, caption := range captions {
		for x := caption.Start.X; x < caption.Start.X+caption.Length; x++ {
			cell, at := f.Row(y)[x], c.area.Min.Add(image.Pt(x+shifts[i], 0))
			if !at.In(c.area) {
				continue
			}
			c.set(x+shifts[i], 0, cell.Rune, w.screen.Style(f.Ink, f.Paper, cell.Inverted(false)))
			if f.CursorShown && f.Cursor == image.Pt(x, y) && w.machineHasKeys() {
				w.screen.ShowCursor(at.X, at.Y)
			}
		}
	}
}

// drawPicture puts the rows of text that show under the picture. A line that
// is being typed behind it is shown there too, so that nobody types blind.
func (w *Workstation) drawPicture(c canvas) {
	f := w.frame
	first, end := f.PictureRows, f.Rows
	if w.status.Typing && f.CursorShown && f.Cursor.Y < first {
		rows := max(f.Rows-f.PictureRows, either(w.typedBehind, 4, 1))
		first, end = max(f.Cursor.Y+1-rows, 0), max(f.Cursor.Y+1, rows)
	}
	whole := c
	if c.height() > f.Rows+4 && c.width() > f.Columns+4 { // there is room for a border on every side
		c = c.inset(2, 1)
	}
	above, _ := c.split(c.height() - (end - first))
	w.glass = w.screen.PictureRect(f.Picture, f.PictureAspect(), above.area)
	w.drawBorder(whole, image.Rectangle{w.glass.Min, w.glass.Max.Add(image.Pt(0, end-first))})
	w.screen.DrawPicture(f.Picture, f.PictureAspect(), above.area)

	top := max(w.glass.Max.Y-c.area.Min.Y, 0)
	text := c.part(0, top, c.width(), top+end-first)
	text.centred(w.glass.Dx(), end-first).fill(' ', w.screen.Style(f.Ink, f.Paper, false))
	w.drawText(text.centred(f.Columns, end-first), first, end)
}

// drawText shows some of the machine's rows. If they do not fit, they scroll with the cursor.
func (w *Workstation) drawText(c canvas, first, end int) {
	f := w.frame
	flashOn, left := w.flash()
	if f.Flashes() {
		w.alarm.Reset(left)
	}
	corner := image.Pt(
		min(max(f.Cursor.X-c.width()+1, 0), f.Columns-c.width()),
		min(max(f.Cursor.Y-c.height()+1, first), end-c.height()),
	)
	normal, inverse := w.screen.Style(f.Ink, f.Paper, false), w.screen.Style(f.Ink, f.Paper, true)
	show := func(x, y int, cell gfx.Cell) {
		if like, redefined := f.Likeness[cell.Rune]; redefined {
			cell.Rune = like
		}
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
