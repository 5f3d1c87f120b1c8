package laser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func (r *rig) file(name string) string {
	data, err := os.ReadFile(filepath.Join(r.Config.Workspace.Path, name))
	if err != nil {
		r.T.Fatal(err)
	}
	return string(data)
}

const writeF = `PRINT CHR$(4)"OPEN F":PRINT CHR$(4)"WRITE F":`

func TestAFullDiskLeavesTheOldFiles(t *testing.T) {
	r := newRig(t, &applesoft)
	r.Config.Workspace.Quota = 3 * 4096
	r.enter(writeF+`PRINT "OLD"`, "BSAVE M,A768,L1")
	memory := r.file("M.bin")
	r.expect("BSAVE M,A0,L9000", "DISK FULL")
	r.expect(writeF+`FOR I=1 TO 3000:PRINT I:NEXT`, "DISK FULL")
	r.expect("CLOSE", "DISK FULL")
	if r.file("F.txt") != "OLD\n" || r.file("M.bin") != memory {
		t.Error("a file has changed")
	}
	r.Config.Workspace.Quota = 0
	r.expect("CLOSE", "")
	if !strings.HasSuffix(r.file("F.txt"), "\n3000\n") {
		t.Error("what could not be written was lost")
	}
}

func TestAFileThatCannotBeWrittenDoesNotBarAFreshStart(t *testing.T) {
	r := newRig(t, &applesoft)
	r.Config.Workspace.Quota = 2 * 4096
	r.expect(writeF+`FOR I=1 TO 3000:PRINT I:NEXT:PRINT CHR$(4)"CLOSE"`, "DISK FULL")
	r.expect(writeF+`PRINT "LESS"`, "DISK FULL")
	r.expect(writeF+`PRINT "LESS"`, "")
	if r.file("F.txt") != "LESS\n" {
		t.Errorf("the file has %q", r.file("F.txt"))
	}
}

func TestBreakAndResetKeepWhatWasPrinted(t *testing.T) {
	for _, stop := range []func(*computer){(*computer).Break, (*computer).Reset} {
		r := newRig(t, &laser3000)
		r.Press(writeF + `PRINT "KEPT":FOR I=0 TO 1 STEP 0:NEXT` + "\n")
		r.RunFor(5 * time.Second)
		stop(r.computer)
		r.expect("PRINT 1", "1")
		if r.file("F.txt") != "KEPT\n" {
			t.Errorf("the file has %q", r.file("F.txt"))
		}
	}
}
