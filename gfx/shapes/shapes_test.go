package shapes

import (
	"bytes"
	"flag"
	"image"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cathode/gfx"
)

// TestMain makes every run try the same cases, unless -rapid.seed asks for others.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "3000"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func parse(letters string) (s Shape) {
	for _, c := range letters {
		s = append(s, Vector(strings.IndexRune("urdlURDL", c)))
	}
	return s
}

func TestPack(t *testing.T) {
	for letters, want := range map[string][]byte{
		"":         nil,
		"UR":       {0x2C},
		"URl":      {0xEC},
		"URL":      {0x2C, 0x07}, // the third cannot plot
		"URuR":     {0x2C, 0x28}, // nor go up
		"RuR":      {0x05, 0x28},
		"uud":      {0x80},
		"uuR":      {0x40, 0x2B},       // a zero would end the shape
		"Ru":       {0x05, 0x08, 0x03}, // so would an Up at the end
		"uuuuuuuu": {0x40, 0xC0, 0x40, 0xC0},
	} {
		if got := parse(letters).pack(); !bytes.Equal(got, want) {
			t.Errorf("%s: got % X, want % X", letters, got, want)
		}
	}
}

// draw does what DRAW does with a shape's bytes.
func draw(code []byte, scale, rotation int) (dots []image.Point, end image.Point) {
	for _, b := range code[:bytes.IndexByte(code, 0)] {
		for move, plots := range gfx.ShapeMoves(b, scale, rotation) {
			if plots {
				dots = append(dots, end)
			}
			end = end.Add(move)
		}
	}
	return dots, end
}

func TestWhatWasDrawnIsWhatDrawDraws(t *testing.T) {
	vector := rapid.OneOf(rapid.Just(Up), rapid.SampledFrom(parse("urdlURDL")))
	rapid.Check(t, func(t *rapid.T) {
		scale, rotation := rapid.IntRange(1, 256).Draw(t, "scale"), rapid.IntRange(0, 255).Draw(t, "rotation")
		var table Table
		for _, shape := range rapid.SliceOfN(rapid.SliceOfN(vector, 0, 40), 0, 12).Draw(t, "table") {
			table = append(table, shape)
		}
		data, err := table.Encode()
		if err != nil {
			t.Fatal(err)
		}
		for i, shape := range table {
			var want []image.Point
			var end image.Point
			for dot, plots := range append(slices.Clip(shape), Plot).Trace(scale, rotation) {
				if plots {
					want = append(want, dot)
				}
			}
			// The extra vector's first dot is where the shape left the pen.
			extra, _ := draw([]byte{byte(Plot), 0}, scale, rotation)
			want, end = want[:len(want)-len(extra)], want[len(want)-len(extra)]
			_, code := Definition(data, i)
			if got, gotEnd := draw(code, scale, rotation); !slices.Equal(got, want) || gotEnd != end {
				t.Fatalf("%v as % X draws %v to %v, want %v to %v", shape, code, got, gotEnd, want, end)
			}
		}
	})
}

func TestDamage(t *testing.T) {
	for data, want := range map[string]string{
		"\x01":                         "it is too short to have an index",
		"\x02\x00\x06\x00":             "its count of shapes is 2, but the index is cut short",
		"\x01\x00\x02\x00\x00":         "shape 1 starts at byte 2, inside the index",
		"\x02\x00\x06\x00\x00\x01\x00": "shape 2 starts at byte 256, past the end",
		"\x01\x00\x04\x00\x2C":         "shape 1 has no zero byte to end it",
		"\x02\x00\x06\x00\x06\x00" + strings.Repeat("-", 40000) + "\x00": "its shapes overlap, and come to more than 65536 bytes",
	} {
		if _, err := Decode([]byte(data)); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, table := range []Table{make(Table, 256), {slices.Repeat(parse("RR"), MostBytes)}} {
		if _, err := table.Encode(); err == nil {
			t.Errorf("a table of %d shapes was too large to encode", len(table))
		}
	}
}

func TestAGapIsNotTheTables(t *testing.T) {
	const data = "\x02\x00\x0A\x00\x06\x00\x2C\x00??\x2D\x00??"
	got, err := Measure(len(data), func(i int) byte { return data[i] })
	if want := (Extent{Size: 12, Solid: 8}); got != want || err != nil {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

// FuzzDecode also checks that vectors which came from bytes need no detours to go back.
func FuzzDecode(f *testing.F) {
	f.Add([]byte("\x01\x00\x04\x00\x2C\x2E\x3F\x00"))
	f.Add([]byte("\x02\x00\x07\x00\x06\x00\x40\xC0\x28\x00"))
	f.Add([]byte("\xFF\x00\x04"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Decode(data)
		if err != nil {
			return
		}
		encoded, err := table.Encode()
		if err != nil {
			t.Skip("shapes that share their bytes can outgrow a table")
		}
		if again, err := Decode(encoded); err != nil || !reflect.DeepEqual(again, table) {
			t.Fatalf("%v came back as %v, %v", table, again, err)
		}
	})
}
