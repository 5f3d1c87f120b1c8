package zx81

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/zx81/internal/charset"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

func TestListingsLoseNothing(t *testing.T) {
	random, r, again := rand.New(rand.NewPCG(1, 81)), liveRig(t), liveRig(t)
	noise := func(never ...byte) (codes []byte) {
		for range random.IntN(8) {
			if code := byte(random.IntN(256) >> random.IntN(9)); !bytes.Contains(never, []byte{code}) {
				codes = append(codes, code)
			}
		}
		return codes
	}
	for range 1000 {
		r.wipe(ramEnd)
		text := noise(charset.Quote, charset.Newline, charset.Number, charset.Cursor)
		r.store(0, append([]byte{charset.Rem}, noise()...))
		r.store(10, append(append([]byte{245, charset.Quote}, text...), charset.Quote))
		r.store(20, r.checkLine(r.set.Line(`[LET] TO=[PI] [AND]1.5`).Codes).stored)
		r.store(30, append([]byte{245, charset.Zero}, literal{value: float64(random.IntN(3))}.hidden()...))
		again.MustLoad(r.Listing())
		if !bytes.Equal(r.mem[programStart:r.word(dFile)], again.mem[programStart:again.word(dFile)]) {
			t.Fatalf("%s\ncomes back as\n%s", r.Listing(), again.Listing())
		}
	}
}

// exercise runs whatever a machine has, and looks at it as a front end would. The rig fails on any Go panic.
func exercise(r *rig) {
	for range 3 {
		r.Press("1\nGOTO 30\n")
		r.RunFor(2 * time.Second)
		r.Frame()
		r.Lines()
		r.Stack()
		for _, v := range r.Variables() {
			r.Value(inspect.Place{Variable: &v, Index: max(v.Length()-1, 0)})
		}
		r.Break()
	}
	r.Close()
}

func TestWildPrograms(t *testing.T) {
	random, folder := rand.New(rand.NewPCG(2, 81)), workspace.At(t.TempDir())
	pick := func(choices string) string {
		list := strings.Split(choices, "|")
		return list[random.IntN(len(list))]
	}
	for range 300 {
		var text strings.Builder
		fmt.Fprintf(&text, "1 REM \\%02X\\%02X\\%02X\\C9\n2 LET A=2\n3 LET A$=\"A+1\"\n4 DIM B(3)\n5 DIM C$(2,3)\n", random.IntN(256), random.IntN(256), random.IntN(256))
		for line := range 12 {
			s := pick("POKE @,%|POKE @,%|POKE PEEK 16400+256*PEEK 16401+%/5,%|POKE 16509+%,%|PRINT ~;AT ?,?;?|LET A$=~+~|LET C$(?)=~|LET B(?)=?|" +
				"LET A=?|FOR A=? TO ?|NEXT A|GOSUB ?|RETURN|SCROLL|CLS|PLOT ?,?|LIST|LPRINT ~,TAB ?|DIM B(?)|CLEAR|INPUT A$|RAND USR 16514|RAND USR @|COPY|NEW")
			for _, c := range s {
				switch c {
				case '@':
					s = strings.Replace(s, "@", fmt.Sprint(ramStart+random.IntN(62)), 1)
				case '%':
					s = strings.Replace(s, "%", fmt.Sprint(random.IntN(256)), 1)
				case '?':
					s = strings.Replace(s, "?", pick("1|2|A|30|B(1)|VAL A$|LEN A$|RND*20"), 1)
				case '~':
					s = strings.Replace(s, "~", pick(`A$|C$(1)|A$(2 TO )|STR$ A|CHR$ 255|""`), 1)
				}
			}
			fmt.Fprintf(&text, "%d %s\n", 10*line+10, s)
		}
		r := newRig(t, machine.Config{Workspace: folder})
		r.MustLoad(text.String())
		r.Start()
		exercise(r)
		if t.Failed() {
			t.Fatal(text.String())
		}
	}
}

func TestWildImages(t *testing.T) {
	random, r := rand.New(rand.NewPCG(3, 81)), liveRig(t)
	r.typeIn("10 DIM A$(2,2)\n20 LET AB=1\n30 FOR I=1 TO 2\n40 PRINT A$(I);AB\n50 NEXT I\n60 SCROLL\nRUN\n")
	for range 150 {
		image := r.image()
		for range 6 {
			image[(len(image)-50+random.IntN(280))%len(image)] = byte(random.IntN(256))
		}
		other := newRig(t, machine.Config{})
		if _, err := other.Load("", &listing.Listing{Machine: model, Image: image}); err == nil {
			exercise(other)
		}
	}
}
