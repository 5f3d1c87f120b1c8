package classroom

import (
	"io"
	"strings"
	"time"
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
