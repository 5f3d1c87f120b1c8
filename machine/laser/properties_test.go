package laser

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
)

// writer makes up BASIC from a seed.
type writer struct{ *rand.Rand }

func newWriter(seed int) writer { return writer{rand.New(rand.NewPCG(uint64(seed), 3000))} }

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

// jumble is words, parts of words and other characters, in no order.
func (w writer) jumble(words []basic.Word) string {
	var text string
	for range 1 + w.IntN(80) {
		word := words[w.IntN(len(words))].Name
		text += w.pick(word, word, strings.ToLower(word), word[:len(word)/2], word[len(word)/2:], " ", "A", "T", "N", "O", `"`, ":", "?", "1", "␄", "␍")
	}
	return text
}

func (w writer) expression(depth int) string {
	if depth == 0 {
		return w.pick("A", "B", "I", "N%", "0", "1", "2", "3", ".1", ".5", "16777215", "1E19", "1E-19", "V(I)", "M(I,2)", "LEN(S$)")
	}
	l, r := w.expression(w.IntN(depth)), w.expression(depth-1)
	if w.IntN(4) == 0 {
		return w.pick("INT", "ABS", "-", "SIN", "FN F", "NOT ", "RND") + "(" + r + ")"
	}
	return "(" + l + w.pick("+", "+", "-", "-", "*", "*", "/", "<", "=", ">=", " OR ") + r + ")"
}

// program does arithmetic of every kind that the engine has a short cut for, and passes over its errors.
func (w writer) program() string {
	text := "1 DEF FN F(X)=X*X-1:ONERR GOTO 900\n"
	for line := 10; line < 200; line += 10 {
		statement := w.pick("A=%s", "B=%s", "N%%=%s", "V(I)=%s", "M(I,2)=%s", "S$=STR$(%s)", "IF (%s) THEN B=B+1", "PRINT %s", "A=V(%s)")
		text += fmt.Sprintf("%d L=%d:FOR I=0 TO 3 STEP %s:GOSUB 800:"+statement+"\n%d NEXT\n",
			line, line/10, w.pick("1", "1", ".7"), w.expression(3), line+1)
	}
	return text + "200 END\n800 RETURN\n900 E=E+1:ON L GOTO 20,30,40,50,60,70,80,90,100,110,120,130,140,150,160,170,180,190,200\n"
}

// state is all that a program could tell.
func (r *rig) state() string {
	memory := make([]byte, firmwareStart)
	for at := range memory {
		memory[at] = r.Peek(uint16(at))
	}
	return r.Printed.String() + r.Clock().String() + string(memory)
}

func TestAListingLoadsAsTheSameBytes(t *testing.T) {
	for _, v := range []*variant{&laser3000, &applesoft} {
		r := newRig(t, v)
		stored := func() []byte { return bytes.Clone(r.mem[v.programBottom:r.word(layout.ProgramEnd)]) }
		for seed := range 3000 {
			typed := "10" + newWriter(seed).pick("A", ":") + newWriter(seed).jumble(r.words())
			r.MustLoad(typed)
			before, listing := stored(), r.Listing()
			r.MustLoad(listing)
			if !bytes.Equal(stored(), before) {
				t.Fatalf("%q\nlists as\n%q\nwhich is\n% X, not\n% X", typed, listing, stored(), before)
			}
		}
	}
}

func TestShortCutsAndLookingChangeNothing(t *testing.T) {
	for seed := range 150 {
		run := func(prepare func(*rig)) string {
			r := newRig(t, &laser3000)
			prepare(r)
			r.MustLoad(newWriter(seed).program())
			r.Start()
			r.settle()
			return r.state()
		}
		usual := run(func(*rig) {})
		if run(func(r *rig) { r.format.Short = 1<<64 - 1 }) != usual {
			t.Fatalf("the plain path differs on\n%s", newWriter(seed).program())
		}
		watched := run(func(r *rig) {
			r.SetProbe(inspect.Probe{Always: true, Before: func(s *inspect.Statement, _ int) bool {
				if s.Line%70 == 0 {
					_, _ = r.Evaluate(`RND(1)+Z(3)+LEN(S$+"X")+PEEK(49168)+FRE(0)`)
					r.Variables()
					r.Forget()
				}
				return s.Line%30 == 0
			}})
		})
		if watched != usual {
			t.Fatalf("a debugger changes\n%s", newWriter(seed).program())
		}
	}
}

// endures runs whatever it is given, which may go wrong as it likes, so long as it stays the machine's own affair.
func endures(t *testing.T, v *variant, keys string) {
	r := newRig(t, v)
	r.Press(keys)
	for range 200 {
		if r.Run(200*time.Millisecond) == basic.WantsKey {
			break
		}
	}
	r.Queue = nil
	r.Frame()
	r.Listing()
	r.Variables()
	r.Stack()
	for presses := 0; r.Status().Activity == machine.Running; presses++ {
		if presses == 5 {
			t.Fatalf("BREAK does not stop %q", keys)
		}
		r.Break()
		r.Run(time.Second)
	}
	for _, n := range r.Notices {
		if strings.Contains(n.Text, "bug in cathode") {
			t.Fatalf("%q: %s", keys, n.Text)
		}
	}
}

func TestWildPokesAndCalls(t *testing.T) {
	for seed := range 1500 {
		w, v := newWriter(seed), []*variant{&laser3000, &applesoft}[seed%2]
		keys := `10 DIM A(9),B$(3,3),C%(4):DEF FN F(X)=X+1:S$="S"+"T":DATA 1,"TWO"` + "\n"
		for line := 20; line < 100; line += 10 {
			address := []int{0x20 + w.IntN(0x1A), 0x50 + w.IntN(0x30), 0xAF + w.IntN(2), 0xE4 + w.IntN(6), w.IntN(256), v.programBottom + w.IntN(900), 0xC000 + w.IntN(128)}[w.IntN(7)]
			keys += fmt.Sprintf("%d POKE %d,%d:%s\n", line, address, w.IntN(256), w.pick(
				"A(3)=FN F(I)", `B$(1,2)=S$+S$:S$=LEFT$(B$(1,2),9)`, "PRINT FRE(0),S$", "RESTORE:READ X,T$", "LIST", "HOME", "N=N+1",
				"HGR:HPLOT 0,0 TO 99,99", "DRAW 0 AT 1,1", "DIM Z(99)", "DEL 30,40", "FOR I=1 TO 2:NEXT", fmt.Sprint("CALL ", w.IntN(0x10000))))
		}
		endures(t, v, keys+"RUN\nGOTO 50\n55 REM\nRUN\nSAVE X\nNEW\nLOAD X\nRUN\n")
	}
}

func TestJumbledLines(t *testing.T) {
	words := newRig(t, &laser3000).words()
	for seed := range 1500 {
		w := newWriter(seed)
		endures(t, &laser3000, w.jumble(words)+"\n10 "+w.jumble(words)+"\nRUN\n")
	}
}
