package terminal

import (
	"image"
	"slices"

	"github.com/gdamore/tcell/v2"
)

const (
	// askAttributes is answered by every terminal, and in turn: its answer also
	// says that the terminal has dealt with everything sent before it.
	askAttributes = "\x1b[c"
	askSizes      = "\x1b[16t\x1b[?2;1;0S"
)

// usualCell is the size in pixels assumed for a cell when nothing tells.
var usualCell = image.Pt(8, 16)

// answers is what a terminal has said about itself.
type answers struct {
	heard    bool // it answered askAttributes
	sixel    bool
	cell     image.Point
	maxImage image.Point
}

// note records a reply, and reports whether it answers askAttributes.
func (a *answers) note(reply sequence) bool {
	switch {
	case reply.final == 'c' && len(reply.params) > 0:
		a.heard = true
		a.sixel = slices.Contains(reply.params[1:], 4) // the first number is the model
		return true
	case reply.final == 't' && reply.param(0) == 6:
		a.cell = image.Pt(reply.param(2), reply.param(1))
	case reply.final == 'S' && reply.param(0) == 2 && reply.param(1) == 0:
		a.maxImage = image.Pt(reply.param(2), reply.param(3))
	}
	return false
}

// cellSize returns the size of a cell in pixels, from the best source that is believable.
func (a answers) cellSize(window tcell.WindowSize) (size image.Point, known bool) {
	columns, rows := max(1, window.Width), max(1, window.Height)
	for _, cell := range []image.Point{
		a.cell,
		{window.PixelWidth / columns, window.PixelHeight / rows}, // rounding drops xterm's border
		{a.maxImage.X / columns, a.maxImage.Y / rows},
	} {
		// Some SSH clients make up square cells.
		if cell.X >= 4 && cell.X <= 64 && cell.Y > cell.X && cell.Y <= 3*cell.X {
			return cell, true
		}
	}
	return usualCell, false
}
