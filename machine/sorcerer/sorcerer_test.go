package sorcerer

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/testrig"
)

func TestRulesBeyondTheConformanceCases(t *testing.T) {
	for lines, want := range map[string]string{
		`PRINT 1+FRE(0);(FRE(0));ABS(FRE(0))`:         " 31967  31970  31966",
		"10 N=N+1:GOSUB 10\nRUN\nPRINT N":             " 6379",
		"CLEAR 100,20000:PRINT FRE(0)":                " 19415",
		"DIM R(16300)":                                "?BS ERROR",
		"DIM R(7980)":                                 "?OM ERROR",
		`PRINT "AB"="A"+"B"`:                          "?TM ERROR",
		"PRINT 1E99999":                               " 1E+17",
		"10 STOP\nRUN\nBYE\nPP\nCONT":                 "?CN ERROR",
		"10 DEF FNA(X)=FNA(X):?FNA(1)\nRUN":           "?OM ERROR IN 10",
		"DIM A(2):A(1)=7:POKE 471,1:POKE 471,0:?A(1)": " 7",
		"CSAVE A":                       "?FILE ERROR",
		"LOAD NOTHING":                  "?FILE ERROR",
		"10 ?\"♥\"\nSAVE A\nNEW\nRUN A": "♥",
		"POKE 0,118:POKE 260,0:POKE 261,0:?USR(0)":   "?NOT SUPPORTED ERROR",
		"10 REM\nBYE\nPP X":                          "31976 BYTES FREE",
		"BYE\nTE 7 8":                                "*0001:   PASS COMPLETED.",
		"BYE\nTE 8000 8000":                          "*8000: BAD",
		"BYE\nLO":                                    "ERROR - TAPE",
		"BYE\nEN 0\n11 34 12 C3 E8 E1 /\nGO 0":       "1234",
		"BYE\nEN 0\n21 6 0 C3 BA E1 48 49 0 /\nGO 0": "HI",
		"BYE\nEN 0\nFE 41 20 1 3C C3 1B E0 /\nSE O=0\nPP\n?CHR$(65)+\"!\"": "B!",
		"BYE\nEN 0\nC3 C E0 /\nSE O=0":                                     "?OM ERROR",
	} {
		newRig(t, false).expect(lines, want)
	}
}

func TestOddStatements(t *testing.T) {
	for _, test := range [][2]string{
		{"10 DEF FNA(X)=FRE(0):DEF FNB(X)=1+FNA(X)\nRUN\n?FRE(0)-FNA(1);FRE(0)-FNB(1)", " 26  51"},
		{"?-FRE(0)", "-31970"},
		{"FOR I=1 TO 1:NEXT I,", "?NF ERROR"},
		{"FOR I=1 TO 2:NEXT I(1)", "?NF ERROR"},
		{"IF 1 GOTO ?7", " 7"},
		{`?"A"="A"*2`, "?TM ERROR"},
		{"?1;:BYE\nPP", ">PP\n\nREADY"},
		{"BYE\nAB@\x7fD\x03U 0", ">AB\nDU 0\n\n0000:  00"},
	} {
		newRig(t, false).expect(test[0], test[1])
	}
}

func TestRubOnAnEmptyAnswerErasesThePrompt(t *testing.T) {
	r := newRig(t, false)
	r.typeIn("10 INPUT A\nRUN\n\x7f")
	if slices.Contains(r.screen()[:], '?') {
		t.Error("the question mark is still there")
	}
}

func TestBreakStopsEverything(t *testing.T) {
	for _, lines := range []string{
		"10 GOTO 10\nRUN", "WAIT 1,0", "POKE 0,24:POKE 1,254:POKE 260,0:POKE 261,0:?USR(0)", "10 INPUT A\nRUN",
		"BYE", "BYE\nTE 0 FF C", "BYE\nDU 0 FFFF", "BYE\nEN 0\nAF C9 /\nSE I=0", "BYE\nEN 0\n18 FE /\nSE O=0",
	} {
		r := newRig(t, false)
		r.typeIn(lines + "\n")
		for range 2 { // the first may lead to the monitor's prompt
			r.Break()
			r.RunFor(time.Minute)
		}
		r.expect("?6*7", " 42")
	}
}

func TestGraphicTypesAWord(t *testing.T) {
	r := newRig(t, true)
	r.typeIn("10 \tp\t\t\t4(\t\t-(-66))\t")
	if r.Status().Mode != "GRAPHIC" {
		t.Errorf("the mode is %s", r.Status().Mode)
	}
	r.expect("\t\t\t\t\n\t]", "10 PRINTCHR$(ABS(-66))")
	r.expect("\t:", "B")
	if len(mainKeys)+len(padKeys) != 64 {
		t.Error("a graphic has no key")
	}
}

func TestALongLineIsEditedInPlace(t *testing.T) {
	r := newRig(t, true)
	long := strings.Repeat("X", 100)
	r.typeIn(`"` + long + `Y` + "\b")
	r.Queue = append(r.Queue, machine.Key{Code: machine.NoCode, Edit: machine.LineStart})
	r.typeIn("?\n")
	if screen := strings.ReplaceAll(r.Frame().Text(), "\n", ""); !strings.Contains(screen, `?"`+long+" ") || strings.Count(screen, long) != 2 {
		t.Error(r.Frame().Text())
	}
}

func TestAKeyIsHeldInTheMatrix(t *testing.T) {
	r := newRig(t, true)
	r.typeIn("10 OUT 254,2:K=INP(254) AND 31:IF K=31 THEN 10\n20 PRINT K\n30 IF (INP(254) AND 31)<31 THEN 30\nRUN\n")
	if got := r.typeIn("a"); got != " 27 \nREADY\n" {
		t.Errorf("%q", got)
	}
}

func TestRedefinedCharactersShow(t *testing.T) {
	r := newRig(t, false)
	if r.Frame().NeedsDots {
		t.Error("plain text needs dots")
	}
	r.typeIn("FOR I=0 TO 7:POKE I-512,240:NEXT:POKE -504,129:POKE -3968,192:POKE -3967,193\n")
	f := r.Frame()
	if !f.NeedsDots || f.Cells[0].Rune != 'À' || f.Likeness['À'] != '▌' || f.Likeness['Á'] != '⠉' {
		t.Errorf("%c is like %c", f.Cells[0].Rune, f.Likeness)
	}
	if want := []byte{1, 1, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1}; !bytes.HasPrefix(f.Dots.Pix, want) {
		t.Error(f.Dots.Pix[:16])
	}
	for code := range byte(64) {
		if r.font.Shape(128+code) == [8]byte{} {
			t.Errorf("%d has no shape", 128+code)
		}
	}
}

func TestCharactersGoIntoTheProgram(t *testing.T) {
	r := newRig(t, false)
	r.typeIn("10 GOSUB 65001:PRINT PEEK(-511);PEEK(-1)\n")
	if _, err := r.EmbedCharacters(); err == nil {
		t.Error("nothing was drawn")
	}
	for _, code := range []byte{255, 192} {
		r.SetCharacter(255, machine.CharacterShape{})
		r.SetCharacter(code, machine.CharacterShape{1, 2, 3, 4, 5, 6, 7, 8})
		if _, err := r.EmbedCharacters(); err != nil {
			t.Fatal(err)
		}
	}
	r.expect("POKE -511,0:RUN", " 2  0")
	r.typeIn("65000 REM MINE\n")
	if _, err := r.EmbedCharacters(); err == nil || !strings.Contains(r.Listing(), "MINE") {
		t.Error("a line of the program's own was replaced")
	}
}

func TestTheDebuggerSeesAndChangesNothing(t *testing.T) {
	r := newRig(t, false)
	var seen []string
	r.SetProbe(inspect.Probe{Always: true, Before: func(s *inspect.Statement, _ int) bool {
		seen = append(seen, s.Text)
		return false
	}})
	r.typeIn("10 HAT$ = \"♠\": FOR I=1 TO 2: STOP\nRUN\n")
	if want := []string{`HAT$ = "♠"`, "FOR I=1 TO 2", "STOP"}; !slices.Equal(seen, want) {
		t.Errorf("%q", seen)
	}
	hat := inspect.Place{Variable: &r.Variables()[0]}
	if err := r.Assign(hat, "♥♦"); err != nil || hat.String() != "HAT$" || r.Stack()[0].Loop != "FOR I=1 TO 2" {
		t.Error(err, hat, r.Stack())
	}
	_, _ = r.Evaluate("0") // which brings memory into step
	before := r.mem
	if v, err := r.Evaluate(`ASC(HA$)+I+Z(3)+INT(RND(1))`); err != nil || v.Number != 154 || r.mem != before {
		t.Error(v, err)
	}
}

func TestHelpCoversTheWordsAndItsExamplesRun(t *testing.T) {
	answers := map[string]string{"INP": "A", "INPUT": "12\n"}
	results := map[string]string{"INP": " 65 ", "INPUT": " 4380 DAYS", "USR": " 42 ", "Monitor": "*", "GRAPHIC": "10 PRINT 6*7", "CONT": " 99 "}
	topics := newRig(t, false).Help()
	for _, entry := range table {
		if !slices.ContainsFunc(topics, func(topic machine.Topic) bool { return topic.Name == entry.name }) {
			t.Errorf("no help for %s", entry.name)
		}
	}
	for _, topic := range topics {
		if topic.Usage == "" || topic.Example == nil {
			t.Errorf("%s lacks a usage or an example", topic.Name)
		}
		r := newRig(t, false)
		r.Config.Deck = testrig.Deck(t, ".tape")
		got := r.typeIn(strings.Join(topic.Example, "\n") + "\n" + answers[topic.Name])
		if want, has := results[topic.Name]; r.Notices != nil || r.Activity != machine.AtPrompt || has && !strings.Contains(got, "\n"+want+"\n") {
			t.Errorf("%s: %v\n%s", topic.Name, r.Notices, got)
		}
	}
}

// wildLine is words, names and numbers in any order, or a POKE where it hurts.
func wildLine(r *rand.Rand) string {
	pieces := []string{"A", "B$", "C(", "I", "(", ")", ",", ":", ";", `"`, " ", "0", "1", "10", "255", "32767", "1E38", "=", "─", "Ã", "ÿ"}
	line := []string{"", "10 ", "20 ", "30"}[r.IntN(4)]
	for range 1 + r.IntN(9) {
		if r.IntN(3) == 0 {
			line += table[r.IntN(len(table))].name
		} else {
			line += pieces[r.IntN(len(pieces))]
		}
	}
	return line
}

func TestAListingLosesNothing(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 1)), newRig(t, false)
	program := func() []byte { return bytes.Clone(r.mem[programBottom:r.word(layout.Variables)]) }
	for range 150 {
		for range 3 {
			r.typeIn("1" + strings.TrimLeft(wildLine(random), "0123456789") + "X\n")
		}
		before, text := program(), r.Listing()
		r.typeIn("SAVE A\nNEW\nLOAD A\n")
		if !bytes.Equal(program(), before) {
			t.Fatalf("%s came back as\n%s", text, r.Listing())
		}
		r.typeIn("NEW\n")
	}
}

// survive types lines, breaking into whatever they start, and looks at the machine as a front end would.
func survive(t *testing.T, r *rig, lines string) {
	for line := range strings.Lines(lines) {
		for _, c := range line {
			r.Queue = append(r.Queue, machine.Key{Code: c})
		}
		r.Queue = append(r.Queue, machine.Key{Code: machine.Return})
		r.RunFor(2 * time.Second)
		if r.Status().Activity != machine.AtPrompt {
			r.Break()
			r.RunFor(2 * time.Second)
		}
	}
	r.Frame()
	r.Lines()
	r.Stack()
	for _, v := range r.Variables() {
		r.Value(inspect.Place{Variable: &v})
	}
	for _, n := range r.Notices {
		if n.Text == "" || strings.Contains(n.Text, chassis.ErrBug.Error()) {
			t.Fatalf("%q after\n%s", n.Text, lines)
		}
	}
}

func TestWildInput(t *testing.T) {
	const busy = "10 DIM C(3),D$(2):B$=B$+\"X\":D$(1)=B$:DEF FNA(I)=I\n20 FOR I=1 TO 3:A=FNA(FRE(B$)):GOSUB 30:NEXT\n30 READ A:RETURN:DATA 1,2,3\nRUN"
	random := rand.New(rand.NewPCG(2, 2))
	targets := [][2]int{{0x100, 0x160}, {0x190, 0x1C0}, {0x1B7, 0x1BD}, {0x1D5, 0x290}, {0x7FCF, 0x8000}}
	for range 250 {
		lines := []string{busy}
		for range 12 {
			target := targets[random.IntN(len(targets))]
			poke := fmt.Sprintf("POKE %d,%d", target[0]+random.IntN(target[1]-target[0]), []int{0, 255, random.IntN(256)}[random.IntN(3)])
			lines = append(lines, []string{wildLine(random), wildLine(random), poke, "RUN", "GOTO 20", "LIST", `B$=B$+"Y":Z=1:?FRE(B$)`}[random.IntN(7)])
		}
		survive(t, newRig(t, random.IntN(2) == 0), strings.Join(lines, "\n"))
	}
}
