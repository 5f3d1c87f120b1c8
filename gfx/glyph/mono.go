package glyph

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"cathode/gfx/raster"
)

// RenderMono is Render for a terminal without colours: the runes alone show the
// picture, covering all but its darkest colour. The cells' colours are zero.
func RenderMono(picture *image.Paletted, set Set, size image.Point) []Cell {
	if size.X <= 0 || size.Y <= 0 {
		return nil
	}
	font := set.font()
	return font.cells(light(font.scale(picture, size)), func(lit []uint8) Cell {
		return Cell{Rune: font.shape(lit, 0)}
	})
}

// light returns 1 for each dot that is lit and 0 for the rest. A fill is left
// dark where it meets a rarer colour, so that what is drawn on it still shows.
func light(dots *image.Paletted) *image.Paletted {
	brightness := func(colour uint8) uint8 { return color.GrayModel.Convert(dots.Palette[colour]).(color.Gray).Y }
	colours := raster.Colours(dots)
	commonness := places(colours)
	dark := slices.MinFunc(colours, func(a, b uint8) int { return cmp.Compare(brightness(a), brightness(b)) })
	flooded := len(colours) == 1 && brightness(dark) > 0

	width, height := dots.Rect.Dx(), dots.Rect.Dy()
	outlines := func(x, y int) bool {
		own := dots.Pix[y*width+x]
		meetsRarer := false
		for ny := max(0, y-1); ny < min(height, y+2); ny++ {
			for _, colour := range dots.Pix[ny*width:][max(0, x-1):min(width, x+2)] {
				if colour == dark {
					return false // a line or a rim, which must stay whole
				}
				meetsRarer = meetsRarer || commonness[colour] < commonness[own]
			}
		}
		return meetsRarer
	}
	lit := image.NewPaletted(dots.Rect, nil)
	for i, colour := range dots.Pix {
		if flooded || colour != dark && !outlines(i%width, i/width) {
			lit.Pix[i] = 1
		}
	}
	return lit
}
