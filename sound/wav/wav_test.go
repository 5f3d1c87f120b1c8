package wav

import (
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func open(file []byte) (*Reader, error) {
	return NewReader(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))))
}

// lastChannel reads to the end.
func lastChannel(r *Reader) (samples []float32) {
	for {
		channels, err := r.Next(3)
		if err != nil {
			return samples
		}
		samples = append(samples, channels[len(channels)-1]...)
	}
}

func extended(t *testing.T, r *Reader, samples ...float64) []byte {
	file, err := os.Create(filepath.Join(t.TempDir(), "more.wav"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := r.Extend(file, slices.Values(samples)); err != nil {
		t.Fatal(err)
	}
	whole, _ := os.ReadFile(file.Name())
	return whole
}

func TestEveryFormatKeepsItsSamples(t *testing.T) {
	want := []float64{0, 0.5, -0.25, 1, -1}
	for _, f := range []Format{{8000, 1, 1, false}, {44100, 2, 2, false}, {48000, 1, 3, false}, {96000, 3, 4, false}, {8000, 2, 4, true}, {8000, 1, 8, true}} {
		r, err := NewReader(Blank(f))
		for _, part := range [][]float64{want[:3], want[3:]} {
			if err != nil {
				t.Fatal(err)
			}
			r, err = open(extended(t, r, part...))
		}
		near := func(a float32, b float64) bool { return math.Abs(float64(a)-b) < 0.01 }
		if got := lastChannel(r); r.Format != f || !slices.EqualFunc(got, want, near) {
			t.Errorf("%+v: got %+v and %v", f, r.Format, got)
		}
	}
}

func TestTheFileCountsAboveItsHeader(t *testing.T) {
	f := Format{8000, 1, 2, false}
	for _, claimed := range []uint32{0, 4, 20, 1000, math.MaxUint32} {
		r, err := open(append(f.Header(claimed), bytes.Repeat([]byte{1, 0xF0}, 10)...))
		if err != nil || r.Frames != 10 {
			t.Errorf("with a size of %d: %+v, %v", claimed, r, err)
		}
	}
}

func TestRefusalsGiveTheirCause(t *testing.T) {
	compressed := Format{8000, 1, 1, false}.Header(0)
	compressed[20] = 7
	for cause, file := range map[string][]byte{
		"not a WAV": []byte("RIFF"), "compressed": compressed, "no format": compressed[:12],
		"0 channels": Format{8000, 0, 2, false}.Header(0), "100 samples": Format{100, 1, 2, false}.Header(0),
		"16-bit": Format{8000, 1, 2, true}.Header(0),
	} {
		if _, err := open(file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(append(Format{8000, 1, 1, false}.Header(3), "abc\x00LIST\x00\x00\x00\x00"...))
	f.Add(append(Format{8000, 2, 4, true}.Header(0), "\x00\x00\xC0\x7F12345"...))
	f.Fuzz(func(t *testing.T, file []byte) {
		r, err := open(file)
		if err != nil {
			return
		}
		old := lastChannel(r)
		longer, err := open(extended(t, r, 0.5))
		if err != nil {
			t.Fatal(err)
		}
		if got := lastChannel(longer); len(got) <= len(old) || !slices.Equal(got[:len(old)], old) {
			t.Errorf("%v became %v", old, got)
		}
	})
}
