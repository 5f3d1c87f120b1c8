//go:build unix

package filelock

import (
	"os"

	"golang.org/x/sys/unix"
)

// The kinds of lock.
const (
	Shared    = unix.LOCK_SH
	Exclusive = unix.LOCK_EX
)

// Try fails rather than waits. Unlike fcntl's locks, flock's also hold within one process.
func Try(f *os.File, kind int) error { return unix.Flock(int(f.Fd()), kind|unix.LOCK_NB) }
