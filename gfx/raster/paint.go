package raster

import (
	"image"
	"image/color"

	"cathode/gfx"
)

// The least width of a painted screen, and the width of its border, at zoom 1.
const (
	screenWidth = 560
	borderWidth = 16
)

// The first colours of a painted frame. The picture's follow.
const (
	borderIndex = iota
	paperIndex
	inkIndex
	pictureIndex
)

// Paint returns a frame in its true shape, inside its border. The screen is some
// 560 pixels wide for each step of zoom. Flashing text and the cursor are
// inverted when flashOn.
func Paint(frame *gfx.Frame, zoom int, flashOn bool) *image.Paletted {
	if frame.Dots != nil {
		whole := *frame
		whole.Picture, whole.PictureRows, whole.Columns, whole.Cells = frame.Dots, frame.Rows, 1, nil
		frame = &whole
	}
	zoom = max(1, zoom)
	palette := color.Palette{borderIndex: frame.Border, paperIndex: frame.Paper, inkIndex: frame.Ink}
	text := paintText(frame, flashOn)
	dots, pictureRows := text.Rect.Dx(), 0
	if frame.Picture != nil {
		palette = append(palette, frame.Picture.Palette...)
		dots, pictureRows = max(dots, frame.Picture.Rect.Dx()), frame.PictureRows
	}
	text.Palette = palette

	width := (screenWidth + dots - 1) / dots * dots * zoom // a whole number of pixels to a dot
	height := round(float64(width) / frame.Aspect)
	split := height * pictureRows / frame.Rows
	border := borderWidth * zoom
	painted := image.NewPaletted(image.Rect(0, 0, width+2*border, height+2*border), palette)

	if frame.Picture != nil {
		above := image.Rect(border, border, border+width, border+split)
		Paste(painted, above, frame.Picture, func(colour uint8) uint8 { return pictureIndex + colour })
	}
	below := text.SubImage(image.Rect(0, pictureRows*cellHeight, text.Rect.Dx(), text.Rect.Dy()))
	scaleInto(painted.SubImage(image.Rect(border, border+split, border+width, border+height)).(*image.Paletted), below.(*image.Paletted))
	return painted
}

// Paste scales a picture over part of a canvas, on which its colours have other numbers.
func Paste(canvas *image.Paletted, part image.Rectangle, picture *image.Paletted, number func(colour uint8) uint8) {
	var numbers [256]uint8
	for colour := range picture.Palette {
		numbers[colour] = number(uint8(colour))
	}
	renumbered := image.NewPaletted(picture.Rect, canvas.Palette)
	for y := range picture.Rect.Dy() {
		out := row(renumbered, y)
		for x, colour := range row(picture, y) {
			out[x] = numbers[colour]
		}
	}
	scaleInto(canvas.SubImage(part).(*image.Paletted), renumbered)
}

// paintText draws every cell with a pixel to a dot.
func paintText(frame *gfx.Frame, flashOn bool) *image.Paletted {
	text := image.NewPaletted(image.Rect(0, 0, frame.Columns*cellWidth, frame.Rows*cellHeight), nil)
	for i, cell := range frame.Cells {
		at := image.Pt(i%frame.Columns, i/frame.Columns)
		underCursor := flashOn && frame.CursorShown && at == frame.Cursor
		var ink, paper uint8 = inkIndex, paperIndex
		if cell.Inverted(flashOn) || underCursor {
			ink, paper = paper, ink
		}
		for y, dots := range Shape(cell.Rune) {
			out := row(text, at.Y*cellHeight+y)[at.X*cellWidth:][:cellWidth]
			for x := range out {
				out[x] = paper
				if dots<<x&0x80 != 0 {
					out[x] = ink
				}
			}
		}
	}
	return text
}
