package zx81

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

func TestSessions(t *testing.T) {
	for typed, want := range map[string]string{
		"10 RETURN|GOSUB 10":                                         "B/10",
		"10 GOTO 30|20 RETURN|30 GOSUB 20|RUN":                       "0/20",
		"10 GOSUB 30|20 STOP|30 STOP|40 RETURN|RUN|15 PRINT 15|CONT": "15 9/20",
		"10 FOR I=1 TO 2|20 STOP|30 NEXT I|RUN|15 PRINT I|CONT":      "2 9/20",
		`LET A$="ABC"|PRINT A$(1,2)`:                                 "C/0",
		"DIM A$(2,3)|PRINT A$(1 TO 2)":                               "3/0",
		"DIM A$(20000)":                                              "3/0",
		"DIM A(200,200)":                                             "4/0",
		"DIM A(2)|PRINT A(-1)":                                       "B/0",
		`PRINT "A"*2`:                                                `PRINT "A" s*2`,
		`PRINT VAL "1E99"`:                                           "6/0",
		`LET A$="[VAL]A$"|PRINT VAL A$`:                              "4/0",
		"PRINT .5=1/2;1/2=.5":                                        "10 0/0",
		"LET A=1|POKE PEEK 16400+256*PEEK 16401+1,130|PRINT A":       "2 0/0",
		"10 GOSUB 20|20 PRINT PEEK 32764;PEEK 16386|RUN":             "11250 0/20",
		"POKE 16389,120|POKE 31000,7|NEW|PRINT PEEK 31000":           "7 0/0",
		`1 REM \01\00\00\CB\11\37\C9|PRINT USR 16514;USR 16514`:      "00 0/0",
		"10 LET A=1 +B|POKE 16524,12|20 PRINT A|RUN":                 "1 0/20",
		"PRINT AB(2+3)":                                              "PRINT AB(2 s+3)",
		"PRINT A(1)(2)":                                              "PRINT A(1)(2 s)",
		`LET A$="ABC"|DIM A$(LEN A$)`:                                "2/0",
		`PRINT VAL ("1"+CHR$ 118+"2")`:                               "1 0/0",
		"10 POKE 16389,76|20 CLS|30 PRINT PEEK 16400-PEEK 16396|RUN": "25 0/30",
		"10 SCROLL|20 PRINT TAB 20,|30 LET A=PEEK 16400|40 PRINT AT 21,30;|50 PRINT AT 0,0;PEEK 16400-A|RUN":  "9 0/50",
		"10 PRINT CHR$ 227;|20 LET A$=STR$ 5|30 PRINT CHR$ 227;AT 1,0;PEEK (PEEK 16396+256*PEEK 16397+8)|RUN": "STOP STOP 56 0/30",
		"POKE 16418,0|PRINT PEEK 16418": "2 0/0",
		`10 PRINT AT 21,0;"GONE";|20 POKE 16418,5|30 INPUT A|40 PRINT AT 0,0;PEEK 16418|RUN|1`: "2 0/40",
		"RUN X":                           "2/0",
		"10 PLOT 0,0|20 LPRINT TAB 0|RUN": "▖ 5/20",
		"PRINT USR 4096":                  "U/0",
		`1 REM \EF\A4\2D\04\34\CD\8A\15\C9|PRINT USR 16514`: "100 0/0",
		`1 REM \CD\BB\02\44\4D\C9|PRINT USR 16514`:          "65535 0/0",
	} {
		r := liveRig(t)
		r.typeIn(strings.ReplaceAll(typed, "|", "\n") + "\n")
		r.RunFor(time.Minute)
		r.shows(want)
	}
}

// The seconds are those of the original.
func TestTimeGrowsWithTheBytes(t *testing.T) {
	for program, want := range map[string]float64{
		`DIM A(1000)|FOR I=1 TO 50|SCROLL|PRINT "ABCDEFGHIJKLMNOPQRST"|NEXT I`:                                    37.5,
		"FOR I=1 TO 5|FOR J=1 TO 22|SCROLL|NEXT J|CLS|NEXT I":                                                     6.21,
		"FOR I=1 TO 50|DIM A(500)|NEXT I":                                                                         1.98,
		"DIM A$(700)|FOR I=1 TO 50|LET B$=A$|NEXT I":                                                              1.32,
		"DIM A$(700)|FOR I=1 TO 50|IF A$=A$ THEN REM|NEXT I":                                                      1.87,
		`FOR I=1 TO 50|LET A=VAL "12345"|NEXT I`:                                                                  1.35,
		`LET A$="HELLO WORLD"|FOR I=1 TO 100|LET A$(3)=CHR$ (CODE A$(4)+1)|IF A$(1)="H" THEN LET B=LEN A$|NEXT I`: 1.93,
		`SAVE "AB"`: 24.6,
	} {
		r := newRig(t, machine.Config{Workspace: workspace.At(t.TempDir())})
		for i, statement := range strings.Split("FAST|"+program, "|") {
			r.Press(fmt.Sprintln(i+1, statement))
		}
		r.Press("RUN\n")
		r.RunFor(time.Minute)
		if got := r.Clock().Seconds(); math.Abs(got-want) > 0.15*want {
			t.Errorf("%s takes %.2f s, want %.2f", program, got, want)
		}
	}
}

func TestListingJumpsToALineItHasNotBegun(t *testing.T) {
	r := liveRig(t)
	for n := 1; n <= 24; n++ {
		r.typeIn(fmt.Sprintln(n, "REM"))
	}
	r.typeIn("1 REM\n24 CLS\n")
	r.shows("23 REM 24>̲CLS")
}

func TestBreakStopsEverything(t *testing.T) {
	for _, program := range []string{"10 GOTO 10", "10 INPUT A", "10 PAUSE 30000", "10 PAUSE 40000", `10 LOAD "NONE"`, `1 REM \18\FE` + "\n10 RAND USR 16514"} {
		r := liveRig(t)
		r.typeIn(program + "\nRUN\n")
		r.Break()
		r.RunFor(time.Second)
		if !strings.Contains(r.Frame().Text(), "D/10") || !r.Status().Stopped {
			t.Errorf("%q goes on:\n%s", program, r.Frame().Text())
		}
	}
}

func TestARefusedLineIsMendedAtItsMarker(t *testing.T) {
	r := liveRig(t)
	r.typeIn("10 print (1+2))*3\n")
	r.shows("10 PRINT (1+2) s)*3")
	r.Queue = append(r.Queue, machine.Key{Edit: machine.EraseRight})
	r.typeIn("\nrun\n")
	r.shows("9 0/10")
}

func TestAListingWithARefusedLine(t *testing.T) {
	const text = "10 PRINT 1;\\\n2\n20 A=1\n30 STOP"
	r := newRig(t, machine.Config{})
	r.MustLoad(text)
	r.Start()
	if r.Run(time.Second) != basic.Failed {
		t.Error("it ran")
	}
	r.shows("20As=1")
	r = liveRig(t)
	r.MustLoad(text)
	if len(r.Lines()) != 3 {
		t.Errorf("a person has lost a line of\n%s", r.Listing())
	}
	if err := r.LoadText("10 PRINT \"!\""); err == nil || len(r.Lines()) != 3 {
		t.Errorf("a character that the machine lacks gives %v", err)
	}
}

func TestGraphicsStayInDotsUntilTheProgramEnds(t *testing.T) {
	r := liveRig(t)
	r.MustLoad("10 PLOT 1,1\n20 PAUSE 100\n30 CLS\n40 PAUSE 100")
	r.RunFor(time.Second)
	if r.Frame().NeedsDots {
		t.Error("text needs dots")
	}
	r.Start()
	for i, want := range []bool{true, true, false} {
		r.RunFor(1800 * time.Millisecond)
		if r.Frame().NeedsDots != want {
			t.Errorf("frame %d: NeedsDots is not %t", i, want)
		}
	}
}

func TestOriginalKeys(t *testing.T) {
	r := newRig(t, machine.Config{Live: true, OriginalKeys: true})
	cursors := ""
	for _, keys := range []string{"10", "p", "\t", "i\"\x1b9", "aQ\x1b9\"\n20u1\x1b3", "A\n"} {
		r.typeIn(keys)
		frame := r.Frame()
		cursors += string(frame.Row(frame.Cursor.Y)[frame.Cursor.X].Rune)
	}
	if want := "#!cathode -m zx81\n10 PRINT CODE \"%A▟\"\n20 IF 1 THEN STOP\n"; r.Listing() != want || cursors != "KLFGKK" {
		t.Errorf("cursors %s, and the program is\n%s", cursors, r.Listing())
	}
	r.Queue = append(r.Queue, machine.Key{Code: machine.Up})
	r.typeIn("\x1b1\b\b5\n")
	if lines := r.Lines(); len(lines) != 3 || lines[0].Text != `5 PRINT CODE "%A▟"` {
		t.Errorf("after EDIT the program is\n%s", r.Listing())
	}
	if caps, _ := r.Keycaps(); caps[1][9].Name != "P" || caps[1][9].Plain != "PRINT" || caps[1][9].Shifted != `"` {
		t.Errorf("the last key of the second row is %+v", caps[1][9])
	}
}

func TestEachLineOfASlowGameSeesAPressOnce(t *testing.T) {
	for delay := range 10 {
		r := liveRig(t)
		r.typeIn("10 IF INKEY$=\"5\" THEN PRINT \"L\";\n20 LET X=SIN 1\n30 IF INKEY$=\"8\" THEN PRINT \"R\";\n40 LET X=SIN 1\n50 GOTO 10\nRUN\n")
		r.RunFor(time.Duration(delay) * 37 * time.Millisecond)
		r.Queue = append(r.Queue, machine.Key{Code: machine.Left})
		r.RunFor(2 * time.Second)
		r.typeIn("888888")
		r.shows("LR")
	}
}

func TestAKeyIsReleased(t *testing.T) {
	r := liveRig(t)
	r.typeIn("10 IF INKEY$=\"\" THEN GOTO 10\n20 PRINT INKEY$;\n30 IF INKEY$<>\"\" THEN GOTO 30\n40 GOTO 10\nRUN\n")
	for _, key := range []string{"a", "a", "b"} {
		r.typeIn(key)
	}
	r.shows("AAB")
}

func TestImages(t *testing.T) {
	r := liveRig(t)
	r.typeIn("10 LET A=7\n20 SAVE \"GAME\"\n30 PRINT A\nRUN\nSAVE TEXT\n")
	folder := r.Config.Workspace.Path
	program, err := listing.ReadFile(filepath.Join(folder, "GAME.p"))
	if err != nil || program.Machine != model {
		t.Fatal(program, err)
	}
	other := newRig(t, r.Config)
	if _, err := other.Load("GAME.p", program); err != nil {
		t.Fatal(err)
	}
	other.RunFor(time.Second)
	other.shows("7 0/30")
	for _, command := range []string{`LOAD "GAME"`, `LOAD ""`, "LOAD GAME", "RUN TEXT"} {
		other.typeIn("NEW\n" + command + "\n")
		other.shows("7 0/30")
	}
	if text, _ := os.ReadFile(filepath.Join(folder, "TEXT.bas")); string(text) != r.Listing() {
		t.Errorf("the listing was saved as %q", text)
	}
	for cause, image := range map[string][]byte{
		"cut short": program.Image[:300], "system variables": {}, "must rise": make([]byte, 1000),
	} {
		if _, err := r.Load("bad", &listing.Listing{Machine: model, Image: image}); err == nil || !strings.Contains(err.Error(), cause) || r.Empty() {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestInspector(t *testing.T) {
	r := liveRig(t)
	var log []string
	r.SetProbe(inspect.Probe{
		Always:   true,
		Before:   func(s *inspect.Statement, _ int) bool { return s.Text == "STOP" },
		Assigned: func(p inspect.Place, v inspect.Value) { log = append(log, p.String()+"="+v.String()) },
	})
	r.MustLoad("10 DIM A(2,3)\n20 LET A(1,3)=5\n30 DIM N$(2,2)\n40 LET N$(2)=\"XYZ\"\n50 FOR I=1 TO 9\n60 GOSUB 80\n70 REM\n80 STOP")
	r.Start()
	if r.Run(time.Minute) != basic.Paused || !slices.Equal(log, []string{"A(1,3)=5", `N$(2)="XY"`, "I=1"}) {
		t.Fatal(log)
	}
	if want := []inspect.Frame{{Line: 60, Loop: "FOR I=1 TO 9"}, {Line: 70}}; !slices.Equal(r.Stack(), want) {
		t.Error(r.Stack())
	}
	before := r.image()
	if v, err := r.Evaluate("A(1,3)+INT RND+LEN N$(1)"); err != nil || v.Number != 7 || !slices.Equal(before, r.image()) {
		t.Error(v, err)
	}
	if err := r.Assign(inspect.Place{Variable: &r.Variables()[1], Index: 1}, "I+1"); err != nil {
		t.Error(err)
	}
	if v, _ := r.Evaluate("A(2,1)"); v.Number != 2 {
		t.Error(v)
	}
}

func TestEveryWordHasHelpThatRuns(t *testing.T) {
	r := liveRig(t)
	topics := r.Help()
	for _, w := range r.dialect.Words {
		if w.Usage != "" && !slices.ContainsFunc(topics, func(topic machine.Topic) bool { return topic.Name == w.Name }) {
			t.Errorf("%s has no help", w.Name)
		}
	}
	for _, topic := range topics {
		r := newRig(t, machine.Config{Workspace: r.Config.Workspace})
		r.typeIn(strings.Join(topic.Example, "\n") + "\n")
		if len(r.Notices) > 0 || len(topic.Example) == 0 || topic.Meaning == "" {
			t.Errorf("%s: %v", topic.Name, r.Notices)
		}
	}
}
