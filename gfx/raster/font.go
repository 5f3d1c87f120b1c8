package raster

import (
	_ "embed"
	"slices"
	"strings"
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

const signs = "‹›…·←↑→↓▶▸▾◆●♪✗£"

var fontLines = strings.Split(fontArt, "\n")

// fontRow returns row y of a character's shape, with '#' for ink.
func fontRow(r rune, y int) string {
	const perBand, bandHeight, other = 16, cellHeight + 2, 0x7f
	if r < ' ' || r > other {
		r = other + 1 + rune(slices.Index([]rune(signs), r))
	}
	i := int(r - ' ')
	return fontLines[i/perBand*bandHeight+1+y][i%perBand*cellWidth:][:shapeWidth]
}

// Shape gives an ASCII character of our font, for a machine that draws its own
// dots: eight rows from the top, with bit 7 at the left. It takes bits 6 to 2.
func Shape(r rune) (rows [cellHeight]byte) {
	for y := range rows {
		for x, dot := range fontRow(r, y) {
			if dot == '#' {
				rows[y] |= 0x40 >> x
			}
		}
	}
	return rows
}
