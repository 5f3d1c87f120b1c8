package raster

import (
	"slices"
	"strings"
)

// The pixels of a terminal's cell, as Character draws it.
const (
	CharacterWidth  = 8
	CharacterHeight = 2 * cellHeight
)

// Character gives the shape of a rune in a terminal's cell: its rows from the
// top, with bit 7 at the left. Lines and blocks reach the cell's edges. A rune
// that we have no shape for is not known, and gets the same stand-in as all such.
func Character(r rune) (rows [CharacterHeight]byte, known bool) {
	const (
		// Each has a bit of its place for up, down, left and right, or for a quarter in reading order.
		lines    = "\x00╵╷│╴┘┐┤╶└┌├─┴┬┼"
		quarters = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
		middle   = CharacterHeight/2 - 1
	)
	line, quarter := slices.Index([]rune(lines), r), slices.Index([]rune(quarters), r)
	shape := Shape(r)
	for y := range rows {
		switch {
		case line > 0:
			rows[y] = byte(line>>min(y/middle, 1)&1) * 0x10
			if y == middle {
				rows[y] = byte(line>>2&1*0xF0 | line>>3*0x1F | 0x10)
			}
		case quarter > 0:
			half := quarter >> (y / cellHeight * 2)
			rows[y] = byte(half&1*0xF0 | half>>1&1*0x0F)
		case r == '░':
			rows[y] = 0x88 >> (y % 2 * 2)
		case r == '▒':
			rows[y] = 0xAA >> (y % 2)
		case '⠀' <= r && r <= '⣿':
			left, right := [...]int{0, 1, 2, 6}[y/4], [...]int{3, 4, 5, 7}[y/4]
			rows[y] = byte(r>>left&1*0xE0|r>>right&1*0x0E) * byte(min(y%4, 1))
		default: // a row lower than twice its place, which centres a capital
			rows[y], known = shape[max(y-1, 0)/2]*byte(min(y, 1)), ' ' <= r && r <= '~' || strings.ContainsRune(signs, r)
			continue
		}
		known = true
	}
	return rows, known
}
