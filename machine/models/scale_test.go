package models_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/testrig"
	"cathode/machine/models"
)

// chain is a program of so many lines, each of which runs once. Every other one jumps, and one in ten has a new variable.
func chain(lines int) string {
	var text strings.Builder
	for n := 1; n <= lines; n += 2 {
		fmt.Fprintf(&text, "%d LET %c%d=%d\n%d GOTO %d\n", n, 'A'+n/100%26, n/10%10, n, n+1, n+2)
	}
	fmt.Fprintln(&text, lines+1, "REM")
	return text.String()
}

func array(size int) string {
	return fmt.Sprintf("10 DIM A(%d)\n20 FOR I=1 TO %[1]d\n30 LET A(I)=I/3\n40 NEXT I\n", size)
}

// heap gives every string of an array forty new values. The North Star has one long string instead.
func heap(model models.Model, size int) string {
	dim, element := fmt.Sprintf("DIM A$(%d)", size), "A$(I)"
	switch model.Name {
	case "sorcerer":
		dim = fmt.Sprintf("CLEAR %d:%s", 10*size, dim)
	case "zx81":
		dim = fmt.Sprintf("DIM A$(%d,4)", size)
	case "northstar":
		element = "A$(I,I)"
	case "wizard":
		dim, element = fmt.Sprintf("DIM A$(%d,9)*4", size/10), "A$(I/10,I-10*INT(I/10))"
	}
	return fmt.Sprintf("10 %s\n20 FOR J=1 TO 40\n30 FOR I=1 TO %d\n40 LET %s=CHR$(J+33)+\"ABC\"\n50 NEXT I\n60 NEXT J\n", dim, size, element)
}

// finish runs until the machine is back at its prompt, with nothing left to type.
func finish(rig *testrig.Rig) {
	if rig.RunFor(1000*time.Hour) != basic.WantsKey || len(rig.Queue) > 0 || len(rig.Notices) > 0 {
		rig.T.Fatal("it has not come to a good end:", rig.Notices)
	}
}

// job gets a machine ready, and gives the part that is to be timed.
type job func(model models.Model, m machine.Machine, rig *testrig.Rig, size int) (work func())

func runs(program func(model models.Model, size int) string) job {
	return func(model models.Model, m machine.Machine, rig *testrig.Rig, size int) func() {
		rig.MustLoad(program(model, size))
		return func() { m.Start(); finish(rig) }
	}
}

// BenchmarkTenfold does each job at a usual size, and at ten times that, which is most of the
// machine's memory. A job is in proportion if its time for an item stays the same, and its bytes grow tenfold.
func BenchmarkTenfold(b *testing.B) {
	jobs := []struct {
		name    string
		prepare job
	}{
		{"load", func(_ models.Model, _ machine.Machine, rig *testrig.Rig, size int) func() {
			text := chain(size)
			return func() { rig.MustLoad(text) }
		}},
		{"type", func(_ models.Model, _ machine.Machine, rig *testrig.Rig, size int) func() {
			rig.Press(chain(size))
			return func() { finish(rig) }
		}},
		{"list", func(model models.Model, m machine.Machine, rig *testrig.Rig, size int) func() {
			rig.MustLoad(chain(size))
			if model.Name != "zx81" { // whose LIST stops when the screen is full
				rig.Press("LIST\n")
			}
			return func() { finish(rig); m.Listing() }
		}},
		{"run", runs(func(_ models.Model, size int) string { return chain(size) })},
		{"array", runs(func(_ models.Model, size int) string { return array(2 * size) })},
		{"heap", runs(heap)},
	}
	for _, model := range models.All() {
		usual := 150
		if model.Name == "zx81" || model.Name == "wizard" {
			usual = 60
		}
		for _, job := range jobs {
			for _, size := range []int{usual, 10 * usual} {
				b.Run(fmt.Sprint(model.Name, "/", job.name, "/", size), func(b *testing.B) { timeJob(b, model, job.prepare, size) })
			}
		}
	}
}

func timeJob(b *testing.B, model models.Model, prepare job, size int) {
	b.ReportAllocs()
	for b.Loop() {
		b.StopTimer()
		m, rig := testrig.Plug(b, machine.Config{Live: true}, model.New)
		finish(rig)
		work := prepare(model, m, rig, size)
		b.StartTimer()
		work()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*size), "ns/item")
}
