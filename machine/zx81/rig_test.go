package zx81

import (
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// rig is a ZX81 with keys that a test presses.
type rig struct {
	*computer
	t       *testing.T
	keys    []machine.Key
	notices []machine.Notice
}

func newRig(t *testing.T, config machine.Config) *rig {
	r := &rig{t: t}
	config.Keys, config.Notify = r, func(n machine.Notice) {
		if r.notices = append(r.notices, n); strings.Contains(n.Text, chassis.ErrBug.Error()) {
			t.Error(n.Text)
		}
	}
	r.computer = newComputer(config)
	t.Cleanup(r.Close)
	return r
}

func liveRig(t *testing.T) *rig {
	return newRig(t, machine.Config{Live: true, Workspace: workspace.Folder(t.TempDir())})
}

func (r *rig) Next() (key machine.Key, pressed bool) {
	if len(r.keys) == 0 {
		return key, false
	}
	key, r.keys = r.keys[0], r.keys[1:]
	return key, true
}

// runFor lets the machine go on until it wants a key, or for some emulated time.
func (r *rig) runFor(d time.Duration) {
	for end := r.Clock() + d; r.Clock() < end && r.Run(min(end-r.Clock(), time.Second)) != basic.WantsKey; {
		continue
	}
}

func (r *rig) queue(codes ...rune) {
	for _, code := range codes {
		if code == '\n' {
			code = machine.Return
		}
		r.keys = append(r.keys, machine.Key{Code: code})
	}
}

func (r *rig) typeIn(text string) {
	r.queue([]rune(text)...)
	r.runFor(20 * time.Second)
}

func (r *rig) loadText(text string) error {
	program, err := listing.Read(strings.NewReader(text))
	if err == nil {
		_, err = r.Load("test", program)
	}
	return err
}

func (r *rig) mustLoad(text string) {
	r.t.Helper()
	if err := r.loadText(text); err != nil {
		r.t.Fatal(err)
	}
}

// shows compares the screen, with each run of white space as one blank.
func (r *rig) shows(want string) {
	r.t.Helper()
	if got := strings.Join(strings.Fields(r.Frame().Text()), " "); got != want {
		r.t.Errorf("the screen has %q, want %q; notices: %v", got, want, r.notices)
	}
}
