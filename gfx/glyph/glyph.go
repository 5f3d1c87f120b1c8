// Package glyph draws a picture with characters, for terminals that cannot show pixels.
package glyph

import (
	"image"

	"cathode/gfx/raster"
)

// Cell is one character of a picture. Its colours are indexes into the picture's palette.
type Cell struct {
	Rune                   rune
	Foreground, Background uint8
}

// Render stretches picture over size columns and rows, and returns the cells row by row.
func Render(picture *image.Paletted, set Set, size image.Point) []Cell {
	if size.X <= 0 || size.Y <= 0 {
		return nil
	}
	font := set.font()
	dots := font.scale(picture, size)
	colours := raster.Colours(dots)
	commonness := places(colours)
	paper := colours[len(colours)-1]

	return font.cells(dots, func(colours []uint8) Cell {
		// A cell has two colours. All but its commonest become the foreground,
		// since a line may change colour from dot to dot.
		rarest, commonest := colours[0], colours[0]
		for _, colour := range colours[1:] {
			if commonness[colour] < commonness[rarest] {
				rarest = colour
			} else if commonness[colour] > commonness[commonest] {
				commonest = colour
			}
		}
		if set != Braille {
			return Cell{font.shape(colours, commonest), rarest, commonest}
		}
		// Braille dots do not cover their cell, so solid fills would have ragged edges.
		if rarest == commonest {
			commonest = paper
		}
		return Cell{font.shape(colours, commonest), rarest, paper}
	})
}

// places maps each of the colours to its position in the list.
func places(colours []uint8) (place [256]uint8) {
	for i, colour := range colours {
		place[colour] = uint8(i)
	}
	return place
}

// scale returns picture with a pixel for each dot of size cells.
func (f font) scale(picture *image.Paletted, size image.Point) *image.Paletted {
	return raster.Scale(picture, image.Pt(size.X*f.dots.X, size.Y*f.dots.Y))
}

// cells cuts dots into cells, and has choose make each from its colours in reading order.
func (f font) cells(dots *image.Paletted, choose func(colours []uint8) Cell) []Cell {
	colours := make([]uint8, 0, f.dots.X*f.dots.Y)
	cells := make([]Cell, 0, len(dots.Pix)/cap(colours))
	for top := 0; top < dots.Rect.Dy(); top += f.dots.Y {
		for left := 0; left < dots.Rect.Dx(); left += f.dots.X {
			colours = colours[:0]
			for y := top; y < top+f.dots.Y; y++ {
				for x := left; x < left+f.dots.X; x++ {
					colours = append(colours, dots.Pix[y*dots.Stride+x])
				}
			}
			cells = append(cells, choose(colours))
		}
	}
	return cells
}

// shape returns the character that covers every dot not of the background colour.
func (f font) shape(colours []uint8, background uint8) rune {
	shape := 0
	for dot, colour := range colours {
		if colour != background {
			shape |= 1 << dot
		}
	}
	return f.runes[shape]
}
