package workspace

import (
	"os"
	"syscall"
)

// block is the least that a file counts for, so that a quota also bounds their number.
const block = 4096

// ErrQuota is the error for a write that a folder's quota has no room for. It counts as syscall.ENOSPC.
var ErrQuota error = quotaError{}

type quotaError struct{}

func (quotaError) Error() string { return "the workspace is full; delete some files" }
func (quotaError) Unwrap() error { return syscall.ENOSPC }

// room gives how long a file may get, or -1 if there is no limit.
func (f Folder) room(file string) (int64, error) {
	if f.Quota == 0 {
		return -1, nil
	}
	entries, err := os.ReadDir(f.Path)
	if err != nil {
		return 0, err
	}
	room := f.Quota
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && entry.Name() != file {
			room -= max(info.Size(), block)
		}
	}
	if room < block {
		return 0, ErrQuota
	}
	return room, nil
}
