package northstar

import (
	"strings"
	"testing"
	"time"

	"cathode/machine"
	"cathode/machine/internal/testrig"
	"cathode/tape/workspace"
)

type bench struct {
	*computer
	*testrig.Rig
}

func newBench(t testing.TB) *bench {
	b := new(bench)
	b.computer, b.Rig = testrig.Plug(t, machine.Config{}, newComputer)
	return b
}

func (b *bench) withWorkspace() *bench {
	b.Config.Workspace = workspace.At(b.T.TempDir())
	return b
}

// answerTo types lines, and gives the rows that are printed, joined by bars,
// without READY, empty rows and the echo of the lines.
func (b *bench) answerTo(lines string) string {
	b.Printed.Reset()
	b.Press(lines + "\n")
	b.RunFor(time.Hour)
	var rows []string
	for row := range strings.Lines(b.Printed.String()) {
		if rest, echo := strings.CutPrefix(lines+"\n", row); echo {
			lines = strings.TrimSuffix(rest, "\n")
		} else if row != "READY\n" && row != "\n" {
			rows = append(rows, strings.TrimSuffix(row, "\n"))
		}
	}
	return strings.Join(rows, "|")
}

func (b *bench) expectAnswer(lines, want string) {
	b.T.Helper()
	if got := b.answerTo(lines); got != want {
		b.T.Errorf("%s\nprints %q, want %q\n%v", lines, got, want, b.Notices)
	}
}

// start loads a program and starts it.
func (b *bench) start(text string) {
	b.T.Helper()
	if err := b.LoadText(text); err != nil {
		b.T.Fatal(err)
	}
	b.Start()
}
