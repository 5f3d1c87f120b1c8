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
	border color.RGBA

	pixels *image.Paletted // of those cells
	fresh  bool            // since the last still
}

func (in *inset) update(still *Still, window *sheet) {
	f := still.Frame
	next := inset{border: f.Border, pixels: in.pixels}
	var size image.Point
	if f.Dots != nil {
		room := window.pixels(still.Housing).Size()
		if size = evenFit(f.Dots.Rect.Size(), f.Aspect, room); f.NeedsDots || size.X >= f.Dots.Rect.Dx() && size.Y >= f.Dots.Rect.Dy() {
			next.dots, next.cells = f.Dots, still.Housing
		}
	} else if f.Picture != nil {
		next.dots, next.cells = f.Picture, still.Glass
		size = raster.Fit(f.Picture.Rect.Size(), f.PictureAspect(), window.pixels(still.Glass).Size())
	}
	next.fresh = next.cells != in.cells || next.border != in.border || !gfx.SamePicture(next.dots, in.dots)
	moved := next.cells != in.cells || next.border != in.border || in.dots == nil || next.dots == nil || next.dots.Rect != in.dots.Rect
	if *in = next; !in.fresh || in.cells.Empty() {
		return
	}
	number := func(colour uint8) uint8 { return window.number(in.dots.Palette[colour]) }
	if area := window.pixels(in.cells); moved {
		in.pixels = &image.Paletted{Pix: slices.Repeat([]uint8{window.number(f.Border)}, area.Dx()*area.Dy()), Stride: area.Dx(), Rect: area}
	}
	for colour := range in.dots.Palette {
		number(uint8(colour))
	}
	in.pixels.Palette = window.Palette
	raster.Paste(in.pixels, centre(size, in.pixels.Rect), in.dots, number)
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
