//go:build unix

package acceptance

import (
	"os"
	"strings"
	"testing"
)

// withCallsThatPrint gives a call of every command but serve, which has no end.
func withCallsThatPrint(t *testing.T) []string {
	inFolder(t, "loop.bas", "10 PRINT 1:GOTO 10\n", "bad.bas", "10 GOTO 99\n", "s.tape", "Sleep 1s\n")
	cathode(t, "", "convert", "bad.bas", "t.wav")
	cathode(t, "", "class", "add", "ada", "--dir", "class")
	return []string{
		"run loop.bas", "repl", "check bad.bas", "renumber loop.bas", "tape t.wav t.wav", "convert t.wav -", "demo s.tape",
		"class list --dir class", "examples", "doctor", "completion bash", "--help", "--version",
	}
}

func TestFullStandardOutputIsReported(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	for _, args := range withCallsThatPrint(t) {
		if got := outcome(t, product(t, "", args+" >/dev/full")); got.status != 2 || strings.Count(got.stderr, "\n") != 1 ||
			!strings.HasSuffix(got.stderr, ": cannot write standard output: no space left on device\n") {
			t.Errorf("%s: %+v", args, got)
		}
	}
}

func intoClosedPipe(t *testing.T, args string) result {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	reader.Close()
	defer writer.Close()
	cmd := product(t, "", args)
	cmd.Stdout = writer
	return outcome(t, cmd)
}

func TestAClosedPipeEndsACommandQuietly(t *testing.T) {
	for _, args := range withCallsThatPrint(t) {
		if got := intoClosedPipe(t, args); got != (result{status: 141}) {
			t.Errorf("%s: %+v", args, got)
		}
	}
	if got := intoClosedPipe(t, "class add ben --dir class"); got.status != 2 || !strings.Contains(got.stderr, "class reset") {
		t.Errorf("a password is lost, with %+v", got)
	}
	write(t, "log.bas", opensLog+"20 PRINT D$\n30 PRINT 1:GOTO 30\n")
	if got := intoClosedPipe(t, "run log.bas --screen screen.txt"); got.status != 141 || read(t, "LOG.txt") != "NEW\n" || read(t, "screen.txt") == "" {
		t.Errorf("%+v, with %s", got, contents(t))
	}
}

func TestAProgramMayComeThroughAPipe(t *testing.T) {
	inFolder(t, "p.bas", "#!cathode -m applesoft\n"+opensLog+"20 PRINT D$;\"CLOSE\":PRINT 6*7\n")
	cathode(t, "", "convert", "p.bas", "p.tok")
	cathode(t, "", "convert", "p.bas", "t.wav")
	piped := func(file, args string) result {
		cmd := product(t, "", args)
		cmd.Stdin = strings.NewReader(read(t, file))
		return outcome(t, cmd)
	}
	for _, got := range []func() result{
		func() result { return piped("p.bas", "run /dev/stdin") },
		func() result { return piped("p.tok", "/dev/fd/0") },
		func() result { return outcome(t, product(t, "", "run /dev/stdin <p.bas")) },
	} {
		write(t, "LOG.txt", "")
		if got := got(); got.status != 0 || !strings.Contains(got.stdout, "42") || read(t, "LOG.txt") != "NEW\n" {
			t.Errorf("%+v, with %q in the current folder", got, read(t, "LOG.txt"))
		}
	}
	before := read(t, "p.bas")
	if got := outcome(t, product(t, "", "renumber -w --step 5 /dev/stdin <p.bas")); got.status != 2 || read(t, "p.bas") != before {
		t.Errorf("renumber -w: %+v", got)
	}
	for _, args := range []string{"check /dev/stdin", "renumber /dev/stdin", "convert /dev/stdin -"} {
		if got := piped("p.bas", args); got.status != 0 || got.stderr != "" {
			t.Errorf("%s: %+v", args, got)
		}
		if got := piped("t.wav", args); got.status != 2 || !strings.Contains(got.stderr, "a tape cannot come through a pipe") {
			t.Errorf("%s: %+v", args, got)
		}
	}
}
