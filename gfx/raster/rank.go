package raster

import (
	"cmp"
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
		for line := row(picture, y); len(line) > 0; {
			n := runLength(line)
			counts[line[0]] += n
			line = line[n:]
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

// runLength counts the dots at the start of line that share a colour.
func runLength(line []uint8) int {
	for n, colour := range line {
		if colour != line[0] {
			return n
		}
	}
	return len(line)
}

// rankDots returns the rank of every dot, row by row.
func rankDots(picture *image.Paletted) []rank {
	var byColour [256]rank
	for commonness, colour := range Colours(picture) {
		byColour[colour] = rank(commonness)<<8 | rank(colour)
	}
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	ranks := make([]rank, width*height)
	for y := range height {
		out := ranks[y*width:]
		for line := row(picture, y); len(line) > 0; {
			n, r := runLength(line), byColour[line[0]]
			if n >= fillRun {
				r |= inFill
			}
			for x := range out[:n] {
				out[x] = r
			}
			line, out = line[n:], out[n:]
		}
	}

	tops := make([]int, width) // where the current run of each column began
	endRun := func(x, bottom int) {
		if bottom-tops[x] < fillRun {
			for y := tops[x]; y < bottom; y++ {
				ranks[y*width+x] &^= inFill
			}
		}
		tops[x] = bottom
	}
	for y := 1; y < height; y++ {
		above := row(picture, y-1)
		for x, colour := range row(picture, y) {
			if colour != above[x] {
				endRun(x, y)
			}
		}
	}
	for x := range width {
		endRun(x, height)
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
