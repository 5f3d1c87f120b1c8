package device

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// playerBackend pipes sound into a program. The name is the start of its
// command line, and args are the rest.
func playerBackend(name string, args ...string) backend {
	words := append(strings.Fields(name), args...)
	return backend{
		name:  name,
		depth: 100 * time.Millisecond,
		open: func(ctx context.Context) (io.WriteCloser, error) {
			return startPlayer(exec.CommandContext(ctx, words[0], words[1:]...))
		},
	}
}

// player is a running program that plays its standard input.
type player struct {
	io.WriteCloser
	cmd    *exec.Cmd
	stderr complaint
}

func startPlayer(cmd *exec.Cmd) (io.WriteCloser, error) {
	if errors.Is(cmd.Err, exec.ErrNotFound) {
		return nil, errors.New("not installed")
	}
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	// The default of 64 KB still works, with more delay.
	_, _ = unix.FcntlInt(r.Fd(), unix.F_SETPIPE_SZ, 4096)

	p := &player{WriteCloser: w, cmd: cmd}
	cmd.Stdin, cmd.Stderr = r, &p.stderr
	// If the program is a wrapper, its children may keep both pipes open.
	cmd.WaitDelay = abortLimit / 2
	cmd.Cancel = func() error { return errors.Join(w.Close(), cmd.Process.Kill()) }
	if err := cmd.Start(); err != nil {
		w.Close()
		return nil, err
	}
	return p, nil
}

// Close waits for the program to end, and returns its complaint if it failed.
func (p *player) Close() error {
	p.WriteCloser.Close()
	err := p.cmd.Wait()
	if line, _, _ := bytes.Cut(p.stderr, []byte("\n")); err != nil && len(line) > 0 {
		return errors.New(string(line))
	}
	return err
}

// complaint keeps the start of what a program prints, however long it goes on.
type complaint []byte

func (c *complaint) Write(text []byte) (int, error) {
	const limit = 200
	*c = append(*c, text[:min(len(text), limit-len(*c))]...)
	return len(text), nil
}
