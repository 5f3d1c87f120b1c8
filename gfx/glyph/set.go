package glyph

import "image"

// Set is a family of characters that divide a cell into dots.
type Set uint8

// The sets, with their dots across and down.
const (
	Half     Set = iota // 1x2
	Quadrant            // 2x2
	Sextant             // 2x3
	Braille             // 2x4
	ASCII               // 2x2, roughly
)

// font holds a set's characters, indexed by their dots: a bit each, in reading order.
type font struct {
	dots  image.Point
	runes []rune
}

func (s Set) font() font {
	switch s {
	case Half:
		return font{image.Pt(1, 2), []rune(" ▀▄█")}
	case Quadrant:
		return font{image.Pt(2, 2), []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")}
	case Sextant:
		return font{image.Pt(2, 3), sextants()}
	case Braille:
		return font{image.Pt(2, 4), braille()}
	}
	return font{image.Pt(2, 2), []rune(" `'\",[/F.\\]7_LJ#")}
}

// sextants follows Unicode, which leaves out the four shapes that it had already.
func sextants() []rune {
	older := map[int]rune{0: ' ', 0b010101: '▌', 0b101010: '▐', 0b111111: '█'}
	runes := make([]rune, 64)
	next := '\U0001FB00'
	for shape := range runes {
		r, ok := older[shape]
		if !ok {
			r = next
			next++
		}
		runes[shape] = r
	}
	return runes
}

// braille follows the numbering of braille dots: three down the left, three
// down the right, then the bottom pair.
func braille() []rune {
	runes := make([]rune, 256)
	for shape := range runes {
		runes[shape] = '\u2800'
		for dot, number := range [...]int{1, 4, 2, 5, 3, 6, 7, 8} {
			runes[shape] |= rune(shape>>dot&1) << (number - 1)
		}
	}
	runes[0] = ' '
	return runes
}
