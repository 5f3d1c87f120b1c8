package northstar

import (
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// bench is a machine with a keyboard, a transcript and a workspace.
type bench struct {
	*computer
	t       testing.TB
	keys    []machine.Key
	printed strings.Builder
	notices []machine.Notice
}

func newBench(t testing.TB) *bench {
	b := &bench{t: t}
	b.computer = newComputer(machine.Config{
		Keys: b, Transcript: &b.printed,
		Notify: func(n machine.Notice) { b.notices = append(b.notices, n) },
	})
	t.Cleanup(b.Close)
	return b
}

func (b *bench) withWorkspace() *bench {
	b.Config.Workspace = workspace.Folder(b.t.TempDir())
	return b
}

func (b *bench) Next() (machine.Key, bool) {
	if len(b.keys) == 0 {
		return machine.Key{}, false
	}
	defer func() { b.keys = b.keys[1:] }()
	return b.keys[0], true
}

// runFor runs until the machine pauses or lacks a key, or for a time.
func (b *bench) runFor(limit time.Duration) (reason basic.Reason) {
	for end := b.Clock() + limit; b.Clock() < end && reason != basic.WantsKey && reason != basic.Paused; {
		reason = b.Run(min(limit, time.Minute))
	}
	return reason
}

func (b *bench) press(text string) {
	for _, r := range strings.ReplaceAll(text, "\n", "\r") {
		b.keys = append(b.keys, machine.Key{Code: r})
	}
}

// answerTo types lines, and gives the rows that are printed, joined by bars,
// without READY, empty rows and the echo of the lines.
func (b *bench) answerTo(lines string) string {
	b.printed.Reset()
	b.press(lines + "\n")
	b.runFor(time.Hour)
	var rows []string
	for row := range strings.Lines(b.printed.String()) {
		if rest, echo := strings.CutPrefix(lines+"\n", row); echo {
			lines = strings.TrimSuffix(rest, "\n")
		} else if row != "READY\n" && row != "\n" {
			rows = append(rows, strings.TrimSuffix(row, "\n"))
		}
	}
	return strings.Join(rows, "|")
}

func (b *bench) expectAnswer(lines, want string) {
	b.t.Helper()
	if got := b.answerTo(lines); got != want {
		b.t.Errorf("%s\nprints %q, want %q\n%v", lines, got, want, b.notices)
	}
}

func (b *bench) load(text string) error {
	program, err := listing.Read(strings.NewReader(text))
	if err == nil {
		_, err = b.Load("test", program)
	}
	return err
}

// start loads a program and starts it.
func (b *bench) start(text string) {
	b.t.Helper()
	if err := b.load(text); err != nil {
		b.t.Fatal(err)
	}
	b.Start()
}
