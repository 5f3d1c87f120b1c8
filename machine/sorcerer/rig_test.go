package sorcerer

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

func newRig(t testing.TB, live bool) *rig {
	r := new(rig)
	r.computer, r.Rig = testrig.Plug(t, machine.Config{Live: live, Workspace: workspace.At(t.TempDir())}, newComputer)
	r.RunFor(time.Minute)
	return r
}

// typeIn gives what the machine prints within a minute of some keys, of which a line feed is RETURN.
func (r *rig) typeIn(keys string) string {
	r.Printed.Reset()
	r.Press(keys)
	r.RunFor(time.Minute)
	return r.Printed.String()
}

// expect looks for a whole line of output.
func (r *rig) expect(lines, want string) {
	r.T.Helper()
	if got := r.typeIn(lines + "\n"); !strings.Contains(strings.ReplaceAll(got, " \n", "\n"), "\n"+want+"\n") {
		r.T.Errorf("no line %q in:\n%s", want, got)
	}
}
