package gfx

import (
	"image"
	"iter"
	"math"
	"slices"
)

// Steps gives the dots of a line, both ends included, in steps that are never diagonal.
func Steps(from, to image.Point) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		dx, stepX := distance(from.X, to.X)
		dy, stepY := distance(from.Y, to.Y)
		for p, balance, left := from, dx-dy, dx+dy; yield(p) && left > 0; left-- {
			if balance >= 0 {
				p.X, balance = p.X+stepX, balance-dy
			} else {
				p.Y, balance = p.Y+stepY, balance+dx
			}
		}
	}
}

func distance(from, to int) (length, step int) {
	if to < from {
		return from - to, -1
	}
	return to - from, 1
}

// Arc is all or part of an ellipse. Angles are in radians, clockwise from the right.
type Arc struct {
	Centre       image.Point
	Major, Minor float64 // the radii
	From, To     float64
	Turn         float64
	// DotShape is a dot's width over its height.
	DotShape float64
}

// Whole reports whether the arc closes on itself, give or take the digits of pi that people type.
func (a Arc) Whole() bool { return a.To-a.From > 2*math.Pi-.01 }

// Points gives dots along the arc, near enough to each other for lines between them to look smooth.
func (a Arc) Points() []image.Point {
	sweep := a.To - a.From
	if a.Whole() {
		sweep = 2 * math.Pi
	}
	steps := int(min(max(a.Major*sweep, 8), 4096))
	sinTurn, cosTurn := math.Sincos(a.Turn)
	points := make([]image.Point, steps+1)
	for i := range points {
		sin, cos := math.Sincos(a.From + sweep*float64(i)/float64(steps))
		x, y := a.Major*cos, a.Minor*sin
		x, y = x*cosTurn-y*sinTurn, (x*sinTurn+y*cosTurn)*a.DotShape
		points[i] = a.Centre.Add(image.Pt(int(math.Round(x)), int(math.Round(y))))
	}
	return slices.Compact(points)
}

// Inside gives the dots within a polygon that also lie within bounds. It may leave out those on its edges.
func Inside(polygon []image.Point, bounds image.Rectangle) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		var crossings []int
		for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
			crossings = crossings[:0]
			a := polygon[len(polygon)-1]
			for _, b := range polygon {
				if (a.Y <= y) != (b.Y <= y) {
					crossings = append(crossings, a.X+(y-a.Y)*(b.X-a.X)/(b.Y-a.Y))
				}
				a = b
			}
			slices.Sort(crossings)
			for pair := range slices.Chunk(crossings, 2) {
				for x := max(pair[0], bounds.Min.X); x <= min(pair[1], bounds.Max.X-1); x++ {
					if !yield(image.Pt(x, y)) {
						return
					}
				}
			}
		}
	}
}

// Region gives the dots that can be reached from a start, up, down and
// sideways, without leaving bounds or touching a wall. It asks about each dot
// before it gives that dot, so they can be painted as they come.
func Region(start image.Point, bounds image.Rectangle, wall func(image.Point) bool) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		seen := image.NewAlpha(bounds)
		for pending := []image.Point{start}; len(pending) > 0; {
			p := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !p.In(bounds) || seen.Pix[seen.PixOffset(p.X, p.Y)] != 0 || wall(p) {
				continue
			}
			seen.Pix[seen.PixOffset(p.X, p.Y)] = 1
			if !yield(p) {
				return
			}
			for _, d := range directions {
				pending = append(pending, p.Add(d))
			}
		}
	}
}
