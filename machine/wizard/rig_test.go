package wizard

import (
	"strings"
	"testing"
	"time"

	"cathode/machine"
	"cathode/machine/internal/testrig"
	"cathode/tape/workspace"
)

type rig struct {
	*computer
	*testrig.Rig
}

func newRig(t testing.TB) *rig {
	r := new(rig)
	r.computer, r.Rig = testrig.Plug(t, machine.Config{Workspace: workspace.At(t.TempDir())}, newComputer)
	return r
}

// send presses keys, lets up to a minute pass, and gives what was printed.
func (r *rig) send(text string) string {
	r.Printed.Reset()
	for _, code := range text {
		r.Queue = append(r.Queue, machine.Key{Code: code})
	}
	r.RunFor(time.Minute)
	return r.Printed.String()
}

// answer types lines, and gives what was printed but for their echoes, with one blank for any white space.
func (r *rig) answer(lines string) string {
	var words []string
	for line := range strings.Lines(lines + "\n") {
		r.send(strings.TrimSuffix(line, "\n"))
		words = append(words, strings.Fields(strings.TrimSuffix(r.send("\n"), ">"))...)
	}
	return strings.Join(words, " ")
}

func (r *rig) expect(lines, want string) {
	r.T.Helper()
	if got := r.answer(lines); got != want {
		r.T.Errorf("%s\nprints %q, want %q; %v", lines, got, want, r.Notices)
	}
}
