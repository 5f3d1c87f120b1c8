package filelock

import (
	"os"

	"golang.org/x/sys/windows"
)

// The kinds of lock.
const (
	Shared    = 0
	Exclusive = windows.LOCKFILE_EXCLUSIVE_LOCK
)

// Try fails rather than waits. It covers the first byte, which need not exist.
func Try(f *os.File, kind uint32) error {
	return windows.LockFileEx(windows.Handle(f.Fd()), kind|windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, new(windows.Overlapped))
}
