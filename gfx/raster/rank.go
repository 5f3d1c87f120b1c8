package raster

import (
	"cmp"
	"image"
	"image/color"
	"math/bits"
	"slices"

	"cathode/gfx/eight"
)

// rank orders the dots that compete for a pixel; the lowest wins. A stroke beats
// a fill, which keeps a black line on a yellow disc on black. Among equals the
// colour that is rarest in the whole picture wins.
type rank uint32

// A rank holds, from its low end, a byte of colour, a byte of commonness, and this bit.
const inFill rank = 1 << 16

const worst = ^rank(0)

// fillRun is how far a colour must run, both across and down, to be a fill.
// It is more than the width of two lines that cross at a slant.
const fillRun = 4

func (r rank) colour() uint8 { return uint8(r) }

// Colours returns the palette indexes that a picture uses, the rarest first.
func Colours(picture *image.Paletted) []uint8 {
	var counts [256]int
	for y := range picture.Rect.Dy() {
		line := row(picture, y)
		for ; len(line) >= 8; line = line[8:] {
			if eight.Load(line) == eight.Pixels(line[0])*eight.Each {
				counts[line[0]] += 8
				continue
			}
			for _, colour := range line[:8] {
				counts[colour]++
			}
		}
		for _, colour := range line {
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

// padded returns a copy of picture in which eight dots can be loaded from anywhere in a row, or just after it.
func padded(picture *image.Paletted) *image.Paletted {
	const spare = 16
	size := picture.Rect.Size()
	roomy := &image.Paletted{Pix: make([]uint8, size.X*size.Y+spare), Stride: size.X, Rect: picture.Rect, Palette: picture.Palette}
	for y := range size.Y {
		copy(row(roomy, y), row(picture, y))
	}
	return roomy
}

// ranker goes down a padded picture, a row at a time and eight dots at a time.
type ranker struct {
	picture  *image.Paletted
	byColour [256]rank
	y        int
	// downs has, in the top bits of each column's byte, which of the last fillRun rows began a long run down.
	downs []eight.Pixels
}

func newRanker(picture *image.Paletted) *ranker {
	r := &ranker{picture: picture, downs: make([]eight.Pixels, (picture.Rect.Dx()+7)/8)}
	for commonness, colour := range Colours(picture) {
		r.byColour[colour] = rank(commonness)<<8 | rank(colour)
	}
	return r
}

// next lowers each of best, which has a multiple of eight, to the rank of its dot in the next row.
func (r *ranker) next(best []rank) {
	width, down := r.picture.Rect.Dx(), r.picture.Stride
	line, canRunDown := r.picture.Pix[r.y*down:], r.y+fillRun <= r.picture.Rect.Dy()
	r.y++
	var before eight.Pixels
	for i, downs := range r.downs {
		here := line[8*i:]
		dots := eight.Load(here)
		runs := func(step int) eight.Pixels {
			return ((dots ^ eight.Load(here[step:])) | (dots ^ eight.Load(here[2*step:])) | (dots ^ eight.Load(here[3*step:]))).Clear()
		}
		downs = downs >> 1 & (0x70 * eight.Each)
		if canRunDown {
			downs |= runs(down)
		}
		starts := runs(1) & (eight.All >> (8 * max(8*i+7+fillRun-width, 0))) // a run stays within its row
		across := starts | starts<<8 | starts<<16 | starts<<24 | before>>40 | before>>48 | before>>56
		r.downs[i], before = downs, starts

		fills, out := across&downs.Set(), (*[8]rank)(best[8*i:])
		for x := range out {
			out[x] = min(out[x], r.byColour[uint8(dots)]|rank(fills)<<9&inFill)
			dots, fills = dots>>8, fills>>8
		}
	}
}

// mergeStripes closes, in a padded picture, the gap between two lone dots of a
// brighter colour, as a television does. Some machines can colour only every
// other column, and their fills must not pass for a row of lines.
func mergeStripes(picture *image.Paletted) {
	var brightness [256]uint8
	for i, c := range picture.Palette {
		brightness[uint8(i)] = color.GrayModel.Convert(c).(color.Gray).Y
	}
	last := picture.Rect.Dx() - 1
	in := make([]uint8, last+16)
	for y := range picture.Rect.Dy() {
		out := row(picture, y)
		copy(in, out)
		for first := 1; first < last; first += 8 {
			left := eight.Load(in[first-1:])
			gaps := (left ^ eight.Load(in[first+1:])).Clear() & (left ^ eight.Load(in[first:])).Set()
			for ; gaps != 0; gaps &= gaps - 1 {
				if x := first + bits.TrailingZeros64(uint64(gaps))/8; x < last && brightness[in[x-1]] > brightness[in[x]] {
					closeGap(out, in, x)
				}
			}
		}
	}
}

func closeGap(out, in []uint8, x int) {
	stripe, last := in[x-1], len(out)-1
	if (x > 1 && in[x-2] == stripe) || (x < last-1 && in[x+2] == stripe) {
		return // a dark line on a solid fill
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
