package zx81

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

func newRig(t testing.TB, config machine.Config) *rig {
	r := new(rig)
	r.computer, r.Rig = testrig.Plug(t, config, func(c machine.Config) *computer {
		c.Transcript = nil // as in the workstation
		return newComputer(c)
	})
	return r
}

func liveRig(t *testing.T) *rig {
	return newRig(t, machine.Config{Live: true, Workspace: workspace.At(t.TempDir())})
}

func (r *rig) typeIn(text string) {
	r.Press(text)
	r.RunFor(20 * time.Second)
}

// shows compares the screen, with each run of white space as one blank.
func (r *rig) shows(want string) {
	r.T.Helper()
	if got := strings.Join(strings.Fields(r.Frame().Text()), " "); got != want {
		r.T.Errorf("the screen has %q, want %q; notices: %v", got, want, r.Notices)
	}
}
