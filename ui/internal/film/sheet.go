package film

import (
	"image"
	"image/color"
	"slices"

	"github.com/gdamore/tcell/v2"

	"cathode/basic/ascii"
	"cathode/gfx/animation"
	"cathode/gfx/raster"
)

// sheet is a picture of cells, which are painted only when they change. Its palette only grows.
type sheet struct {
	*image.Paletted
	size, cell image.Point // in cells; in pixels
	painted    []Cell
	shapes     map[rune][raster.CharacterHeight]byte
	numbers    map[tcell.Color]uint8
}

func newSheet(size image.Point, scale int) *sheet {
	s := &sheet{
		size: size, cell: image.Pt(raster.CharacterWidth, raster.CharacterHeight).Mul(scale), painted: make([]Cell, size.X*size.Y),
		shapes: map[rune][raster.CharacterHeight]byte{}, numbers: map[tcell.Color]uint8{},
	}
	s.Paletted = image.NewPaletted(s.pixels(image.Rectangle{Max: size}), nil)
	return s
}

func (s *sheet) pixels(cells image.Rectangle) image.Rectangle {
	return image.Rect(cells.Min.X*s.cell.X, cells.Min.Y*s.cell.Y, cells.Max.X*s.cell.X, cells.Max.Y*s.cell.Y)
}

// claim records what a cell is to hold, and reports whether that has yet to be painted.
func (s *sheet) claim(at image.Point, cell Cell) (changed bool) {
	painted := &s.painted[at.Y*s.size.X+at.X]
	changed, *painted = *painted != cell, cell
	return changed
}

func (s *sheet) put(at image.Point, cell Cell) {
	if !s.claim(at, cell) {
		return
	}
	colours := [2]uint8{s.penNumber(cell.Paper, tcell.ColorBlack), s.penNumber(cell.Ink, tcell.ColorSilver)}
	if cell.Reverse {
		colours[0], colours[1] = colours[1], colours[0]
	}
	shape := s.shape(cell.Rune)
	if cell.Underline {
		shape[len(shape)-1] = 0xFF
	}
	scale, offset := s.cell.X/raster.CharacterWidth, s.PixOffset(at.X*s.cell.X, at.Y*s.cell.Y)
	for _, bits := range shape {
		for range scale {
			row := s.Pix[offset:][:0]
			for x := range raster.CharacterWidth {
				for range scale {
					row = append(row, colours[bits<<x>>7])
				}
			}
			offset += s.Stride
		}
	}
}

// shape gives a letter that the font lacks that of the nearest one in ASCII.
func (s *sheet) shape(r rune) [raster.CharacterHeight]byte {
	shape, known := s.shapes[r]
	if known {
		return shape
	}
	if shape, known = raster.Character(r); !known {
		if like, _ := ascii.Bytes(string(r)); len(like) > 0 && like[0] != '?' {
			shape, _ = raster.Character(rune(like[0]))
		}
	}
	s.shapes[r] = shape
	return shape
}

func (s *sheet) penNumber(colour, usual tcell.Color) uint8 {
	if !colour.Valid() {
		colour = usual
	}
	number, known := s.numbers[colour]
	if !known {
		r, g, b := colour.RGB()
		number = s.number(color.RGBA{uint8(r), uint8(g), uint8(b), 255})
		s.numbers[colour] = number
	}
	return number
}

// number gives a colour's place in the palette, or once that is full the nearest one's.
func (s *sheet) number(colour color.Color) uint8 {
	if !slices.Contains(s.Palette, colour) && len(s.Palette) < animation.MaxColours {
		s.Palette = append(s.Palette, colour)
	}
	return uint8(s.Palette.Index(colour))
}
