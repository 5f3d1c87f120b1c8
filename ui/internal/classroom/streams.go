package classroom

import (
	"fmt"
	"io"
	"strings"
	"time"

	"cathode/ui/internal/console"
)

// Read is the session's input.
func (se *session) Read(p []byte) (int, error) {
	n, err := se.channel.Read(p)
	if n > 0 {
		se.lastInput.Store(time.Now().UnixNano())
	}
	return n, err
}

func (se *session) quietFor(now time.Time) time.Duration {
	return now.Sub(time.Unix(0, se.lastInput.Load()))
}

// expect gives advice if no input comes soon, since someone who has forgotten the < FILE sees only a command that hangs.
func (se *session) expect(advice string) (stop func() bool) {
	before := se.lastInput.Load()
	return time.AfterFunc(silence, func() {
		if se.lastInput.Load() == before {
			se.say(advice)
		}
	}).Stop
}

// say gives the person a line of cathode's own.
func (se *session) say(text string) { fmt.Fprintln(se.stderr(), "cathode:", console.Printable(text)) }

// stdout and stderr are for lines of text. As with any SSH server, they are one stream on a terminal.
func (se *session) stdout() io.Writer {
	if se.tty == nil {
		return se.channel
	}
	return writerFunc(func(text []byte) (int, error) {
		_, err := io.WriteString(se.channel, strings.ReplaceAll(string(text), "\n", "\r\n"))
		return len(text), err
	})
}

func (se *session) stderr() io.Writer {
	if se.tty == nil {
		return se.channel.Stderr()
	}
	return se.stdout()
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }
