package glyph

import (
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const (
	black, red, green, yellow, magenta, white = 0, 1, 2, 3, 5, 7
)

var setNames = [...]string{Half: "half", Quadrant: "quadrant", Sextant: "sextant", Braille: "braille", ASCII: "ascii"}

func blank(size image.Point, colour uint8) *image.Paletted {
	var palette color.Palette
	for i := range uint8(8) {
		palette = append(palette, color.RGBA{i & 1 * 255, i >> 1 & 1 * 255, i >> 2 * 255, 255})
	}
	picture := image.NewPaletted(image.Rectangle{Max: size}, palette)
	fill(picture, picture.Rect, solid(colour))
	return picture
}

// pen gives the colour for a column.
type pen func(x int) uint8

func solid(colour uint8) pen       { return func(int) uint8 { return colour } }
func byParity(even, odd uint8) pen { return func(x int) uint8 { return [...]uint8{even, odd}[x%2] } }

func fill(picture *image.Paletted, area image.Rectangle, pen pen) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			picture.SetColorIndex(x, y, pen(x))
		}
	}
}

func line(picture *image.Paletted, from, to image.Point, pen pen) {
	d := to.Sub(from)
	steps := max(d.X, -d.X, d.Y, -d.Y, 1)
	for i := range steps + 1 {
		at := from.Add(d.Mul(i).Div(steps))
		picture.SetColorIndex(at.X, at.Y, pen(at.X))
	}
}

func text(cells []Cell) string {
	var runes []rune
	for _, cell := range cells {
		runes = append(runes, cell.Rune)
	}
	return string(runes)
}

func TestShapes(t *testing.T) {
	for _, c := range []struct {
		set        Set
		dots, want string
	}{
		{Half, "# .", "▀"}, {Half, ". #", "▄"}, {Half, "# #", "█"}, {Half, ". .", " "},
		{Quadrant, "#. .#", "▚"}, {Quadrant, ".# ##", "▟"},
		{Sextant, "#. .. ..", "\U0001FB00"}, {Sextant, "#. #. #.", "▌"}, {Sextant, ".# #. #.", "\U0001FB14"}, {Sextant, ".# ## ##", "\U0001FB3B"},
		{Braille, "#. #. #. #.", "⡇"}, {Braille, ".# .. .. .#", "⢈"},
		{ASCII, ".# #.", "/"}, {ASCII, ".. ##", "_"}, {ASCII, "## ##", "#"},
	} {
		picture := blank(c.set.font().dots, black)
		for i, dot := range strings.ReplaceAll(c.dots, " ", "") {
			if dot == '#' {
				picture.Pix[i] = white
			}
		}
		if got := text(RenderMono(picture, c.set, image.Pt(1, 1))); got != c.want {
			t.Errorf("%s %q: got %q, want %q", setNames[c.set], c.dots, got, c.want)
		}
	}
}

// seen turns cells back into dots, as a terminal would. Mono cells give 1 for lit.
func seen(cells []Cell, set Set, size image.Point, mono bool) *image.Paletted {
	font := set.font()
	dots := image.NewPaletted(image.Rect(0, 0, size.X*font.dots.X, size.Y*font.dots.Y), nil)
	for i, cell := range cells {
		if mono {
			cell.Foreground = 1
		}
		shape := slices.Index(font.runes, cell.Rune)
		for dot := range font.dots.X * font.dots.Y {
			colour := [...]uint8{cell.Background, cell.Foreground}[shape>>dot&1]
			dots.SetColorIndex(i%size.X*font.dots.X+dot%font.dots.X, i/size.X*font.dots.Y+dot/font.dots.X, colour)
		}
	}
	return dots
}

// joined reports whether dots of the given colours lead from near one point to near another.
func joined(dots *image.Paletted, from, to image.Point, colours []uint8) bool {
	visited := map[image.Point]bool{}
	for queue := []image.Point{from}; len(queue) > 0; queue = queue[1:] {
		for i := range 9 {
			next := queue[0].Add(image.Pt(i%3-1, i/3-1))
			if next == to {
				return true
			}
			if next.In(dots.Rect) && !visited[next] && slices.Contains(colours, dots.ColorIndexAt(next.X, next.Y)) {
				visited[next] = true
				queue = append(queue, next)
			}
		}
	}
	return false
}

func TestLinesStayConnected(t *testing.T) {
	for name, c := range map[string]struct {
		ground uint8
		patch  pen // lies under the line
		line   pen
		mono   bool
	}{
		"white on black":       {black, solid(black), solid(white), false},
		"black on white":       {white, solid(white), solid(black), false},
		"fringed on black":     {black, solid(black), byParity(magenta, green), false},
		"white on a patch":     {black, solid(red), solid(white), false},
		"black on a patch":     {black, solid(yellow), solid(black), false},
		"white on stripes":     {black, byParity(black, green), solid(white), false},
		"mono, white on black": {black, solid(black), solid(white), true},
		"mono, fringed":        {black, solid(black), byParity(magenta, green), true},
		"mono, black on white": {white, solid(white), solid(black), true},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			for range 150 {
				source := []image.Point{{280, 160}, {280, 192}, {560, 192}}[random.IntN(3)]
				picture := blank(source, c.ground)
				patch := image.Rectangle{source.Div(6), source.Mul(5).Div(6)}
				fill(picture, patch, c.patch)
				inner := patch.Inset(20)
				anywhere := func() image.Point { return inner.Min.Add(image.Pt(random.IntN(inner.Dx()), random.IntN(inner.Dy()))) }
				from, to := anywhere(), anywhere()
				line(picture, from, to, c.line)

				set, size := Set(random.IntN(len(setNames))), image.Pt(40+random.IntN(130), 18+random.IntN(45))
				render, colours := Render, []uint8{c.line(0), c.line(1)}
				if c.mono {
					render, colours = RenderMono, []uint8{min(1, c.line(0))}
				}
				dots := seen(render(picture, set, size), set, size, c.mono)
				scale := func(p image.Point) image.Point {
					return image.Pt((2*p.X+1)*dots.Rect.Dx()/(2*source.X), (2*p.Y+1)*dots.Rect.Dy()/(2*source.Y))
				}
				if !joined(dots, scale(from), scale(to), colours) {
					t.Fatalf("%v to %v in %v broke as %v %s cells", from, to, source, size, setNames[set])
				}
			}
		})
	}
}

func TestStripedFillIsSolid(t *testing.T) {
	for _, stripes := range []pen{byParity(black, green), byParity(green, black)} {
		picture := blank(image.Pt(280, 192), black)
		fill(picture, picture.Rect, stripes)
		for _, cell := range Render(picture, Half, image.Pt(67, 23)) {
			if cell != (Cell{' ', green, green}) {
				t.Fatalf("got %v", cell)
			}
		}
	}
}

func TestBlocksScaleUp(t *testing.T) {
	picture := blank(image.Pt(40, 48), black)
	fill(picture, picture.Rect, byParity(red, black))
	size := image.Pt(80, 48)
	dots := seen(Render(picture, Half, size), Half, size, false)
	for i, got := range dots.Pix {
		if want := picture.ColorIndexAt(i%80/2, i/80/2); got != want {
			t.Fatalf("dot %d is %d, want %d", i, got, want)
		}
	}
}

func TestMonoShowsALineOnAFill(t *testing.T) {
	picture := blank(image.Pt(13, 2), black)
	fill(picture, image.Rect(2, 0, 11, 2), solid(yellow))
	line(picture, image.Pt(6, 0), image.Pt(6, 1), solid(white))
	if got, want := text(RenderMono(picture, Half, image.Pt(13, 1))), "  ███ █ ███  "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkRender(b *testing.B) {
	random := rand.New(rand.NewPCG(3, 4))
	picture := blank(image.Pt(560, 192), black)
	fill(picture, image.Rect(40, 20, 240, 120), byParity(black, green))
	for i := range 60 {
		line(picture, image.Pt(random.IntN(560), 0), image.Pt(random.IntN(560), 191), solid(uint8(1+i%7)))
	}
	size := image.Pt(128, 45)
	for set, name := range setNames {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Render(picture, Set(set), size)
			}
		})
	}
	b.Run("mono", func(b *testing.B) {
		for b.Loop() {
			RenderMono(picture, Half, size)
		}
	})
}
