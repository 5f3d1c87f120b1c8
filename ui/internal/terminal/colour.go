package terminal

import (
	"image/color"

	"github.com/gdamore/tcell/v2"
)

// Style returns the style for text in a machine's colours. Ink and paper that
// differ stay apart however few colours the terminal has; with none, only
// inverse shows.
func (s *Screen) Style(ink, paper color.RGBA, inverse bool) tcell.Style {
	if s.colours.none() {
		return tcell.StyleDefault.Reverse(inverse)
	}
	if inverse {
		ink, paper = paper, ink
	}
	foreground, background := s.colours.nearest(ink), s.colours.nearest(paper)
	if foreground == background && ink != paper {
		foreground = s.colours.against(background)
	}
	return tcell.StyleDefault.Foreground(foreground).Background(background)
}

// colours maps true colours to those of a terminal.
type colours struct {
	count   int
	matches map[color.RGBA]tcell.Color // spares searching the 256
}

func newColours(count int) colours {
	return colours{count, map[color.RGBA]tcell.Color{}}
}

func (c colours) none() bool { return c.count < 8 }

func (c colours) nearest(want color.RGBA) tcell.Color {
	exact := tcell.NewRGBColor(int32(want.R), int32(want.G), int32(want.B))
	switch {
	case c.count > 256:
		return exact
	case c.count < 256:
		return byHue(want)
	}
	match, ok := c.matches[want]
	if !ok {
		var fixed []tcell.Color // themes redefine the first 16
		for i := 16; i < 256; i++ {
			fixed = append(fixed, tcell.PaletteColor(i))
		}
		match = tcell.FindColor(exact, fixed)
		c.matches[want] = match
	}
	return match
}

// against returns black or white, whichever stands out from background.
func (c colours) against(background tcell.Color) tcell.Color {
	if r, g, b := background.RGB(); 3*r+6*g+b > 1000 {
		return c.nearest(color.RGBA{A: 255})
	}
	return c.nearest(color.RGBA{R: 255, G: 255, B: 255, A: 255})
}

// byHue picks one of the eight ANSI colours, whose shades are anyone's guess.
// Going by distance would turn dark colours black and pale ones white.
func byHue(c color.RGBA) tcell.Color {
	low, high := int(min(c.R, c.G, c.B)), int(max(c.R, c.G, c.B))
	switch {
	case high < 48:
		return tcell.ColorBlack
	case high-low < high/4:
		return tcell.ColorSilver
	}
	index := 0
	for bit, level := range [...]uint8{c.R, c.G, c.B} {
		if int(level) > (low+high)/2 {
			index |= 1 << bit
		}
	}
	return tcell.PaletteColor(index)
}
