package acceptance

import "testing"

func TestAZX81ImageIsATapeOfOneProgram(t *testing.T) {
	inFolder(t, "a.bas", "10 PRINT 6*7\n")
	inTurn(t,
		tapeCall{"convert a.bas game.P", "", 0, nil},
		tapeCall{"tape game.P", "", 0, says("zx81", "GAME", "ok")},
		tapeCall{"repl --tape game.P", "LOAD \"\"\nRUN\nSAVE \"X\"\n", 0, says("42", "U/0", "can only be played")},
		tapeCall{"renumber -w game.P --start 5", "", 0, nil},
	)
	write(t, "short.p", read(t, "game.P")[:200])
	tapeCall{"tape short.p", "", 1, says("cut short")}.check(t)
}

func TestWhatPeopleTryFirstWithTapes(t *testing.T) {
	inFolder(t, "a.bas", "10 PRINT 6*7\n", "side.flac", "fLaC\x00\x00\x00\x22", "blank.wav", "")
	inTurn(t,
		tapeCall{"convert --mute a.bas slow.wav --baud 300", "", 0, nil},
		tapeCall{"-m sorcerer tape slow.wav", "", 0, says("sorcerer", "300 baud")},
		tapeCall{"convert a.bas b.wav --baud 300 -m zx81", "", 2, says("--baud is for the Sorcerer")},
		tapeCall{"convert a.bas b.dos -m zx81", "", 2, says("write .bas, .p or .wav")},
		tapeCall{"run side.flac", "", 2, says("a FLAC file", "WAV")},
		tapeCall{"tape .", "", 2, says("a folder")},
		tapeCall{"tape blank.wav", "", 1, says("nothing has been saved")},
	)
}
