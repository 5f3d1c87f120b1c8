package sorcerer

import (
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/tape/workspace"
)

// rig is a machine with a queue of keys, and a record of what it says.
type rig struct {
	*computer
	t       testing.TB
	queue   []machine.Key
	printed strings.Builder
	causes  []string
}

func newRig(t testing.TB, live bool) *rig {
	r := &rig{t: t}
	r.computer = newComputer(machine.Config{
		Keys: r, Live: live, Transcript: &r.printed, Workspace: workspace.Folder(t.TempDir()),
		Notify: func(n machine.Notice) { r.causes = append(r.causes, n.Text) },
	})
	t.Cleanup(r.Close)
	r.runFor(time.Minute)
	return r
}

func (r *rig) Next() (machine.Key, bool) {
	if len(r.queue) == 0 {
		return machine.Key{}, false
	}
	defer func() { r.queue = r.queue[1:] }()
	return r.queue[0], true
}

// runFor stops early if the machine wants a key that is not there.
func (r *rig) runFor(d time.Duration) {
	end := r.Clock() + d
	for r.Clock() < end && r.Run(d/10) != basic.WantsKey {
		continue
	}
}

// typeIn gives what the machine prints within a minute of some keys, of which a line feed is RETURN.
func (r *rig) typeIn(keys string) string {
	r.printed.Reset()
	for _, c := range strings.ReplaceAll(keys, "\n", "\r") {
		r.queue = append(r.queue, machine.Key{Code: c})
	}
	r.runFor(time.Minute)
	return r.printed.String()
}

// expect looks for a whole line of output.
func (r *rig) expect(lines, want string) {
	r.t.Helper()
	if got := r.typeIn(lines + "\n"); !strings.Contains(strings.ReplaceAll(got, " \n", "\n"), "\n"+want+"\n") {
		r.t.Errorf("no line %q in:\n%s", want, got)
	}
}
