package acceptance

import (
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/faiface/beep/wav"
)

func TestCommands(t *testing.T) {
	inFolder(t,
		"ok.bas", "10 PRINT 6*7\n",
		"stop.bas", "10 STOP\n",
		"fail.bas", "A TITLE\n\n10 A=0\n20 PRINT 1/A\n",
		"ask.bas", "10 INPUT A\n",
		"loop.bas", "10 GOTO 10\n",
		"random.bas", "10 PRINT INT(RND(1)*1000)\n",
		"apple.bas", "#!cathode -m applesoft\n10 PRINT -2^2\n",
		"number.bas", "10 REM\n64000 REM\n",
		"binary", "\x7fELF\x00\x01",
		"huge.bas", strings.Repeat("10 REM\n", 200_000),
		"folder/inner.bas", "10 PRINT \"INNER\"\n",
	)
	for _, c := range []struct {
		args, keys     string
		status         int
		stdout, stderr string
	}{
		{"run ok.bas", "", 0, "42\n", ""},
		{"ok.bas", "", 0, "42\n", ""},
		{"", "PRINT 1\r\n", 0, "]PRINT 1\n1\n\n]", ""},
		{"run stop.bas", "", 0, "\nBREAK IN LINE 10", ""},
		{"run fail.bas", "", 1, "\n?DIVISION BY ZERO ERROR IN 20", "fail.bas:1: skipped the text above the program\n" +
			"fail.bas:4: line 20: a number was divided by zero\n"},
		{"repl", "GOTO 5\n", 0, "]GOTO 5\n\n?UNDEF'D STATEMENT ERROR\n]", "cathode: there is no line 5\n"},
		{"run ask.bas", "", 3, "?", ""},
		{"run --max-seconds 5 loop.bas", "", 4, "", ""},
		{"run random.bas", "", 0, "797\n", ""},
		{"run random.bas --seed 1", "", 0, "738\n", ""},
		{"run apple.bas", "", 0, "4\n", ""},
		{"run apple.bas -m laser3000", "", 0, "-4\n", ""},
		{"repl -m wizard --clock 2001-02-03T04:05", "PRINT DATE$;TIME$\n", 0, ">PRINT DATE$;TIME$\n2001020304:05\n>", ""},
		{"repl --dir folder", "RUN inner\n", 0, "]RUN inner\nINNER\n\n]", ""},

		{"run missing.bas", "", 2, "", "cathode: missing.bas: no such file or directory\n"},
		{"run folder", "", 2, "", "cathode: folder: a folder, not a BASIC program\n"},
		{"run binary", "", 2, "", "cathode: binary: a binary file, not the text of a BASIC program\n"},
		{"run huge.bas", "", 2, "", "cathode: huge.bas: too large for a BASIC program (the limit is 1024 KB)\n"},
		{"run number.bas", "", 2, "", "cathode: number.bas:2: line numbers go up to 63999\n"},
		{"run ok.bas -m pet", "", 2, "", "cathode: unknown machine \"pet\"; choose from laser3000, applesoft, sorcerer, northstar, wizard, zx81\n"},
		{"run ok.bas -m wizard --dump 0-1=memory", "", 2, "", "cathode: --dump: cathode has no map of the Sharp Wizard's memory\n"},
		{"run ok.bas --clock noon", "", 2, "", "cathode: invalid argument \"noon\" for \"--clock\" flag: a clock is a date and time such as 2001-02-03T04:05\n"},
		{"run ok.bas --screen ok.bas", "", 2, "", "cathode: cannot write ok.bas: it is the program\n"},
		{"run ok.bas --screen no/screen", "", 2, "", "cathode: cannot write no/screen: no such file or directory\n"},
		{"run \x1b[2J", "", 2, "", "cathode: ?[2J: no such file or directory\n"},
		{"run", "", 2, "", "cathode: run needs one FILE, as in: cathode run game.bas\n"},
		{"examples nothing", "", 2, "", "cathode: there is no example \"nothing\"; \"cathode examples\" lists them\n"},
	} {
		want := result{c.status, c.stdout, c.stderr}
		if got := cathode(t, c.keys, strings.Fields(c.args)...); got != want {
			t.Errorf("cathode %s\n got %#v\nwant %#v", c.args, got, want)
		}
	}
}

func TestBadOptionsGetOneLine(t *testing.T) {
	inFolder(t, "ok.bas", "10 END\n")
	for _, option := range []string{"--dump=5-1=x", "--dump=0-10000=x", "--speed=fast", "--speed=NaN", "--max-seconds=-1", "--dir=ok.bas", "--nonsense"} {
		got := cathode(t, "", "run", "ok.bas", option)
		if name, _, _ := strings.Cut(option, "="); got.status != 2 || strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, name) {
			t.Errorf("%s: %#v", option, got)
		}
	}
}

func TestDoctorWorksWithoutASoundSystem(t *testing.T) {
	t.Setenv("PATH", "")
	t.Setenv("PULSE_SERVER", "unix:"+filepath.Join(t.TempDir(), "none"))
	if got := cathode(t, "", "doctor"); got.status != 0 || !strings.Contains(got.stdout, "Sound") {
		t.Errorf("%#v", got)
	}
}

func TestPaintedCircleIsYellow(t *testing.T) {
	inFolder(t, "p.bas", "10 HGR5:HCOLOR=7:DRAW HCIRCLE(140,90),80:PAINT(140,90),4,7\n")
	cathode(t, "", "run", "p.bas", "--png", "p.png")
	picture, err := png.Decode(strings.NewReader(read(t, "p.png")))
	if err != nil {
		t.Fatal(err)
	}
	size, yellow := picture.Bounds().Size(), color.RGBA{255, 255, 0, 255}
	if centre, outside := picture.At(size.X/2, size.Y/2), picture.At(size.X/8, size.Y/2); centre != yellow || outside == yellow {
		t.Errorf("the centre is %v and the outside %v", centre, outside)
	}
}

func TestSoundsHaveTheirPitchAndLength(t *testing.T) {
	for _, c := range []struct {
		program        string
		hertz, seconds float64
	}{
		{"SOUND DEF:SOUND TEMPO 50:SOUND A4,2:SOUND", 440, 1},
		{"SOUND DEF:SOUND TEMPO 50:SOUND A1,1,3:SOUND", 110, .5}, // raised to where the chip reaches
		{"SOUND DEF:SOUND TEMPO 50:SOUND D5F,1:SOUND", 553, .5},
		{"SOUND 10,30,2,12", 391, .5},
		{"PRINT CHR$(7);", 1000, .1},
		{"POKE 49256,142:POKE 49256,8:POKE 49256,144:FOR I=1 TO 500:NEXT:POKE 49256,159", 440, .5},
		// 200 toggles of the speaker, 1285 cycles apart.
		{"FOR A=768 TO 781:READ B:POKE A,B:NEXT:CALL 768:DATA 160,200,173,48,192,162,255,202,208,253,136,208,245,96", 389, .256},
	} {
		inFolder(t, "p.bas", "10 "+c.program+"\n20 FOR I=1 TO 200:NEXT\n")
		cathode(t, "", "run", "p.bas", "--wav", "p.wav")
		hertz, seconds := measureTone(t, "p.wav")
		if math.Abs(hertz/c.hertz-1) > .01 || math.Abs(seconds/c.seconds-1) > .06 {
			t.Errorf("%s: %.1f Hz for %.3f s, want %v Hz for %v s", c.program, hertz, seconds, c.hertz, c.seconds)
		}
	}
}

// measureTone times the swings from low to high.
func measureTone(t *testing.T, path string) (hertz, seconds float64) {
	stream, format, err := wav.Decode(strings.NewReader(read(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	samples := make([][2]float64, stream.Len())
	stream.Stream(samples)
	var rises []int
	high := false
	for i, s := range samples {
		if s[0] > .01 && !high {
			rises = append(rises, i)
		}
		high = s[0] > .01 || high && s[0] > -.01
	}
	if len(rises) < 10 {
		t.Fatalf("%d cycles", len(rises))
	}
	rises = rises[1 : len(rises)-1]
	hertz = float64(len(rises)-1) / format.SampleRate.D(rises[len(rises)-1]-rises[0]).Seconds()
	return hertz, float64(len(rises)+2) / hertz
}

func TestProgramsAreKeptInTheWorkspace(t *testing.T) {
	inFolder(t, "secret.bas", "10 PRINT \"SECRET\"\n", "w/bad.bas", "10 REM\nWHAT\n20 REM\n")
	if err := os.Symlink("../secret.bas", "w/link.bas"); err != nil {
		t.Skip(err)
	}
	for _, c := range []struct{ keys, want string }{
		{"10 print \"Hi\";chr$(33)\nSAVE First\nNEW\nrun FIRST\n", "Hi!"},
		{"CATALOG\n", " A 002 bad\n A 002 First\n A 002 link\n"},
		{"10 PRINT CHR$(4);\"RUN FIRST\"\nRUN\n", "Hi!"},
		{"10 PRINT 7\nLOAD BAD\nLOAD NONE\nRUN\n", "FILE TYPE MISMATCH\n]LOAD NONE\n\nFILE NOT FOUND\n]RUN\n7\n"},
		{"10 ONERR GOTO 30\n20 PRINT CHR$(4)\"LOAD NONE\"\n30 PRINT PEEK(222)\nRUN\n", "RUN\n6\n"},
		{"RUN ../secret\n", "\nSYNTAX ERROR"},
		{"10 REM\nSAVE \"../secret\"\n", "\nSYNTAX ERROR"},
		{"RUN link\n", "\nI/O ERROR"},
		{"SAVE First\nRUN First\n", "Hi!"}, // there was nothing to save
		{"10 REM\nSAVE link\nLOAD link\nLIST\n", "10  REM"},
		{"SAVE\n", "I/O ERROR"},
		{"SAVED=1\n", "?SYNTAX ERROR"},
	} {
		if got := cathode(t, c.keys, "repl", "--dir", "w"); !strings.Contains(got.stdout, c.want) || strings.Contains(got.stdout, "SECRET") {
			t.Errorf("%q gave %q, want %q", c.keys, got.stdout, c.want)
		}
	}
	if got := read(t, "w/First.bas") + read(t, "secret.bas"); got != "10 PRINT \"Hi\";CHR$(33)\n10 PRINT \"SECRET\"\n" {
		t.Errorf("the files hold %q", got)
	}
}

func TestPrinterFiles(t *testing.T) {
	inFolder(t, "text.bas", "10 PR#1:PRINT \"ONE\":PR#0\n", "dot.bas", "10 HGR:HCOLOR=3:HPLOT 1,2:PRINT SCREEN\n")
	cathode(t, "", "run", "text.bas")
	cathode(t, "", "run", "text.bas")
	if got := read(t, "printer.txt"); got != "ONE\nONE\n" {
		t.Errorf("printed %q", got)
	}
	cathode(t, "", "run", "dot.bas")
	cathode(t, "", "run", "dot.bas", "--printer", "paper.out")
	epson := read(t, "printer-1.prn")
	if !strings.HasPrefix(epson, "\x1bA\x08\n\x1bK\x18\x01\x00\x20\x00") || len(epson) != 4+24*285+2 || epson != read(t, "paper.out") {
		t.Errorf("%d bytes, from %q", len(epson), epson[:12])
	}
	picture, err := png.Decode(strings.NewReader(read(t, "paper-1.png")))
	if err != nil {
		t.Fatal(err)
	}
	if ink, _, _, _ := picture.At(1, 2).RGBA(); ink != 0 || read(t, "printer-1.png") != read(t, "paper-1.png") {
		t.Error("the dot is not in the picture")
	}
}

func TestSettingsGiveWayToFlags(t *testing.T) {
	inFolder(t, "p.bas", "10 PRINT -2^2\n", "config/cathode/config.toml", "machine = \"applesoft\"\n")
	folder, _ := filepath.Abs("config")
	t.Setenv("XDG_CONFIG_HOME", folder)
	if found, _ := os.UserConfigDir(); found != folder {
		t.Skip("this system keeps settings elsewhere")
	}
	if got := cathode(t, "", "run", "p.bas").stdout + cathode(t, "", "run", "p.bas", "-m", "laser3000").stdout; got != "4\n-4\n" {
		t.Errorf("got %q", got)
	}
}

func TestAMissingFileGetsASuggestion(t *testing.T) {
	inFolder(t, "GUESS.bas", "10 END\n")
	for args, advice := range map[string]string{
		"GUESS": "; did you mean GUESS.bas?", "run snake": `; "cathode examples snake > snake.bas" writes the built-in one`,
		"doctro": `; did you mean "cathode doctor"?`, "run doctro": "", "nothing.bas": "",
	} {
		if got := cathode(t, "", strings.Fields(args)...); got.status != 2 || !strings.HasSuffix(got.stderr, "directory"+advice+"\n") {
			t.Errorf("%s: %+v", args, got)
		}
	}
}
