package lcd

import (
	"cmp"
	"image"
	"math"
	"math/bits"

	"cathode/gfx"
)

// Mode is what drawing does to a dot.
type Mode uint8

// The modes.
const (
	Set Mode = iota
	Reset
	Invert
)

// Solid is the pattern of an unbroken line.
const Solid = 0xFFFF

func bounds() image.Rectangle { return image.Rect(0, 0, Width, Height) }

// span gives the rectangle that has two dots in its corners.
func span(a, b image.Point) image.Rectangle {
	r := image.Rectangle{a, b}.Canon()
	r.Max = r.Max.Add(image.Pt(1, 1))
	return r
}

// Point is POINT: 1 for a dot that is set, 0 for one that is clear, and -1 off the display.
func (d *Display) Point(p image.Point) int {
	if !p.In(bounds()) {
		return -1
	}
	return int(min(d.dots[p.Y][p.X], drawn))
}

// Plot changes a dot, if it is on the display.
func (d *Display) Plot(p image.Point, mode Mode) {
	if !p.In(bounds()) {
		return
	}
	if dot := &d.dots[p.Y][p.X]; mode == Reset || mode == Invert && *dot != paper {
		*dot = paper
	} else {
		*dot = drawn
	}
}

// Strip sets and clears eight dots in a row, as the bits of a byte from the top.
func (d *Display) Strip(from image.Point, dots byte) {
	for x := range 8 {
		mode := Reset
		if dots<<x&0x80 != 0 {
			mode = Set
		}
		d.Plot(from.Add(image.Pt(x, 0)), mode)
	}
}

// Pen draws lines with the 1 bits of a pattern, from the top one round and round.
type Pen struct {
	Mode    Mode
	Pattern uint16
}

// Line draws in Bresenham's steps, both ends included.
func (d *Display) Line(pen Pen, from, to image.Point) {
	d.touch(&pen, from)
	d.stroke(&pen, from, to)
}

func (d *Display) touch(pen *Pen, p image.Point) {
	if pen.Pattern = bits.RotateLeft16(pen.Pattern, 1); pen.Pattern&1 != 0 {
		d.Plot(p, pen.Mode)
	}
}

// stroke draws a line without its first dot.
func (d *Display) stroke(pen *Pen, from, to image.Point) {
	box := span(from, to)
	across, down := box.Dx()-1, box.Dy()-1
	if !box.Overlaps(bounds()) {
		pen.Pattern = bits.RotateLeft16(pen.Pattern, max(across, down))
		return
	}
	step := image.Pt(cmp.Compare(to.X, from.X), cmp.Compare(to.Y, from.Y))
	for p, balance := from, across-down; p != to; d.touch(pen, p) {
		twice := 2 * balance
		if twice >= -down {
			p.X, balance = p.X+step.X, balance-down
		}
		if twice <= across {
			p.Y, balance = p.Y+step.Y, balance+across
		}
	}
}

// Box draws the outline of a rectangle, from one corner round to the same, and no dot twice.
func (d *Display) Box(pen Pen, from, to image.Point) {
	if from.X == to.X || from.Y == to.Y {
		d.Line(pen, from, to)
		return
	}
	d.touch(&pen, from)
	at := from
	for _, corner := range [...]image.Point{{to.X, from.Y}, to, {from.X, to.Y}, {from.X, from.Y + cmp.Compare(to.Y, from.Y)}} {
		d.stroke(&pen, at, corner)
		at = corner
	}
}

// Fill changes every dot of a rectangle.
func (d *Display) Fill(mode Mode, from, to image.Point) {
	box := span(from, to).Intersect(bounds())
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			d.Plot(image.Pt(x, y), mode)
		}
	}
}

// Arc draws part of an ellipse whose height is ratio times its width. The
// angles are in degrees, anticlockwise from the right.
func (d *Display) Arc(centre image.Point, radius, from, to, ratio float64) {
	sweep := to - from
	if sweep < 0 {
		sweep = 360 + math.Mod(sweep, 360)
	}
	const radians = math.Pi / 180
	start := math.Mod(from, 360) * radians
	points := gfx.Arc{
		Centre: centre, Major: radius, Minor: radius, From: start, To: start + sweep*radians, DotShape: -ratio,
	}.Points()
	at := points[0]
	for i, p := range points {
		// A dot in the corner between two that touch would thicken the curve.
		if i == 0 || i+1 == len(points) || span(at, points[i+1]).Size() != image.Pt(2, 2) {
			d.Line(Pen{Set, Solid}, at, p)
			at = p
		}
	}
}
