package acceptance

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// tapeCall is a call of cathode, and parts of what it must write on its two outputs together.
type tapeCall struct {
	args, keys string
	status     int
	want       []string
}

func (c tapeCall) check(t *testing.T) {
	t.Helper()
	got := cathode(t, c.keys, strings.Fields(c.args)...)
	rest := got.stdout + got.stderr
	for _, want := range c.want {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Errorf("cathode %s: no %q in its place in:\n%s%s", c.args, want, got.stdout, got.stderr)
			return
		}
	}
	if got.status != c.status {
		t.Errorf("cathode %s: status %d\n%s%s", c.args, got.status, got.stdout, got.stderr)
	}
}

func inTurn(t *testing.T, calls ...tapeCall) {
	t.Helper()
	for _, c := range calls {
		c.check(t)
	}
}

func says(parts ...string) []string { return parts }

func TestLaserCassettes(t *testing.T) {
	inFolder(t)
	const saves = "10 PRINT 6*7\nSAVE\nDIM A(2,3):A(1,2)=1.5:STORE A\nCALL -151\n300:1 0 4 0 2C 3E 0\n0:7 0\n0.1W 300.306W\n301.305W\n"
	inTurn(t,
		tapeCall{"repl", "SAVE\nLOAD\n", 0, says("I/O ERROR", "I/O ERROR", "--tape FILE.wav or the Tape tab")},
		tapeCall{"repl --tape a.wav", "LOAD\n", 0, says("nothing on it")},
		tapeCall{"repl --tape a.wav", saves, 0, nil},
		tapeCall{"tape a.wav", "", 0, says("laser3000  program", "array", "60", "shapes", "7", "memory", "5", "ok")},
		tapeCall{"run a.wav", "", 0, says("42")},
		tapeCall{"repl -m applesoft --tape a.wav", "LOAD\nRUN\nDIM B(2,3):RECALL B:PRINT B(1,2)\nSHLOAD:PRINT PEEK(232),PEEK(115),PEEK(49150)\n" +
			"CALL -151\n400.404R\n403\nE003G\nDIM C(1):RECALL C\n", 0, says("42", "1.5", "249 ", "249 ", "62", "0403= 2C", "?OUT OF MEMORY", "rewound")},
		tapeCall{"repl --tape a.wav", "POKE 60,0:POKE 61,3:POKE 62,2:POKE 63,3:CALL -259:PRINT PEEK(770)\nCALL -151\n900.901R\n", 0, says("85", "ERROR", "the range has 2 bytes")},
	)
}

func TestSorcererCassettes(t *testing.T) {
	const saves = "10 PRINT 6*7\nCSAVE ONE\n10 PRINT 8*8\nCSAVE TWO 1\nDIM A(2):A(1)=1.5\nCSAVE*1 A\n" +
		"BYE\nEN 0\n3E 41 CD 1B E0 C9/\nSE F=0\nSE T=1\nSA CODE 0 5\nCR\nLOG CODE\nDU 1\nOV\n\n"
	for _, file := range []string{"s.wav", "s.tape"} {
		inFolder(t)
		inTurn(t,
			tapeCall{"repl -m sorcerer --tape " + file, saves, 0, nil},
			tapeCall{"run " + file, "", 0, says(" 42")},
			tapeCall{"repl --tape " + file, "CLOAD TWO\nRUN\nDIM B(2):CLOAD*1 B\nPRINT B(1)\nCLOAD NONE\nBYE\nFI\nLI\nBA\nLO CODE 1 50\nDU 51\n", 0, says(
				"FOUND - ONE", "FOUND - TWO     Â   000D 01D5 0000", "LOADING -", " 64", " 1.5", "?FILE ERROR",
				">FI", "ONE", "TWO", "CODE", ">LI", "DU 1", ">BA", ">LOG CODE", "\nA", "0001:  41", ">OV", "0051:  41", "no Sorcerer file NONE")},
			tapeCall{"convert --record code " + file + " code.tape", "", 0, nil},
			tapeCall{"run code.tape", "", 0, says("LOADING", "\nA")},
		)
	}
	// Machine code sends two bytes through the monitor, and reads them back through the port.
	tapeCall{"repl -m sorcerer --tape raw.wav", "BYE\nEN 0\n3E 21 CD 12 E0 3C CD 12 E0 C3 27 E0/\nGO 0\nPP\nOUT 254,80:WAIT 253,2:PRINT INP(252);INP(252)\n", 0, says(" 33  34")}.check(t)
}

func TestZX81Cassettes(t *testing.T) {
	inFolder(t)
	inTurn(t,
		tapeCall{"repl -m zx81 --tape z.wav", "10 PRINT 6*7\nSAVE \"ONE\"\n5 LET A=9\n7 SAVE \"TWO\"\n10 PRINT A*A\nRUN\n", 0, nil},
		tapeCall{"tape z.wav", "", 0, says("zx81", "ONE", "ok", "TWO", "ok")},
		tapeCall{"repl --tape z.wav", "LOAD \"TWO\"\nLOAD \"ONE\"\nRUN\n", 0, says("81", "42")},
		tapeCall{"repl --tape z.wav", "LOAD \"SIX\"\nPRINT 1\n", 0, says(`no ZX81 program "SIX"`)},
		tapeCall{"run z.wav", "", 0, says("42")},
		tapeCall{"convert z.wav two.p --record 2", "", 0, nil},
		tapeCall{"run two.p", "", 0, says("81")},
		tapeCall{"convert two.p -", "", 0, says("5 LET A=9", "6 bytes of variables")},
	)
}

func TestNorthStarTapes(t *testing.T) {
	inFolder(t, "double.hex", ":03100000EB29C923\r\n:00", "bad.hex", ":03100000EB29C924\r\n:00", "call.bas", "10 PRINT CALL(4096,21)\n")
	inTurn(t,
		tapeCall{"repl -m northstar", "10 END\nSAVE\n", 0, says("FILE ERROR", "--tape FILE.ptp")},
		tapeCall{"repl --tape n.ptp", "10 PRINT 6*7\nNULL 2\nSAVE\n10 PRINT 8*8\nSAVE\nSCR\nLOAD\nRUN\nLOAD\nRUN\n", 0, says(" 42", " 64")},
		tapeCall{"run n.ptp", "", 0, says(" 42")},
		tapeCall{"run call.bas --tape double.hex", "", 0, says(" 42")},
		tapeCall{"run call.bas --tape bad.hex", "", 1, says("FILE ERROR", "hex line 1 has a wrong checksum")},
		tapeCall{"convert double.hex double.bin", "", 0, nil},
		tapeCall{"convert double.bin again.hex --address 1000", "", 0, nil},
	)
	if !strings.Contains(read(t, "n.ptp"), "10 PRINT 6*7\r\n\x00\x00READY") || !strings.HasPrefix(read(t, "again.hex"), ":03100000EB29C923\r\n") {
		t.Errorf("punched %q and %q", read(t, "n.ptp"), read(t, "again.hex"))
	}
}

func TestConvertingThereAndBack(t *testing.T) {
	for machine, forms := range map[string]string{
		"laser3000": "tok wav dos", "applesoft": "wav dos tok", "sorcerer": "tape wav tok", "zx81": "wav p", "northstar": "ptp", "wizard": "txt",
	} {
		inFolder(t, "in.bas", "20 PRINT \"HI\",A\n10 LET A=6*7\n")
		want, from := cathode(t, "", "convert", "in.bas", "-", "-m", machine).stdout, "in.bas -m "+machine
		for form := range strings.FieldsSeq(forms) {
			inTurn(t, tapeCall{"convert " + from + " out." + form, "", 0, nil}, tapeCall{"convert out." + form + " -", "", 0, says(want)})
			from = "out." + form
		}
		if !strings.Contains(want, `"HI",A`) {
			t.Errorf("%s lists it as %q", machine, want)
		}
	}
}

func TestConvertLosesNothingUnasked(t *testing.T) {
	for _, out := range []string{"b.bas", "b.tok", "b.dos", "b.bin", "b.p"} {
		inFolder(t, "a.bas", "10 PRINT 1\n", "other.bas", "10 PRINT 2\n", out, "")
		inTurn(t,
			tapeCall{"convert a.bas " + out, "", 0, nil},
			tapeCall{"convert a.bas " + out, "", 0, nil},
			tapeCall{"convert other.bas " + out, "", 2, says(out+" exists", "--force")},
			tapeCall{"run " + out, "", 0, says("1")},
			tapeCall{"convert other.bas -f " + out, "", 0, nil},
			tapeCall{"run " + out, "", 0, says("2")},
		)
	}
}

func TestWrongCallsAboutTapes(t *testing.T) {
	inFolder(t, "a.bas", "10 PRINT 1\n", "text.wav", "10 PRINT 1\n", "short.wav", "RIFF\x04\x00\x00\x00WAVE")
	inTurn(t, tapeCall{"convert a.bas a.tape", "", 0, nil}, tapeCall{"convert a.bas a.tape --append --name B", "", 0, nil})
	for args, cause := range map[string]string{
		"convert a.bas a.tape": "--append or --force", "convert a.bas a.bas": "same file", "convert a.bas a.mp3": "its extension",
		"convert a.bas b.wav -m northstar": "write .bas or .ptp", "convert a.bas b.p -m sorcerer": "cannot hold", "convert none.bas b.wav": "none.bas: no such",
		"convert a.tape b.bas --record 3": "no record 3", "convert a.bas b.wav --baud 9": "1200 or 300",
		"tape none.wav": "none.wav: no such", "tape a.bas": "not a tape", "tape short.wav": "damaged WAV", "run text.wav": "not a tape",
		"run a.tape -m zx81": "for -m sorcerer", "repl --tape a.bas": "not a tape", "repl --tape new.mp3": "ends in .wav",
		"repl --tape a.tape --wav a.tape": "record over", "repl --tape none/new.wav": "no such", "repl --tape-speed 2": "instant or original",
	} {
		if got := cathode(t, "", strings.Fields(args)...); got.status != 2 || strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, cause) {
			t.Errorf("cathode %s: %+v", args, got)
		}
	}
	if files, _ := os.ReadDir("."); len(files) != 4 {
		t.Errorf("there are now %v", files)
	}
}

func TestABadCheckKeepsTheProgram(t *testing.T) {
	var program strings.Builder
	for _, digit := range "123456789" {
		program.WriteString(string(digit) + "0 PRINT \"THE QUICK BROWN FOX JUMPS\"\n")
	}
	for machine, c := range map[string]struct {
		fromEnd    float64 // seconds
		keys, says string
	}{
		"applesoft": {1.2, "LOAD\n", "ERR"}, "sorcerer": {2.6, "CLOAD\nPP\n", "ERROR - TAPE CRC ERROR"}, "zx81": {20, "LOAD \"\"\n", "U/0"},
	} {
		inFolder(t, "in.bas", program.String())
		tapeCall{"convert in.bas in.wav -m " + machine, "", 0, nil}.check(t)
		sound := []byte(read(t, "in.wav"))
		clear(sound[len(sound)-2*int(c.fromEnd*44100):][:4000])
		write(t, "in.wav", string(sound))
		inTurn(t,
			tapeCall{"repl --tape in.wav", "10 PRINT 6*7\n" + c.keys + "RUN\n", 0, says(c.says, "42", "record 1 (program", "damaged at ", " s: ")},
			tapeCall{"tape in.wav", "", 1, says("damaged at ")},
			tapeCall{"run in.wav", "", 2, says("in.wav: record 1")},
			tapeCall{"convert in.wav in.bas", "", 2, says("--force")},
			tapeCall{"convert in.wav -", "", 1, says("10 ", "20 ", "90 ", "salvaged")},
		)
	}
}

func TestTrueSpeedTakesItsTimeAndIsHeard(t *testing.T) {
	inFolder(t, "a.bas", "10 DIM A(9):STORE A:RECALL A\n")
	for speed, want := range map[string]float64{"instant": 0, "original": 4 * 10.9} {
		tapeCall{"run a.bas --tape " + speed + ".wav --tape-speed " + speed + " --stats time.json --wav heard.wav", "", 0, nil}.check(t)
		var stats map[string]float64
		if err := json.Unmarshal([]byte(read(t, "time.json")), &stats); err != nil || stats["emulated_seconds"] < want || stats["emulated_seconds"] > want+2 {
			t.Errorf("%s takes %v: %v", speed, stats, err)
		}
		if want > 0 { // what comes out of the speaker is itself a tape
			tapeCall{"tape heard.wav", "", 0, says("array", "50", "ok", "array", "50", "ok")}.check(t)
		}
	}
}
