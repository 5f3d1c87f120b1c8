package wizard

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

func (r *rig) path(file string) string { return filepath.Join(r.Config.Workspace.Path, file) }

func (r *rig) holds(file, want string) {
	r.T.Helper()
	if got, err := os.ReadFile(r.path(file)); string(got) != want {
		r.T.Errorf("%s holds %q (%v), want %q", file, got, err, want)
	}
}

func TestDataFiles(t *testing.T) {
	r := newRig(t)
	r.expect(`OPEN "e:log.a" FOR OUTPUT AS 9:PRINT #9,"A,B";1E10," C";:CLOSE 9`, "")
	r.expect(`OPEN "LOG.A" FOR APPEND AS #1:PRINT #1,-2,""`, "")
	r.holds("LOG.A.wizdata", "\"A,B\",1.E 10,\" C\"\n-2,\n")
	for _, c := range [][2]string{
		{`OPEN "LOG.A" FOR INPUT AS #2`, "File already open"},
		{`OPEN "B" FOR OUTPUT AS #1`, "File already open"},
		{`KILL "LOG.A"`, "File already open"},
		{`INPUT #1,A`, "Mode error"},
		{`CLOSE:OPEN "LOG.A" FOR INPUT AS #1:INPUT #1,A$,A,B$,B:PRINT A$;A;B$;B;EOF 1;LOF 1`, "A,B1.E 10 C-2.0.22."},
		{`INPUT #1,A$:PRINT EOF 1:INPUT #1,A$`, "-1. Input past end"},
		{`PRINT #1,1`, "Mode error"},
		{`PRINT #2,1`, "File not open"},
		{`OPEN "NONE" FOR APPEND AS #2`, "File not found"},
		{`KILL "NONE"`, "File not found"},
		{`OPEN "F:A" FOR OUTPUT AS #2`, "I/O error"},
		{`OPEN "../A" FOR OUTPUT AS #2`, "Bad file name"},
		{`OPEN "NINECHARS" FOR OUTPUT AS #2`, "Bad file name"},
		{`OPEN "A" FOR OUTPUT AS #0`, "Data out of range"},
		{`FOR I=2 TO 5:OPEN "_"+STR$ I FOR OUTPUT AS I:NEXT`, "Too many files open"},
		{`END`, ""},
		{`KILL "_2":KILL "_2"`, "File not found"},
	} {
		r.expect(c[0], c[1])
	}
}

func TestDataFilesHaveLimits(t *testing.T) {
	r := newRig(t)
	r.expect("10 OPEN \"BIG\" FOR OUTPUT AS 1:FOR I=1 TO 255:A$=A$+\"X\":NEXT\n20 PRINT #1,A$:GOTO 20\nRUN\nPRINT LOF 1:CLOSE", "Out of memory in 20 1048576.")
	if err := os.Truncate(r.path("BIG.wizdata"), largestFile+1); err != nil {
		t.Fatal(err)
	}
	r.expect(`OPEN "BIG" FOR INPUT AS 1`, "Out of memory")
	for n := range mostFiles - 1 {
		if err := os.WriteFile(r.path(strconv.Itoa(n)+".wizdata"), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	r.expect("OPEN \"BIG\" FOR OUTPUT AS 1\nOPEN \"MORE\" FOR OUTPUT AS 2", "Out of memory")
}

func TestALinkDoesNotLeadOutOfTheWorkspace(t *testing.T) {
	r, outside := newRig(t), filepath.Join(t.TempDir(), "outside")
	if err := os.WriteFile(outside, []byte("kept"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(outside, r.path("LINK.wizdata")); err != nil {
		t.Skip(err)
	}
	r.expect("OPEN \"LINK\" FOR INPUT AS 1\nOPEN \"LINK\" FOR OUTPUT AS 1:PRINT #1,1:CLOSE:KILL \"LINK\"", "I/O error")
	if text, _ := os.ReadFile(outside); string(text) != "kept" {
		t.Errorf("the file outside holds %q", text)
	}
}

func TestWhatWasPrintedIsKeptWhenTheMachineIsSwitchedOff(t *testing.T) {
	r := newRig(t)
	r.answer(`OPEN "A" FOR OUTPUT AS 1:PRINT #1,7:INPUT A`)
	r.Close()
	r.holds("A.wizdata", "7\n")
}

func TestACloseThatFailsCanBeTriedAgain(t *testing.T) {
	r := newRig(t)
	r.expect(`OPEN "A" FOR OUTPUT AS 1`, "")
	inTheWay := r.path("A.wizdata")
	if err := errors.Join(os.Remove(inTheWay), os.Mkdir(inTheWay, 0o700)); err != nil {
		t.Fatal(err)
	}
	r.expect(`PRINT #1,7:CLOSE`, "I/O error")
	if err := os.Remove(inTheWay); err != nil {
		t.Fatal(err)
	}
	r.expect("CLOSE 1\nCLOSE 1", "File not open")
	r.holds("A.wizdata", "7\n")
}

func TestProgramsAreSavedByName(t *testing.T) {
	r := newRig(t)
	r.expect("10 print \"café €\"\nSAVE menu\nNEW\nCATALOG\nRUN MENU\nLOAD NONE\nSAVE ../A", "menu café € File not found Bad file name")
	r.holds("menu.bas", "#!cathode -m wizard\n10 print \"café €\"\n")
	if err := r.LoadText("10 END\n70000 END\n"); err == nil || r.Listing() != "#!cathode -m wizard\n10 print \"café €\"\n" {
		t.Errorf("a bad line number gives %v, and leaves %q", err, r.Listing())
	}
}
