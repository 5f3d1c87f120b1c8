package animation

import (
	"bytes"
	"compress/lzw"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"image/gif"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

type memory struct {
	data []byte
	at   int
}

func (m *memory) Write(p []byte) (int, error) {
	m.data = append(m.data, p[copy(m.data[m.at:], p):]...)
	m.at += len(p)
	return len(p), nil
}

func (m *memory) Seek(offset int64, _ int) (int64, error) {
	m.at = int(offset)
	return offset, nil
}

func encode(t interface{ Fatal(...any) }, end time.Duration, add func(*Writer) error) *gif.GIF {
	var file memory
	w := NewWriter(&file)
	if err := add(w); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(end); err != nil {
		t.Fatal(err)
	}
	decoded, err := gif.DecodeAll(bytes.NewReader(file.data))
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func flatten(picture image.Image) []byte {
	flat := image.NewRGBA(picture.Bounds())
	draw.Draw(flat, flat.Rect, picture, image.Point{}, draw.Src)
	return flat.Pix
}

func TestFramesAddUpToThePictures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		picture := image.NewPaletted(image.Rect(0, 0, 1+random.IntN(200), 1+random.IntN(100)), nil)
		var want [][]byte
		decoded := encode(t, time.Minute, func(w *Writer) error {
			for i := range 5 {
				if i == 0 || random.IntN(2) == 0 {
					picture.Palette = slices.Repeat(palette.WebSafe[random.IntN(2):][:1+random.IntN(200)], 255)[:[]int{1, 2, 3, 4, 17, 255}[random.IntN(6)]]
					clear(picture.Pix)
				}
				longest := 1 << random.IntN(12)
				for at := random.IntN(len(picture.Pix)); at < len(picture.Pix); at += random.IntN(longest) {
					at += copy(picture.Pix[at:], bytes.Repeat([]uint8{uint8(random.IntN(len(picture.Palette)))}, 1+random.IntN(longest)))
				}
				want = append(want, flatten(picture))
				if err := w.Add(picture, time.Duration(i)*time.Second); err != nil {
					return err
				}
			}
			return nil
		})
		var got [][]byte
		screen := image.NewRGBA(picture.Rect)
		for _, frame := range decoded.Image {
			draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
			got = append(got, flatten(screen))
		}
		if !slices.EqualFunc(slices.CompactFunc(got, bytes.Equal), slices.CompactFunc(want, bytes.Equal), bytes.Equal) {
			t.Fatal("the frames differ from the pictures")
		}
	})
}

func TestFramesHoldOnlyChanges(t *testing.T) {
	picture := image.NewPaletted(image.Rect(0, 0, 100, 100), color.Palette{color.Black, color.White})
	decoded := encode(t, 20*time.Minute, func(w *Writer) error {
		_ = w.Add(picture, 0)
		_ = w.Add(picture, time.Second)
		picture.SetColorIndex(10, 20, 1)
		picture.SetColorIndex(30, 21, 1)
		_ = w.Add(picture, 2*time.Second)
		picture.SetColorIndex(99, 99, 1)
		return w.Add(picture, 2*time.Second+time.Millisecond)
	})
	if want := []int{200, 2, 65533, 54265}; !slices.Equal(decoded.Delay, want) {
		t.Errorf("the delays are %v, want %v", decoded.Delay, want)
	}
	second := decoded.Image[1]
	if second.Rect != image.Rect(10, 20, 31, 22) || bytes.Count(second.Pix, []uint8{0}) != len(second.Pix)-2 {
		t.Errorf("the second frame is %v: %v", second.Rect, second.Pix)
	}
}

func TestRefusals(t *testing.T) {
	w := NewWriter(new(memory))
	if w.Close(0) == nil || w.Add(image.NewPaletted(image.Rect(0, 0, 1, 1), palette.Plan9), 0) == nil {
		t.Error("no picture, or one of 256 colours, was taken")
	}
	_ = w.Add(image.NewPaletted(image.Rect(0, 0, 1, 1), palette.WebSafe), 0)
	if w.Add(image.NewPaletted(image.Rect(0, 0, 2, 1), palette.WebSafe), 0) == nil {
		t.Error("a second size was taken")
	}
}

// BenchmarkCompress has a frame in which a few hundred short runs have changed.
func BenchmarkCompress(b *testing.B) {
	pixels, random := bytes.Repeat([]uint8{15}, 640*384), rand.New(rand.NewPCG(1, 1))
	for range 500 {
		copy(pixels[random.IntN(len(pixels)):], bytes.Repeat([]uint8{uint8(random.IntN(8))}, 4))
	}
	b.Run("ours", func(b *testing.B) {
		var c compressor
		for b.Loop() {
			c.compress(nil, pixels, []uint8{1, 2, 3, 4, 5, 6, 7, 8, 15: 0})
		}
	})
	b.Run("standard", func(b *testing.B) {
		for b.Loop() {
			w := lzw.NewWriter(io.Discard, lzw.LSB, 4)
			_, _ = w.Write(pixels)
			_ = w.Close()
		}
	})
}
