package shapeeditor

import (
	"fmt"
	"image"
)

// mostPreviewed keeps a huge shape at a huge SCALE from holding up the screen. It is over twice the dots of HGR.
const mostPreviewed = 1 << 17

// mosaic is a way to show several dots in a cell.
type mosaic struct {
	bits  [][]int // by row and column
	glyph func(bits int) string
}

func mosaicFor(s sheet) mosaic {
	if !s.lacks('⣿') {
		return mosaic{[][]int{{1, 8}, {2, 16}, {4, 32}, {64, 128}}, func(bits int) string { return string('⠀' + rune(bits)) }}
	}
	return mosaic{[][]int{{1}, {2}}, func(bits int) string { return " '.:"[bits : bits+1] }}
}

// drawPreview shows what DRAW would, shrunk if it has to be.
func (e *Editor) drawPreview(s sheet) {
	title, picture := s.cut(1)
	title.write([]row{{heading("Preview")}})
	var dots []image.Point
	var bounds image.Rectangle
	moves := 0
	for dot, plots := range e.shape().Trace(e.scale, e.rotation) {
		moves++
		if moves > mostPreviewed {
			break
		}
		if plots {
			dots, bounds = append(dots, dot), cover(bounds, dot)
		}
	}
	if picture.area.Empty() || bounds.Empty() {
		return
	}
	m := mosaicFor(s)
	across, down := len(m.bits[0]), len(m.bits)
	room := image.Pt(picture.area.Dx()*across, picture.area.Dy()*down)
	shrink := 1 + max((bounds.Dx()-1)/room.X, (bounds.Dy()-1)/room.Y)
	if shrink > 1 {
		title.put(image.Pt(len("Preview "), 0), row{quiet(fmt.Sprint("1:", shrink))})
	}
	margin := room.Sub(bounds.Size().Div(shrink)).Div(2)
	cells := map[image.Point]int{}
	for _, dot := range dots {
		p := dot.Sub(bounds.Min).Div(shrink).Add(margin)
		cells[image.Pt(p.X/across, p.Y/down)] |= m.bits[p.Y%down][p.X%across]
	}
	for cell, bits := range cells {
		picture.put(cell, row{plain(m.glyph(bits))})
	}
}
