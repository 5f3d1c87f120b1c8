package wizard

import (
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// rig is a Wizard that is plugged in.
type rig struct {
	*computer
	t       testing.TB
	keys    chan machine.Key
	shown   strings.Builder
	notices []machine.Notice
}

func newRig(t testing.TB) *rig {
	r := &rig{t: t, keys: make(chan machine.Key, 1<<12)}
	r.computer = newComputer(machine.Config{
		Keys: r, Transcript: &r.shown, Workspace: workspace.Folder(t.TempDir()),
		Notify: func(n machine.Notice) { r.notices = append(r.notices, n) },
	})
	t.Cleanup(r.Close)
	return r
}

func (r *rig) Next() (machine.Key, bool) {
	if len(r.keys) == 0 {
		return machine.Key{}, false
	}
	return <-r.keys, true
}

// send presses keys, lets up to a minute pass, and gives what was printed.
func (r *rig) send(text string) string {
	r.shown.Reset()
	for _, code := range text {
		r.keys <- machine.Key{Code: code}
	}
	end := r.Clock() + time.Minute
	for r.Clock() < end && r.Run(time.Second) != basic.WantsKey {
		continue
	}
	return r.shown.String()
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
	r.t.Helper()
	if got := r.answer(lines); got != want {
		r.t.Errorf("%s\nprints %q, want %q; %v", lines, got, want, r.notices)
	}
}

func (r *rig) load(text string) error {
	program, err := listing.Read(strings.NewReader(text))
	if err == nil {
		_, err = r.Load("test", program)
	}
	return err
}
