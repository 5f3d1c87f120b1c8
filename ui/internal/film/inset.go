package film

import (
	"image"
	"image/color"
	"math"
	"slices"

	"cathode/gfx"
	"cathode/gfx/raster"
)

// inset is the machine's own dots, which take the place of the glyphs that stand for them in a window.
type inset struct {
	dots   *image.Paletted // or nil, if the cells are true as they are
	cells  image.Rectangle
	size   image.Point // of the dots, in pixels
	border color.RGBA

	pixels *image.Paletted // of those cells
	fresh  bool            // since the last still
}

func (in *inset) update(still *Still, window *sheet) {
	last := *in
	in.dots, in.cells, in.size = place(still, window)
	in.border = still.Frame.Border
	moved := in.cells != last.cells || in.size != last.size || in.border != last.border
	in.fresh = moved || !gfx.SamePicture(in.dots, last.dots)
	if !in.fresh || in.cells.Empty() {
		return
	}
	if area := window.pixels(in.cells); moved {
		in.pixels = &image.Paletted{Pix: slices.Repeat([]uint8{window.number(in.border)}, area.Dx()*area.Dy()), Stride: area.Dx(), Rect: area}
	}
	numbers := make([]uint8, len(in.dots.Palette))
	for i, colour := range in.dots.Palette {
		numbers[i] = window.number(colour)
	}
	in.pixels.Palette = window.Palette
	raster.Paste(in.pixels, centre(in.size, in.pixels.Rect), in.dots, func(colour uint8) uint8 { return numbers[colour] })
}

// place gives the dots to show, if any, with their cells and their size in pixels.
func place(still *Still, window *sheet) (dots *image.Paletted, cells image.Rectangle, size image.Point) {
	switch f := still.Frame; {
	case f.Dots != nil:
		size = evenFit(f.Dots.Rect.Size(), f.Aspect, window.pixels(still.Housing).Size())
		if f.NeedsDots || size.X >= f.Dots.Rect.Dx() && size.Y >= f.Dots.Rect.Dy() {
			return f.Dots, still.Housing, size
		}
	case f.Picture != nil:
		cells, size = still.Glass, raster.Fit(f.Picture.Rect.Size(), f.PictureAspect(), window.pixels(still.Glass).Size())
		// A row of text under it makes it a little small. Stretching that back is better than lost or uneven dots.
		across := f.Picture.Rect.Dx()
		even := (size.X + across - 1) / across * across
		wider := centre(image.Pt((even+window.cell.X-1)/window.cell.X, 0), still.Housing)
		if (size.X < across || even-size.X <= size.X/8) && cells.Dx() < wider.Dx() && wider.Dx() <= still.Housing.Dx() {
			size.X, cells.Min.X, cells.Max.X = even, wider.Min.X, wider.Max.X
		}
		return f.Picture, cells, size
	}
	return nil, image.Rectangle{}, image.Point{}
}

// evenFit is raster.Fit with a whole number of pixels to a dot, since letters that are one dot thick are spoiled without.
func evenFit(dots image.Point, aspect float64, room image.Point) image.Point {
	for across := room.X / dots.X; across > 0; across-- {
		down := max(int(math.Round(float64(across*dots.X)/aspect/float64(dots.Y))), 1)
		if down*dots.Y <= room.Y {
			return image.Pt(across*dots.X, down*dots.Y)
		}
	}
	return raster.Fit(dots, aspect, room)
}

func (in *inset) shows(at image.Point, still *Still) bool {
	return at.In(in.cells) && !slices.ContainsFunc(still.Covers, at.In)
}

func (in *inset) copyTo(window *sheet, at image.Point) {
	const dots = -1 // no rune
	if !window.claim(at, Cell{Rune: dots}) && !in.fresh {
		return
	}
	corner := image.Pt(at.X*window.cell.X, at.Y*window.cell.Y)
	to, from := window.PixOffset(corner.X, corner.Y), in.pixels.PixOffset(corner.X, corner.Y)
	for range window.cell.Y {
		copy(window.Pix[to:][:window.cell.X], in.pixels.Pix[from:])
		to, from = to+window.Stride, from+in.pixels.Stride
	}
}
