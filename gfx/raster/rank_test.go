package raster

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// patchwork has fills, lines and specks, in a part of a larger picture.
func patchwork(t *rapid.T) *image.Paletted {
	upTo := func(most int) int { return rapid.IntRange(0, most).Draw(t, "n") }
	size := image.Pt(1+upTo(30), 1+upTo(12))
	picture := image.NewPaletted(image.Rectangle{Max: size.Add(image.Pt(2, 2))}, color.Palette{color.Black, color.Gray{128}, color.White})
	for range upTo(25) {
		patch, colour := image.Rect(0, 0, 1+upTo(6), 1+upTo(6)).Add(image.Pt(upTo(size.X), upTo(size.Y))), uint8(upTo(2))
		for y := patch.Min.Y; y < patch.Max.Y; y++ {
			for x := patch.Min.X; x < patch.Max.X; x++ {
				picture.SetColorIndex(x, y, colour)
			}
		}
	}
	return picture.SubImage(picture.Rect.Inset(1)).(*image.Paletted)
}

func TestRanksAreAsIfTakenADotAtATime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		picture := patchwork(t)
		runs := func(dot, step image.Point) bool {
			n := -1
			for _, step := range []image.Point{step, step.Mul(-1)} {
				for p := dot; p.In(picture.Rect) && picture.At(p.X, p.Y) == picture.At(dot.X, dot.Y); p = p.Add(step) {
					n++
				}
			}
			return n >= fillRun
		}
		ranks, colours := newRanker(padded(picture)), Colours(picture)
		for y := range picture.Rect.Dy() {
			got := slices.Repeat([]rank{worst}, 32)
			ranks.next(got)
			for x, colour := range row(picture, y) {
				dot, want := picture.Rect.Min.Add(image.Pt(x, y)), rank(slices.Index(colours, colour))<<8|rank(colour)
				if runs(dot, image.Pt(1, 0)) && runs(dot, image.Pt(0, 1)) {
					want |= inFill
				}
				if got[x] != want {
					t.Fatalf("%v has the rank %x, and not %x", dot, got[x], want)
				}
			}
		}
	})
}
