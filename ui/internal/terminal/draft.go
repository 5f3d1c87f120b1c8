package terminal

import (
	"image"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/uniseg"
)

// draft is the frame that is being drawn. tcell sends a cell again whenever it
// has been written over, even if it ends as it was, and tview clears the screen
// for every frame. So drawing goes here, and tcell is told only what differs.
type draft struct {
	size               image.Point
	cells, sent        []cell
	cursor, sentCursor image.Point
}

type cell struct {
	text  string
	style tcell.Style
}

var noCursor = image.Pt(-1, -1)

func (s *Screen) cellAt(x, y int) *cell {
	if d := &s.draft; image.Pt(x, y).In(image.Rectangle{Max: d.size}) {
		return &d.cells[y*d.size.X+x]
	}
	return new(cell)
}

// Clear starts a frame, of the terminal's present size.
func (s *Screen) Clear() { s.Fill(' ', tcell.StyleDefault) }

// Fill is Clear with a character and a style.
func (s *Screen) Fill(r rune, style tcell.Style) {
	d := &s.draft
	if size := image.Pt(s.Size()); size != d.size {
		d.size, d.cells, d.sent = size, make([]cell, size.X*size.Y), make([]cell, size.X*size.Y)
	}
	filler := cell{string(r), style}
	for i := range d.cells {
		d.cells[i] = filler
	}
}

// SetContent is as in tcell.Screen, as are Put, Get, GetContent, ShowCursor and HideCursor.
func (s *Screen) SetContent(x, y int, r rune, combining []rune, style tcell.Style) {
	const ascii = " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"
	if i := int(r - ' '); 0 <= i && i < len(ascii) && len(combining) == 0 {
		*s.cellAt(x, y) = cell{ascii[i : i+1], style} // which allocates nothing
	} else {
		*s.cellAt(x, y) = cell{string(r) + string(combining), style}
	}
}

// Put draws the first character of a text.
func (s *Screen) Put(x, y int, text string, style tcell.Style) (rest string, width int) {
	first, rest, width, _ := uniseg.FirstGraphemeClusterInString(text, -1)
	*s.cellAt(x, y) = cell{first, style}
	return rest, width
}

// Get gives what has been drawn.
func (s *Screen) Get(x, y int) (text string, style tcell.Style, width int) {
	c := s.cellAt(x, y)
	return c.text, c.style, max(uniseg.StringWidth(c.text), 1)
}

// GetContent is Get in runes.
func (s *Screen) GetContent(x, y int) (r rune, combining []rune, style tcell.Style, width int) {
	text, style, width := s.Get(x, y)
	runes := []rune(text)
	if len(runes) == 0 {
		return ' ', nil, style, width
	}
	return runes[0], runes[1:], style, width
}

// ShowCursor places the cursor.
func (s *Screen) ShowCursor(x, y int) { s.draft.cursor = image.Pt(x, y) }

// HideCursor takes it away.
func (s *Screen) HideCursor() { s.draft.cursor = noCursor }

// commit hands tcell the changes, and reports whether there were any.
func (s *Screen) commit() (changed bool) {
	d := &s.draft
	for i, c := range d.cells {
		if c != d.sent[i] {
			s.Screen.Put(i%d.size.X, i/d.size.X, c.text, c.style)
			d.sent[i], changed = c, true
		}
	}
	if d.cursor != d.sentCursor {
		s.Screen.ShowCursor(d.cursor.X, d.cursor.Y)
		d.sentCursor, changed = d.cursor, true
	}
	return changed
}
