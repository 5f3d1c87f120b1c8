package acceptance

import (
	"strings"
	"testing"
)

// The addresses and the screens here were compared with the firmware's.

func TestSHLOADTakesTheByteMoreThanItsLength(t *testing.T) {
	inFolder(t)
	const keys = "CALL -151\n1000:1 0 4 0 24 24 0\n0:0 2\n0.1 W 1000 . 1200 W\nE003G\nSHLOAD:PRINT PEEK(232)+256*PEEK(233)\n"
	tapeCall{"repl -m applesoft --tape a.wav", keys, 0, says("48639")}.check(t)
}

func TestTheSorcerersFileRoutines(t *testing.T) {
	inFolder(t)
	const name = "BYE\nEN 7FD8\n41 42 43 20 20/\n"
	inTurn(t,
		tapeCall{"repl -m sorcerer --tape s.tape", name + "EN 7FE1\n40 0 40 0/\nEN 40\n3E 5A C3 1B E0 D/\nEN 0\n21 40 0 E5 11 44 0 21 45 0 C3 2A E0/\nGO 0\n", 0, nil},
		tapeCall{"tape s.tape", "", 0, says("ABC", "5", "at 0040, starts at 0040")},
		tapeCall{"repl --tape s.tape", "BYE\nEN 0\nAF F5 C3 2D E0/\nGO 0\n", 0, says("ABC        0005 0040 0040 \nZ")},
		tapeCall{"repl --tape s.tape", name + "EN 0\nF6 1 F5 C3 2D E0/\nGO 0\nDU 40\n", 0, says("LOADING", "0040 \n\n>DU 40", "0040:  3E")},
		tapeCall{"repl --tape s.tape", "CLOADG ABC\n", 0, says("LOADING", "\nZ\nREADY")},
	)
}

func TestTheSorcererPrintsToTapeAndTypesFromIt(t *testing.T) {
	inFolder(t, "typed.tape", "PP\r10 PRINT 6*7\r")
	inTurn(t,
		tapeCall{"repl -m sorcerer", "BYE\nSE O=S\n", 0, says("--tape FILE.wav")},
		tapeCall{"repl -m sorcerer --tape out.tape", "10 PRINT 1\nBYE\nSE O=S\nPP\nLIST\nBYE\nSE O=V\n", 0, nil},
		tapeCall{"repl -m sorcerer --tape typed.tape", "BYE\nSE I=S\nRUN\n", 0, says(">PP", " 42", "from the keyboard again")},
	)
	if got, want := read(t, "out.tape"), "\r\n>PP\r\nREADY\r\nLIST\r\n\r\n10 PRINT 1\r\nREADY\r\nBYE\r\n\r\n>SE O=V\r\n"; got != want {
		t.Errorf("the tape has %q", got)
	}
}

// poking gives the lines that put machine code at 30000 and call it.
func poking(code string) string {
	var lines strings.Builder
	for i, b := range strings.Fields(code) {
		lines.WriteString("POKE 3000" + string(rune('0'+i)) + "," + b + "\n")
	}
	return lines.String() + "RAND USR 30000\n"
}

func TestTheZX81sTapeRoutines(t *testing.T) {
	inFolder(t)
	const nameB = " 201 167" // RET, and an inverse B at 30008
	inTurn(t,
		tapeCall{"repl -m zx81 --tape z.wav", "10 SAVE \"A\"\n20 PRINT 6*7\nRUN\n20 PRINT 8*8\n" + poking("33 56 117 205 252 2 0"+nameB), 0, nil},
		tapeCall{"tape z.wav", "", 0, says("program  A", "ok", "program  B", "ok")},
		tapeCall{"repl --tape z.wav", poking("17 56 117 167 205 67 3"+nameB) + "GOTO 20\n", 0, says("64")},
		tapeCall{"repl -m zx81", "RAND USR 836\n", 0, says("U/0", "no tape")},
	)
	if got := cathode(t, "RAND USR 836\nLIST\n", "repl", "--tape", "z.wav"); !strings.Contains(got.stdout, "20 PRINT 6*7") || strings.Contains(got.stdout, "42") {
		t.Errorf("USR 836 is to load a program and not start it: %+v", got)
	}
}

func TestCheckKnowsTheTapeRoutines(t *testing.T) {
	for machine, program := range map[string]string{
		"laser3000": "10 CALL -259:CALL -307", "sorcerer": "10 POKE 260,45:POKE 261,224:X=USR(0)\n20 POKE 260,15:POKE 261,224", "zx81": "10 RAND USR 836",
	} {
		inFolder(t, "a.bas", program)
		tapeCall{"check a.bas -m " + machine, "", 0, nil}.check(t)
	}
}
