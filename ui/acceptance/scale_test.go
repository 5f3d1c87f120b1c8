package acceptance

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cathode/machine/models"
	"cathode/ui"
)

// BenchmarkTenfold is that of machine/models, for the commands that work on a file. In one program
// every other line jumps, and in the other has a mistake.
func BenchmarkTenfold(b *testing.B) {
	for _, model := range models.Names() {
		for _, job := range []struct{ name, command, lines string }{
			{"check", "check", "%d LET A=%[1]d\n%d GOTO %d\n"},
			{"mistakes", "check", "%d LET A=B+%[1]d\n%d GOTO %d)\n"},
			{"renumber", "renumber", "%d LET A=%[1]d\n%d GOTO %d\n"},
		} {
			for _, size := range []int{60, 600} {
				var text []byte
				for n := 1; n <= size; n += 2 {
					text = fmt.Appendf(text, job.lines, n, n+1, (n+2)%size)
				}
				path := filepath.Join(b.TempDir(), "p.bas")
				if err := os.WriteFile(path, text, 0o666); err != nil {
					b.Fatal(err)
				}
				b.Run(fmt.Sprint(model, "/", job.name, "/", size), func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						if status := ui.Main(b.Context(), []string{job.command, "-m", model, path}, strings.NewReader(""), io.Discard, io.Discard); status != 0 && job.name != "mistakes" {
							b.Fatal("status", status)
						}
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N*size), "ns/item")
				})
			}
		}
	}
}
