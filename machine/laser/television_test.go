package laser

import (
	"image"
	"math/rand/v2"
	"testing"

	"cathode/machine"
	"cathode/machine/internal/chassis"
)

// speckled gives a machine whose page of a number has random dots.
func speckled(number int) (*computer, canvas) {
	m := newComputer(&laser3000, machine.Config{Keys: chassis.NoKeys{}})
	p, _ := numberedPage(number)
	c, random := m.view(p), rand.New(rand.NewPCG(1, 2))
	for _, plane := range c.planes[:p.planeCount()] {
		for i := range plane {
			plane[i] = byte(random.Uint32())
		}
	}
	return m, c
}

func TestAPictureIsAsIfColouredADotAtATime(t *testing.T) {
	for number := 1; number <= 6; number++ {
		m, c := speckled(number)
		defer m.Close()
		lit := func(x, y int) bool { return image.Pt(x, y).In(c.bounds()) && c.at(image.Pt(x, y)) != black }
		lone := func(x, y int) colour {
			if !lit(x, y) || lit(x-1, y) || lit(x+1, y) {
				return black
			}
			return colour(1 + byte(x%2) + 2*(*c.byteAt(x/7, y)>>7))
		}
		for _, m.ink = range []colour{fullColour, green} {
			for i, got := range m.dotPicture(c.page, pictureHeight).Pix {
				x, y := i%c.width(), i/c.width()
				want := c.at(image.Pt(x, y))
				switch {
				case c.mode == dotsRGB || m.ink != fullColour:
				case lone(x, y) != black:
					want = lone(x, y)
				case want == black && lone(x-1, y) == lone(x+1, y):
					want = lone(x-1, y)
				}
				if colour(got) != want {
					t.Fatalf("HGR%d in ink %d has %d at %d,%d, and not %d", number, m.ink, got, x, y, want)
				}
			}
		}
	}
}

func BenchmarkDotPicture(b *testing.B) {
	m, c := speckled(1)
	defer m.Close()
	for b.Loop() {
		m.dotPicture(c.page, pictureHeight)
	}
}
