package workspace

import (
	"fmt"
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

// mostFiles is how many of one kind a program may make, so that one gone wild does not bury the folder.
const mostFiles = 1000

// Admits fails if a file would be one too many for a program to make.
func (f Folder) Admits(name string, kind Kind) error {
	files, _ := f.List(kind) // if it cannot be read, writing to it will say so
	if len(files) >= mostFiles && spelling(files, kind.Trim(name)+string(kind)) == "" {
		return fmt.Errorf("a workspace holds %d %s files at most", mostFiles, kind)
	}
	return nil
}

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
