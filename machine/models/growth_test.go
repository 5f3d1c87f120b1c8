package models_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/models"
	"cathode/tape/workspace"
)

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// These loops compile something new each time round, or leave something behind.
func TestEndlessLoopsTakeNoMoreMemory(t *testing.T) {
	for _, c := range []struct{ machines, program string }{
		{"laser3000 sorcerer zx81", "10 DIM A(9)\n20 LET A$=STR$(1)\n30 GOSUB 40\n40 RUN"},
		{"applesoft sorcerer wizard zx81", "10 CLEAR\n20 DIM A(9)\n30 FOR I=1 TO 2\n40 GOTO 10"},
		{"laser3000", "10 X=1:P=PEEK(103)+256*PEEK(104)+6\n20 POKE P,48+RND(1)*9:GOTO 10"},
		{"applesoft", "10 ONERR GOTO 20\n20 CLEAR:DEF FN F(X)=FN F(X):A$=STR$(RND(1)):PRINT 1/0"},
		{"sorcerer", "10 X=1\n20 POKE 475,48+RND(1)*9:A$=STR$(X):GOTO 10"},
		{"zx81", "10 LET A=VAL (STR$ [RND]+\"+1\")\n20 GOTO 10"},
		{"zx81", "10 LET A=1\n20 POKE 16516,29+[RND]*8\n30 DIM A$(1+[RND]*99)\n40 GOTO 10"},
		{"northstar", "10 ERRSET 10,L,E\n20 A$=STR$(RND(0))\\A=VAL(A$)/0"},
		{"wizard", "10 ON ERROR GOTO 30\n20 A$=STR$ RND 9:A=VAL A$/0\n30 RESUME 20"},
	} {
		for name := range strings.FieldsSeq(c.machines) {
			model, _ := models.Find(name)
			m := started(t, name, model, c.program)
			before := liveBytes()
			for range 10 {
				m.Run(10 * time.Second)
			}
			if grown := liveBytes() - before; grown > 256<<10 || m.Status().Activity != machine.Running {
				t.Errorf("%s: %d bytes more, and %+v, after\n%s", name, grown, m.Status(), c.program)
			}
		}
	}
}

func TestAClosedMachineLeavesNoGoroutine(t *testing.T) {
	const times = 20
	for _, model := range models.All() {
		before := runtime.NumGoroutine()
		for range times {
			for _, expression := range []string{"1", "(", strings.Repeat("1+", 999)} {
				m := model.New(machine.Config{Keys: chassis.NoKeys{}})
				_, _ = m.Inspector().Evaluate(expression) // which switches a twin on
				m.Close()
			}
		}
		if left := runtime.NumGoroutine() - before; left >= times {
			t.Errorf("%s: %d are left", model.Name, left)
		}
	}
}

func TestALoopRoundSaveMakesOnlySoManyFiles(t *testing.T) {
	for name, c := range map[string]struct{ extension, program string }{
		"laser3000": {".bin", `10 I=I+1:PRINT CHR$(4);"BSAVE N";I;",A0,L1":GOTO 10`},
		"zx81":      {".p", "10 FOR I=1 TO 9\n20 SAVE \"N\"+STR$ I\n30 NEXT I"},
	} {
		folder := t.TempDir()
		for i := range 998 {
			if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, c.extension)), nil, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		m, rig := plug(t, name, machine.Config{Workspace: workspace.At(folder)})
		rig.MustLoad(c.program)
		m.Start()
		rig.RunFor(time.Hour)
		if files, _ := os.ReadDir(folder); len(files) != 1000 || !strings.Contains(fmt.Sprint(rig.Notices), "files at most") {
			t.Errorf("%s: %d files; %v", name, len(files), rig.Notices)
		}
	}
}

// stuckKey is one that is held down, until it has been taken far too often.
type stuckKey struct {
	code  rune
	taken int
}

func (k *stuckKey) Next() (machine.Key, bool) {
	k.taken++
	return machine.Key{Code: k.code}, k.taken < 50_000
}

// A key that the machine drops takes none of its time, and the front end must still get its turn.
func TestEndlessKeysLetASliceEnd(t *testing.T) {
	for _, model := range models.All() {
		for _, code := range "A\x00\x1b\b\x7f€" {
			m := model.New(machine.Config{Keys: &stuckKey{code: code}})
			for range 5 {
				if m.Run(time.Second) == basic.WantsKey {
					t.Errorf("%s takes %q without end", model.Name, code)
					break
				}
			}
			m.Close()
		}
	}
}
