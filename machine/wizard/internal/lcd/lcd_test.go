package lcd

import (
	"bytes"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"cathode/gfx"
)

func TestTheFontHasTheMeasuredWidths(t *testing.T) {
	const widths = "22465862336634245555555555235655" + "86566557645556676765666666534366" + "3655554552352655554545666554245"
	shapes := map[glyph]int{}
	for code, g := range font() {
		want := usualWidth
		if code >= ' ' && code <= '~' {
			want = int(widths[code-' '] - '0')
		}
		if blank := Rune(byte(code)) == ' '; g.width != want || blank != (g.dots() == 0) {
			t.Errorf("code %d is %d wide, not %d, and has %d dots", code, g.width, want, g.dots())
		}
		if other, taken := shapes[g]; taken && code > ' ' && code <= '~' {
			t.Errorf("%c looks like %c", code, other)
		}
		shapes[g] = code
	}
}

func TestEveryCodeSurvivesAsText(t *testing.T) {
	for code := 1; code < 256; code++ {
		if back, changed := Codes(Text([]byte{byte(code)})); changed != 0 || !bytes.Equal(back, []byte{byte(code)}) {
			t.Errorf("%d came back as %v", code, back)
		}
	}
	if codes, changed := Codes("e\u0301€Ω"); string(codes) != "\xE9\x80?" || changed != 'Ω' {
		t.Errorf("got %q, and %q was changed", codes, changed)
	}
}

func TestNoFigureTouchesADotTwice(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 39))
	for i := range 400 {
		reach := []int{4, 300}[i%2]
		from, to := image.Pt(random.IntN(reach), random.IntN(reach)/2), image.Pt(random.IntN(reach), random.IntN(reach)/2)
		for _, figure := range []func(*Display, Pen, image.Point, image.Point){(*Display).Line, (*Display).Box} {
			var set, inverted Display
			figure(&set, Pen{Set, Solid}, from, to)
			figure(&inverted, Pen{Invert, Solid}, from, to)
			if set.dots != inverted.dots || set.Point(from) == 0 || set.Point(to) == 0 {
				t.Fatalf("the figure from %v to %v is wrong", from, to)
			}
		}
	}
}

func TestAFrameKeepsTextApartFromGraphics(t *testing.T) {
	var d Display
	d.Write([]byte("AB"))
	d.Locate(image.Pt(100, 0))
	d.Write([]byte("CD"))
	if f := d.Frame(nil); slices.Contains(f.Picture.Pix, 1) || !slices.Contains(f.Dots.Pix, 1) ||
		!slices.Equal(f.Captions, []gfx.Caption{{Length: 2}, {Start: image.Pt(19, 0), Length: 2, Left: 100}}) {
		t.Errorf("the captions are %v", f.Captions)
	}
	d.Fill(Reset, image.Pt(0, 0), image.Pt(50, 9))
	d.Fill(Invert, image.Pt(100, 0), image.Pt(150, 9))
	if f := d.Frame(nil); len(f.Captions) != 1 || f.Cells[19] != (gfx.Cell{Rune: 'C', Style: gfx.Inverse}) || f.Cells[0].Rune != 'A' {
		t.Errorf("after graphics the captions are %v", f.Captions)
	}
}
