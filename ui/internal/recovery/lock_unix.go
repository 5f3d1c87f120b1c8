//go:build unix

package recovery

import (
	"os"

	"golang.org/x/sys/unix"
)

const (
	shared    = unix.LOCK_SH
	exclusive = unix.LOCK_EX
)

// lock fails rather than waits. Unlike fcntl's locks, flock's also hold within one process.
func lock(f *os.File, kind int) error { return unix.Flock(int(f.Fd()), kind|unix.LOCK_NB) }
