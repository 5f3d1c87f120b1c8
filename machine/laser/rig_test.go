package laser

import (
	"image"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// rig is a machine with everything that it can be plugged into.
type rig struct {
	*computer
	t        testing.TB
	keys     []machine.Key
	printed  strings.Builder
	notices  []machine.Notice
	pictures []*image.Paletted
}

func newRig(t testing.TB, v *variant) *rig {
	r := &rig{t: t}
	r.computer = newComputer(v, machine.Config{
		Keys: r, Transcript: &r.printed, Printer: r, Workspace: workspace.Folder(t.TempDir()),
		Notify: func(n machine.Notice) { r.notices = append(r.notices, n) },
	})
	t.Cleanup(r.Close)
	return r
}

func (r *rig) WriteByte(byte) error { return nil }

func (r *rig) Picture(picture *image.Paletted, _ []byte) { r.pictures = append(r.pictures, picture) }

func (r *rig) Next() (key machine.Key, pressed bool) {
	if len(r.keys) == 0 {
		return key, false
	}
	key, r.keys = r.keys[0], r.keys[1:]
	return key, true
}

// press types text, in which a line feed is RETURN.
func (r *rig) press(text string) {
	for _, c := range strings.ReplaceAll(text, "\n", "\r") {
		r.keys = append(r.keys, machine.Key{Code: c})
	}
}

// settle runs until the machine wants a key that is not there, or for ten emulated minutes.
func (r *rig) settle() {
	for end := r.Clock() + 10*time.Minute; r.Run(time.Second) != basic.WantsKey && r.Clock() < end; {
		continue
	}
}

// enter types lines, and gives what was printed after the echo of the last, without the next prompt.
func (r *rig) enter(lines ...string) string {
	for _, line := range lines {
		r.settle()
		r.printed.Reset()
		r.press(line + "\n")
	}
	r.settle()
	_, answer, _ := strings.Cut(r.printed.String(), "\n")
	return strings.Trim(strings.TrimSuffix(answer, "]"), "\n")
}

func (r *rig) expect(lines, want string) {
	r.t.Helper()
	if got := r.enter(strings.Split(lines, "\n")...); got != want {
		r.t.Errorf("%s\nprints %q, want %q", lines, got, want)
	}
}

func (r *rig) loadText(text string) {
	r.t.Helper()
	program, err := listing.Read(strings.NewReader(text))
	if err == nil {
		_, err = r.Load("test", program)
	}
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) row(y int) string {
	return strings.TrimRight(strings.Split(r.Frame().Text(), "\n")[y], " ")
}
