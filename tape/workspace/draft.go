package workspace

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Draft is a file being written under a hidden name. Its own name keeps the
// old contents until Commit, so a failure or a kill loses nothing.
type Draft struct {
	file       *os.File
	root       *os.Root
	hidden, to string
	// room is how long it may get, or negative for no limit.
	room int64
	err  error
}

// NewDraft starts to replace or create the file at a path that a user gave. A link is followed.
func NewDraft(path string) (*Draft, error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	root, err := os.OpenRoot(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	return newDraft(root, filepath.Base(path), -1)
}

// WriteFile replaces the file at a path whole, or leaves it as it was.
func WriteFile(path string, data []byte) error {
	isStream := strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/")
	if info, err := os.Stat(path); err == nil && (isStream || !info.Mode().IsRegular()) {
		return os.WriteFile(path, data, 0) // such a thing is written to, not replaced
	}
	draft, err := NewDraft(path)
	if err != nil {
		return err
	}
	return draft.commitWith(data)
}

// newDraft takes the root over.
func newDraft(root *os.Root, file string, room int64) (d *Draft, err error) {
	d = &Draft{root: root, hidden: "." + rand.Text()[:12] + ".draft", to: file, room: room}
	mode := fs.FileMode(0o666)
	switch info, missing := root.Lstat(file); {
	case missing != nil || info.Mode()&fs.ModeSymlink != 0:
	case !info.Mode().IsRegular():
		err = errNotOrdinary
	case info.Mode()&0o200 == 0:
		err = fs.ErrPermission
	default:
		mode = info.Mode().Perm()
	}
	if err == nil {
		d.file, err = root.OpenFile(d.hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	}
	if err != nil {
		_ = root.Close()
		return nil, &fs.PathError{Op: "write", Path: file, Err: Cause(err)}
	}
	return d, nil
}

// Write remembers a failure, which Commit then reports.
func (d *Draft) Write(p []byte) (n int, err error) {
	if d.err == nil && d.room >= 0 {
		if at, _ := d.file.Seek(0, io.SeekCurrent); at+int64(len(p)) > d.room {
			d.err = ErrQuota
		}
	}
	if d.err == nil {
		n, d.err = d.file.Write(p)
	}
	return n, d.err
}

// Seek lets a header be written last.
func (d *Draft) Seek(offset int64, whence int) (int64, error) { return d.file.Seek(offset, whence) }

// Commit gives the draft its name, or else discards it.
func (d *Draft) Commit() error {
	defer d.Discard()
	for _, step := range []func() error{d.file.Sync, d.file.Close, func() error { return d.root.Rename(d.hidden, d.to) }} {
		if d.err == nil {
			d.err = step()
		}
	}
	return d.err
}

// Discard removes the draft. After Commit it does nothing, so it can be deferred.
func (d *Draft) Discard() {
	_ = errors.Join(d.file.Close(), d.root.Remove(d.hidden), d.root.Close()) // they fail only if they have been done
}

func (d *Draft) commitWith(data []byte) error {
	_, _ = d.Write(data) // Commit reports it
	return d.Commit()
}
