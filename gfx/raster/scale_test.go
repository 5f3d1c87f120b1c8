package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/color/palette"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mattn/go-sixel"
)

// sketch makes a picture from rows of digits, where 0 is black and 7 is white.
func sketch(rows ...string) *image.Paletted {
	var colours color.Palette
	for i := range uint8(8) {
		colours = append(colours, color.RGBA{i & 1 * 255, i >> 1 & 1 * 255, i >> 2 * 255, 255})
	}
	picture := image.NewPaletted(image.Rect(0, 0, len(rows[0]), len(rows)), colours)
	for i, digit := range []byte(strings.Join(rows, "")) {
		picture.Pix[i] = digit - '0'
	}
	return picture
}

func TestFit(t *testing.T) {
	for name, c := range map[string]struct {
		dots       image.Point
		aspect     float64
		room, want image.Point
	}{
		"whole dots both ways": {image.Pt(280, 192), 280.0 / 192, image.Pt(600, 400), image.Pt(560, 384)},
		"whole dots across":    {image.Pt(280, 192), 4.0 / 3, image.Pt(900, 700), image.Pt(840, 630)},
		"whole dots down":      {image.Pt(280, 192), 4.0 / 3, image.Pt(640, 390), image.Pt(512, 384)},
		"too costly to even":   {image.Pt(280, 192), 4.0 / 3, image.Pt(400, 400), image.Pt(400, 300)},
		"smaller than dots":    {image.Pt(560, 192), 4.0 / 3, image.Pt(200, 400), image.Pt(200, 150)},
		"no room":              {image.Pt(280, 192), 4.0 / 3, image.Pt(0, 400), image.Point{}},
		"no aspect":            {image.Pt(280, 192), math.NaN(), image.Pt(400, 400), image.Point{}},
	} {
		if got := Fit(c.dots, c.aspect, c.room); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestFitKeepsShapeWithinRoom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		dots := []image.Point{{280, 160}, {280, 192}, {560, 192}, {40, 48}}[random.IntN(4)]
		aspect, room := 1+random.Float64(), image.Pt(200+random.IntN(2000), 200+random.IntN(2000))
		size := Fit(dots, aspect, room)
		shape := float64(size.X) / float64(size.Y) / aspect
		filled := max(float64(size.X)/float64(room.X), float64(size.Y)/float64(room.Y))
		if math.Abs(shape-1) > 0.03 || filled > 1 || filled < 0.85 {
			t.Fatalf("Fit(%v, %v, %v) = %v", dots, aspect, room, size)
		}
	}
}

func TestScale(t *testing.T) {
	for name, c := range map[string]struct{ from, want *image.Paletted }{
		"up":                 {sketch("12", "34"), sketch("1122", "1122", "3344", "3344")},
		"line on black":      {sketch("000700", "000700"), sketch("070")},
		"line on white":      {sketch("777077", "777077"), sketch("707")},
		"narrower, taller":   {sketch("000700"), sketch("070", "070")},
		"wider, shorter":     {sketch("00", "70", "00", "00"), sketch("7700", "0000")},
		"striped fill":       {sketch("02020202"), sketch("2222")},
		"line on stripes":    {sketch("202020770202"), sketch("222722")},
		"stripes stay, up":   {sketch("202"), sketch("220022")},
		"line on solid fill": {sketch("333033"), sketch("303")},
		"part of a picture":  {sketch("111", "123").SubImage(image.Rect(1, 1, 3, 2)).(*image.Paletted), sketch("2233")},
	} {
		if got := Scale(c.from, c.want.Rect.Size()); !bytes.Equal(got.Pix, c.want.Pix) {
			t.Errorf("%s: got %v, want %v", name, got.Pix, c.want.Pix)
		}
	}
}

func TestSixelDecodesToThePicture(t *testing.T) {
	picture, size := sketch("0123", "4567"), image.Pt(12, 8)
	var encoded bytes.Buffer
	if err := WriteSixel(&encoded, picture, size); err != nil {
		t.Fatal(err)
	}
	var decoded image.Image
	if err := sixel.NewDecoder(&encoded).Decode(&decoded); err != nil {
		t.Fatal(err)
	}
	for y := range size.Y {
		for x := range size.X {
			if got, want := color.RGBAModel.Convert(decoded.At(x, y)), picture.At(x/3, y/4); got != want {
				t.Fatalf("pixel %d,%d is %v, want %v", x, y, got, want)
			}
		}
	}
}

func BenchmarkSixel(b *testing.B) {
	picture := image.NewPaletted(image.Rect(0, 0, 560, 192), palette.Plan9[:16])
	for ring := range 15 {
		for turn := 0.0; turn < 2*math.Pi; turn += 0.002 {
			radius := float64(6*ring + 6)
			picture.SetColorIndex(280+int(2*radius*math.Cos(turn)), 96+int(radius*math.Sin(turn)), uint8(1+ring))
		}
	}
	for _, size := range []image.Point{{512, 384}, {560, 420}, {1120, 840}} {
		b.Run(size.String(), func(b *testing.B) {
			for b.Loop() {
				_ = WriteSixel(io.Discard, picture, size)
			}
		})
	}
}
