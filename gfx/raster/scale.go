// Package raster turns pictures and frames into pixels: it scales them without
// losing lines, encodes them as sixel, and paints whole screens for PNG and GIF.
package raster

import (
	"bytes"
	"image"
	"math"
	"slices"
)

// Fit returns the size at which a picture of the given dots fills room with the
// given width over height. It gives up as much as an eighth of that size to make
// the dots equally wide, or failing that equally tall.
func Fit(dots image.Point, aspect float64, room image.Point) image.Point {
	if dots.X <= 0 || dots.Y <= 0 || room.X <= 0 || room.Y <= 0 || !(aspect > 0) {
		return image.Point{}
	}
	widthFor := func(height int) int { return max(1, min(room.X, round(float64(height)*aspect))) }
	heightFor := func(width int) int { return max(1, min(room.Y, round(float64(width)/aspect))) }
	width, height := widthFor(room.Y), heightFor(room.X)

	if spare := width % dots.X; spare <= width/8 {
		width -= spare
		height = heightFor(width)
		// A circle that is out by a fiftieth still looks round.
		if spare := height % dots.Y; spare <= height/50 {
			height -= spare
		}
	} else if spare := height % dots.Y; spare <= height/8 {
		height -= spare
		width = widthFor(height)
	}
	return image.Pt(width, height)
}

func round(x float64) int { return int(math.Round(min(x, math.MaxInt32))) }

// Scale returns picture at another size, with the same palette. Where several
// dots share a pixel the most telling one wins, so that thin lines stay unbroken.
func Scale(picture *image.Paletted, size image.Point) *image.Paletted {
	scaled := image.NewPaletted(image.Rect(0, 0, max(0, size.X), max(0, size.Y)), picture.Palette)
	scaleInto(scaled, picture)
	return scaled
}

func scaleInto(scaled, picture *image.Paletted) {
	from, size := picture.Rect.Size(), scaled.Rect.Size()
	switch {
	case scaled.Rect.Empty() || picture.Rect.Empty():
	case size.X < from.X || size.Y < from.Y:
		shrink(scaled, picture)
	default:
		enlarge(scaled, picture)
	}
}

func enlarge(dst, src *image.Paletted) {
	columns, rows := spans(src.Rect.Dx(), dst.Rect.Dx()), spans(src.Rect.Dy(), dst.Rect.Dy())
	for y, down := range rows {
		out := row(dst, y)
		in := row(src, down.start)
		if y > 0 && bytes.Equal(in, row(src, rows[y-1].start)) {
			copy(out, row(dst, y-1))
			continue
		}
		for x, across := range columns {
			out[x] = in[across.start]
		}
	}
}

func shrink(dst, src *image.Paletted) {
	width := src.Rect.Dx()
	src = padded(src)
	if dst.Rect.Dx() < width {
		mergeStripes(src)
	}
	ranks, best := newRanker(src), make([]rank, (width+7)&^7)
	columns := spans(width, dst.Rect.Dx())
	for y, down := range spans(src.Rect.Dy(), dst.Rect.Dy()) {
		if ranks.y == down.end { // the picture is being stretched down
			copy(row(dst, y), row(dst, y-1))
			continue
		}
		for x := range best {
			best[x] = worst
		}
		for ranks.y < down.end {
			ranks.next(best)
		}
		out := row(dst, y)
		for x, across := range columns {
			out[x] = slices.Min(best[across.start:across.end]).colour()
		}
	}
}

// span is the run of dots, never empty, that one pixel stands for along an axis.
type span struct{ start, end int }

func spans(dots, pixels int) []span {
	all := make([]span, pixels)
	for i := range all {
		start := i * dots / pixels
		all[i] = span{start, max(start+1, (i+1)*dots/pixels)}
	}
	return all
}

// row returns line y of a picture, counting from its top.
func row(picture *image.Paletted, y int) []uint8 {
	return picture.Pix[y*picture.Stride:][:picture.Rect.Dx()]
}
