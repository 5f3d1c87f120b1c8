package laser

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"cathode/basic"
	"cathode/gfx/shapes"
	"cathode/machine"
	"cathode/tape/listing"
)

// shapeBench is a rig on which no line may fail.
type shapeBench struct{ *rig }

func newShapeBench(t *testing.T, v *variant) *shapeBench { return &shapeBench{newRig(t, v)} }

func onBothShapeBenches(t *testing.T, test func(*testing.T, *shapeBench)) {
	for _, v := range []*variant{&laser3000, &applesoft} {
		t.Run(v.banner, func(t *testing.T) { test(t, newShapeBench(t, v)) })
	}
}

func (b *shapeBench) enter(lines ...string) {
	b.T.Helper()
	b.Printed.Reset()
	b.Press(strings.Join(lines, "\n") + "\n")
	for reason := basic.SliceUsed; reason != basic.WantsKey; reason = b.Run(time.Second) {
		if reason == basic.Failed {
			b.T.Fatalf("%q failed: %s", lines, &b.Printed)
		}
	}
}

func (b *shapeBench) expect(line, want string) {
	b.T.Helper()
	b.enter(line)
	if !strings.Contains(b.Printed.String(), "\n"+want+"\n") {
		b.T.Errorf("got %q, want %q", &b.Printed, want)
	}
}

func (b *shapeBench) set(table []byte) (address uint16) {
	b.T.Helper()
	if err := b.SetShapes(table); err != nil {
		b.T.Fatal(err)
	}
	return b.holds(table)
}

func (b *shapeBench) holds(want []byte) (address uint16) {
	b.T.Helper()
	address, table, err := b.Shapes()
	if err != nil || !bytes.Equal(table, want) {
		b.T.Fatalf("the table at %X has %d bytes that are not the %d wanted: %v", address, len(table), len(want), err)
	}
	return address
}

func (b *shapeBench) embed() machine.ShapeLines {
	b.T.Helper()
	lines, err := b.EmbedShapes()
	if err != nil {
		b.T.Fatal(err)
	}
	return lines
}

func shapeTableOf(size int) []byte {
	return slices.Concat([]byte{1, 0, 4, 0}, bytes.Repeat([]byte{0x2D}, size-5), []byte{0})
}

func TestDrawDrawsWhatWasDrawn(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("3000") // a number is always accepted
	}
	vector := rapid.OneOf(rapid.Just(shapes.Up), rapid.Map(rapid.Uint8Max(7), func(n uint8) shapes.Vector { return shapes.Vector(n) }))
	onBothShapeBenches(t, func(t *testing.T, b *shapeBench) {
		rapid.Check(t, func(t *rapid.T) {
			shape := shapes.Shape(rapid.SliceOfN(vector, 0, 60).Draw(t, "shape"))
			scale, rotation := rapid.IntRange(1, 30).Draw(t, "scale"), rapid.IntRange(0, 255).Draw(t, "rotation")
			table, err := shapes.Table{{shapes.Plot}, shape}.Encode()
			if err != nil {
				t.Fatal(err)
			}
			b.set(table)
			b.enter(fmt.Sprintf("HGR:HCOLOR=3:SCALE=%d:ROT=%d:DRAW 2 AT 140,80", scale, rotation))
			canvas, want, got := b.canvas(), map[image.Point]bool{}, map[image.Point]bool{}
			for dot, plots := range shape.Trace(scale, rotation) {
				if plots {
					want[dot.Add(image.Pt(140, 80)).Mod(canvas.bounds())] = true
				}
			}
			for i := range 280 * pictureHeight {
				if p := image.Pt(i%280, i/280); canvas.at(p) != black {
					got[p] = true
				}
			}
			if !maps.Equal(got, want) {
				t.Fatalf("drew %v, want %v", got, want)
			}
		})
	})
}

func TestShapesStayInPlaceUntilTheyOutgrowIt(t *testing.T) {
	onBothShapeBenches(t, func(t *testing.T, b *shapeBench) {
		b.enter("POKE 768,1:POKE 770,4:POKE 772,9:POKE 773,9:POKE 775,96:POKE 232,0:POKE 233,3")
		if at := b.set(shapeTableOf(7)); at != 768 {
			t.Errorf("a table that fits moved to %X", at)
		}
		if at := b.set(shapeTableOf(8)); at == 768 || b.Peek(775) != 96 {
			t.Errorf("the table at %X grew over machine code", at)
		}
	})
}

func TestGrowingShapesKeepVariablesAndSurviveRun(t *testing.T) {
	onBothShapeBenches(t, func(t *testing.T, b *shapeBench) {
		b.enter(`10 HGR:HGR2:TEXT:DIM B$(9):FOR I=1 TO 3000:B$(I/400)=STR$(I)+"..........":NEXT`,
			`20 A$="KE"+"PT":L$="LITERAL":N=7`, "RUN")
		for size := 5; size < 3000; size += 97 {
			b.set(shapeTableOf(size))
			b.set(shapeTableOf(5))
			b.expect("PRINT A$;L$;N;B$(7)", "KEPTLITERAL73000..........")
		}
		if at := b.set(shapeTableOf(3000)); at != 0xB400 {
			t.Errorf("the table is at %X, so memory was lost on the way", at)
		}
		b.enter("RUN")
		b.holds(shapeTableOf(3000))
	})
}

func TestShapesAvoidCodeAboveHimemAndPicturesBelowIt(t *testing.T) {
	onBothShapeBenches(t, func(_ *testing.T, b *shapeBench) {
		b.enter("HIMEM:16384:POKE 4000,96:POKE 49000,96")
		for _, size := range []int{20, 2000} {
			b.set(shapeTableOf(size))
			b.expect("HGR:HGR2:TEXT:PRINT PEEK(4000);PEEK(49000);PEEK(116)", "969664")
			b.holds(shapeTableOf(size))
		}
	})
}

func TestSmallShapesSurviveEveryLaserScreen(t *testing.T) {
	b := newShapeBench(t, &laser3000)
	b.set(shapeTableOf(1024))
	b.enter("HGR1:HGR2:HGR3:HGR4:HGR5:HGR6:TEXT:WIDTH 80:HOME")
	b.holds(shapeTableOf(1024))
}

func TestNoRoomForShapesChangesNothing(t *testing.T) {
	onBothShapeBenches(t, func(t *testing.T, b *shapeBench) {
		b.set(shapeTableOf(9))
		b.enter(`A$="KE"+"PT":DIM A((PEEK(112)-PEEK(110)-2)*256/5)`)
		if err := b.SetShapes(shapeTableOf(2000)); err == nil || !strings.Contains(err.Error(), "no room") {
			t.Errorf("got %v", err)
		}
		b.holds(shapeTableOf(9))
		b.expect("PRINT A$", "KEPT")
	})
}

func TestLookingAtShapesChangesNothing(t *testing.T) {
	b := newShapeBench(t, &laser3000)
	for line, damaged := range map[string]bool{"POKE 233,0": false, "POKE 233,192": true, "POKE 768,9:POKE 233,3": true} {
		b.enter(line)
		memory, clock := b.mem, b.Clock()
		if _, table, err := b.Shapes(); table != nil || (err != nil) != damaged || b.mem != memory || b.Clock() != clock {
			t.Errorf("%s: got % X, %v", line, table, err)
		}
	}
}

func TestEmbeddedShapesWorkInEitherFreshMachine(t *testing.T) {
	onBothShapeBenches(t, func(t *testing.T, b *shapeBench) {
		b.enter("0 REM TITLE", `10 DATA 1,"A,B"`, `20 READ X,Y$,Z:RESTORE:READ W:PRINT X;Y$+"";Z;W;I;B;A$`, "60001 DATA 3", "63999 END")
		for _, size := range []int{40, 2000, 9} {
			b.set(shapeTableOf(size))
			lines := b.embed()
			if got, want := len(b.Lines()), 5+2+lines.LastData-lines.FirstData; got != want {
				t.Errorf("got %d lines, want %d", got, want)
			}
			program, err := listing.Read(strings.NewReader(b.Listing()))
			if err != nil {
				t.Fatal(err)
			}
			for _, v := range []*variant{&laser3000, &applesoft} {
				fresh := newShapeBench(t, v)
				if _, err := fresh.Load("", program); err != nil {
					t.Fatal(err)
				}
				fresh.expect("RUN", "1A,B3100")
				fresh.expect("RUN", "1A,B3100")
				fresh.expect("DIM Z(999):FOR I=0 TO 999:Z(I)=-1/3:NEXT:Z$=STR$(I):PRINT Z$", "1000")
				fresh.holds(shapeTableOf(size))
				if len(fresh.Lines()[1].Text) > longestLine {
					t.Errorf("the loader is too long to edit: %s", fresh.Lines()[1].Text)
				}
			}
		}
	})
}

func TestEmbeddingShapesSaysWhyNot(t *testing.T) {
	for program, want := range map[string]string{
		"0 PRINT":        "unused line number before line 0",
		"63998 DATA 1":   "2 unused line numbers",
		"10 GET A$\rRUN": "running",
		"HIMEM:6300":     "no room",
	} {
		b := newShapeBench(t, &laser3000)
		b.enter(program)
		b.set(shapeTableOf(16))
		before := b.Listing()
		if _, err := b.EmbedShapes(); err == nil || !strings.Contains(err.Error(), want) || b.Listing() != before {
			t.Errorf("%q: got %v, and the program %q", program, err, b.Listing())
		}
	}
}
