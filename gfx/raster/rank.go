package raster

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"slices"
)

// rank orders the dots that compete for a pixel; the lowest wins. A stroke beats
// a fill, which keeps a black line on a yellow disc on black. Among equals the
// colour that is rarest in the whole picture wins.
type rank uint32

// A rank holds, from its low end, a byte of colour, a byte of commonness, and this bit.
const inFill rank = 1 << 16

// fillRun is how far a colour must run, both across and down, to be a fill.
// It is more than the width of two lines that cross at a slant.
const fillRun = 4

func (r rank) colour() uint8 { return uint8(r) }

// Colours returns the palette indexes that a picture uses, the rarest first.
func Colours(picture *image.Paletted) []uint8 {
	var counts [256]int
	for y := range picture.Rect.Dy() {
		for _, colour := range row(picture, y) {
			counts[colour]++
		}
	}
	var used []uint8
	for colour, count := range counts {
		if count > 0 {
			used = append(used, uint8(colour))
		}
	}
	slices.SortStableFunc(used, func(a, b uint8) int { return cmp.Compare(counts[a], counts[b]) })
	return used
}

// rankDots returns the rank of every dot, row by row. Its loop compiles to no
// branch that depends on the dots, since those of a busy picture cannot be foreseen.
func rankDots(picture *image.Paletted) []rank {
	var byColour [256]rank
	for commonness, colour := range Colours(picture) {
		byColour[colour] = rank(commonness)<<8 | rank(colour)
	}
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	ranks := make([]rank, width*height)
	ends := make([]int, width) // the row before which each column's latest long run is known to last
	for y := range height {
		line, out, end := row(picture, y), ranks[y*width:][:width], 0
		below := func(n int) []uint8 { return row(picture, min(y+n, height-1))[:len(line)] }
		second, third, fourth, bottom := below(1), below(2), below(3), y+fillRun
		if bottom > height {
			bottom = 0
		}
		for x, colour := range line {
			right, down := x+fillRun, ends[x]
			if right <= len(line) {
				if binary.LittleEndian.Uint32(line[x:]) != uint32(colour)*0x01010101 {
					right = 0
				}
				end = max(end, right)
			}
			if longer := max(down, bottom); (colour^second[x])|(colour^third[x])|(colour^fourth[x]) == 0 {
				down = longer
			}
			ends[x], out[x] = down, byColour[colour]|rank((x-end)&(y-down)>>31)&inFill // both are below 0 in a fill
		}
	}
	return ranks
}

// mergeStripes returns a copy of picture in which the gap between two lone dots
// of a brighter colour is closed, as on a television. Some machines can colour
// only every other column, and their fills must not pass for a row of lines.
func mergeStripes(picture *image.Paletted) *image.Paletted {
	var brightness [256]uint8
	for i, c := range picture.Palette {
		brightness[uint8(i)] = color.GrayModel.Convert(c).(color.Gray).Y
	}
	merged := image.NewPaletted(picture.Rect, picture.Palette)
	for y := range picture.Rect.Dy() {
		in, out := row(picture, y), row(merged, y)
		copy(out, in)
		last := len(in) - 1
		for x := 1; x < last; x++ {
			stripe := in[x-1]
			if stripe == in[x] || stripe != in[x+1] || brightness[stripe] <= brightness[in[x]] {
				continue
			}
			if (x > 1 && in[x-2] == stripe) || (x < last-1 && in[x+2] == stripe) {
				continue // a dark line on a solid fill
			}
			out[x] = stripe
			// Close the outer gaps too, where a line or the edge cuts the stripes short.
			if x > 1 && in[x-2] == in[x] && (x == 2 || in[x-3] != in[x]) {
				out[x-2] = stripe
			}
			if x < last-1 && in[x+2] == in[x] && (x == last-2 || in[x+3] != in[x]) {
				out[x+2] = stripe
			}
		}
	}
	return merged
}
