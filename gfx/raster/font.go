package raster

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// The size of a character's cell, and of its shape, which starts one dot in.
const (
	cellWidth, cellHeight = 7, 8
	shapeWidth            = 5
)

// fontArt draws ASCII in bands of 16 characters, a cell apart. A band is a line
// of labels, a line for each row of dots, and a blank line. The place of DEL
// holds the shape for every other rune, but for the signs in the last band.
//
//go:embed font.txt
var fontArt string

const (
	perBand, bandHeight = 16, cellHeight + 2
	signs               = "‹›…·←↑→↓▶▸▾◆●♪✗£"
)

// font is fontArt as Shape gives it, read when it is first wanted.
var font struct {
	read   sync.Once
	shapes [7 * perBand][cellHeight]byte
}

func readFont() {
	lines := strings.Split(fontArt, "\n")
	for i := range font.shapes {
		for y := range cellHeight {
			for x, dot := range lines[i/perBand*bandHeight+1+y][i%perBand*cellWidth:][:shapeWidth] {
				if dot == '#' {
					font.shapes[i][y] |= 0x40 >> x
				}
			}
		}
	}
}

// Shape gives a character of our font, for a machine that draws its own
// dots: eight rows from the top, with bit 7 at the left. It takes bits 6 to 2.
func Shape(r rune) [cellHeight]byte {
	const other = 0x7f
	if r < ' ' || r > other {
		r = other + 1 + rune(slices.Index([]rune(signs), r))
	}
	font.read.Do(readFont)
	return font.shapes[r-' ']
}
