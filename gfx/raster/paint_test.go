package raster

import (
	"image"
	"image/color"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cathode/gfx"
)

func blankFrame(columns int) *gfx.Frame {
	return &gfx.Frame{
		Columns: columns, Rows: 24, Aspect: 4.0 / 3,
		Cells: slices.Repeat([]gfx.Cell{{Rune: ' '}}, columns*24),
		Ink:   color.RGBA{1, 1, 1, 255}, Paper: color.RGBA{2, 2, 2, 255}, Border: color.RGBA{3, 3, 3, 255},
	}
}

func TestEveryCharacterHasItsOwnShape(t *testing.T) {
	for i, line := range strings.Split(fontArt, "\n") {
		if i%bandHeight != 0 && !regexp.MustCompile(`^([.#]{5}(  |$))*$`).MatchString(line) {
			t.Errorf("line %d is malformed: %s", i+1, line)
		}
	}
	seen := map[[cellHeight]byte]rune{}
	for _, r := range append([]rune("é"), printable()...) {
		shape := Shape(r)
		if twin, ok := seen[shape]; ok {
			t.Errorf("%q is the same as %q", r, twin)
		}
		seen[shape] = r
	}
}

func printable() (runes []rune) {
	for r := ' '; r <= '~'; r++ {
		runes = append(runes, r)
	}
	return runes
}

func TestPaintLayout(t *testing.T) {
	for _, columns := range []int{40, 80} {
		frame := blankFrame(columns)
		frame.Picture, frame.PictureRows = sketch("13"), 20
		frame.Row(20)[0].Rune = '_'
		painted := Paint(frame, 1, false)
		if got, want := painted.Rect.Size(), image.Pt(560+32, 420+32); got != want {
			t.Fatalf("%d columns: size %v, want %v", columns, got, want)
		}
		for at, want := range map[image.Point]color.Color{
			{-1, 0}:    frame.Border,
			{560, 419}: frame.Border,
			{0, 0}:     frame.Picture.Palette[1],
			{559, 349}: frame.Picture.Palette[3],
			{0, 350}:   frame.Paper,
			{3, 367}:   frame.Ink,
			{559, 419}: frame.Paper,
		} {
			if got := painted.At(borderWidth+at.X, borderWidth+at.Y); got != want {
				t.Errorf("%d columns: %v is %v, want %v", columns, at, got, want)
			}
		}
	}
}

func TestPaintFullPicture(t *testing.T) {
	frame := blankFrame(40)
	frame.Picture, frame.PictureRows = sketch("3"), 24
	if got := Paint(frame, 2, false).At(1151, 871); got != frame.Picture.Palette[3] {
		t.Errorf("the last pixel of the screen is %v", got)
	}
}

func TestPaintStyles(t *testing.T) {
	frame := blankFrame(40)
	frame.Cells[1].Style, frame.Cells[2].Style = gfx.Inverse, gfx.Flash
	frame.Cursor, frame.CursorShown = image.Pt(3, 0), true
	for flashOn, inverted := range map[bool][]bool{false: {false, true, false, false}, true: {false, true, true, true}} {
		painted := Paint(frame, 1, flashOn)
		for column, want := range inverted {
			if got := painted.At(borderWidth+14*column, borderWidth) == frame.Ink; got != want {
				t.Errorf("flash %v: column %d inverted is %v", flashOn, column, got)
			}
		}
	}
}
