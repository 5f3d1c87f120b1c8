package film

import (
	"image"
	"io"
	"time"

	"cathode/gfx/animation"
	"cathode/gfx/raster"
)

// NewGIF gives a reel of pictures, whose pixels are multiplied by a scale.
func NewGIF(out io.WriteSeeker, scale int) Reel {
	return &gif{animation.NewWriter(out), NewPainter(scale)}
}

type gif struct {
	out     *animation.Writer
	painter *Painter
}

func (g *gif) Add(still *Still, at time.Duration) error { return g.out.Add(g.painter.Paint(still), at) }
func (g *gif) Finish(end time.Duration) error           { return g.out.Close(end) }

// Painter turns stills into pictures, all of the size of the first.
type Painter struct {
	scale  int
	size   image.Point // of a screen alone
	window *sheet      // or, under a screen alone, its caption
	inset  inset
}

// NewPainter gives a painter whose pixels are multiplied by a scale.
func NewPainter(scale int) *Painter { return &Painter{scale: scale} }

// Paint gives a picture that is good until the next call.
func (p *Painter) Paint(still *Still) *image.Paletted {
	if still.Alone {
		return p.paintAlone(still)
	}
	if p.window == nil {
		p.window = newSheet(still.Size, p.scale)
	}
	p.inset.update(still, p.window)
	for y := range still.Size.Y {
		for x, cell := range still.row(y) {
			at := image.Pt(x, y)
			if p.inset.shows(at, still) {
				p.inset.copyTo(p.window, at)
				continue
			}
			cell.Reverse = cell.Reverse != (still.CursorShown && at == still.Cursor)
			p.window.put(at, cell)
		}
	}
	return p.window.Paletted
}

func (p *Painter) paintAlone(still *Still) *image.Paletted {
	picture := raster.Paint(still.Frame, p.scale, still.FlashOn)
	if p.size == (image.Point{}) {
		p.size = picture.Rect.Size()
	}
	if size := picture.Rect.Size(); size != p.size { // the machine has been changed
		fitted := image.NewPaletted(image.Rectangle{Max: p.size}, picture.Palette)
		size = raster.Fit(size, float64(size.X)/float64(size.Y), p.size)
		raster.Paste(fitted, centre(size, fitted.Rect), picture, func(colour uint8) uint8 { return colour })
		picture = fitted
	}
	if still.CaptionRows == 0 {
		return picture
	}
	return p.captioned(picture, still)
}

// captioned adds the middle of the window's caption rows under a picture.
func (p *Painter) captioned(picture *image.Paletted, still *Still) *image.Paletted {
	if p.window == nil {
		p.window = newSheet(image.Pt(p.size.X/(raster.CharacterWidth*p.scale)+1, still.CaptionRows), p.scale)
	}
	strip := p.window
	for y := range still.CaptionRows {
		row := still.row(still.Size.Y - still.CaptionRows + y)
		for x := range strip.size.X {
			strip.put(image.Pt(x, y), row[min(max(x+(len(row)-strip.size.X)/2, 0), len(row)-1)])
		}
	}
	first := uint8(len(picture.Palette))
	picture.Palette = append(picture.Palette, strip.Palette...)
	for y := range strip.Rect.Dy() {
		for _, colour := range strip.Pix[y*strip.Stride:][:p.size.X] {
			picture.Pix = append(picture.Pix, first+colour)
		}
	}
	picture.Rect.Max.Y += strip.Rect.Dy()
	return picture
}

func centre(size image.Point, in image.Rectangle) image.Rectangle {
	return image.Rectangle{Max: size}.Add(in.Min).Add(in.Size().Sub(size).Div(2))
}
