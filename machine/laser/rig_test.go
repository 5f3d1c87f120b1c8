package laser

import (
	"image"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/testrig"
	"cathode/tape/workspace"
)

// rig is a machine with a printer and a workspace.
type rig struct {
	*computer
	*testrig.Rig
	pictures []*image.Paletted
}

func newRig(t testing.TB, v *variant) *rig {
	r := new(rig)
	config := machine.Config{Printer: r, Workspace: workspace.At(t.TempDir())}
	r.computer, r.Rig = testrig.Plug(t, config, func(c machine.Config) *computer { return newComputer(v, c) })
	return r
}

func (r *rig) WriteByte(byte) error { return nil }

func (r *rig) Picture(picture *image.Paletted, _ []byte) { r.pictures = append(r.pictures, picture) }

// settle runs until the machine wants a key that is not there, or for ten emulated minutes.
func (r *rig) settle() {
	for r.RunFor(10*time.Minute) == basic.Paused {
		continue
	}
}

// enter types lines, and gives what was printed after the echo of the last, without the next prompt.
func (r *rig) enter(lines ...string) string {
	for _, line := range lines {
		r.settle()
		r.Printed.Reset()
		r.Press(line + "\n")
	}
	r.settle()
	_, answer, _ := strings.Cut(r.Printed.String(), "\n")
	return strings.Trim(strings.TrimSuffix(answer, "]"), "\n")
}

func (r *rig) expect(lines, want string) {
	r.T.Helper()
	if got := r.enter(strings.Split(lines, "\n")...); got != want {
		r.T.Errorf("%s\nprints %q, want %q", lines, got, want)
	}
}

func (r *rig) row(y int) string {
	return strings.TrimRight(strings.Split(r.Frame().Text(), "\n")[y], " ")
}
