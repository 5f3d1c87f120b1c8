package workspace

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"cathode/tape/filelock"
)

// Draft is a file being written under a hidden name. Its own name keeps the
// old contents until Commit, so a failure or a kill loses nothing.
// What a kill leaves of it is removed by the next draft in that folder.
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
	sweep(root)
	return newDraft(root, filepath.Base(path), -1)
}

// WriteFile replaces the file at a path whole, or leaves it as it was.
func WriteFile(path string, data []byte) error {
	output, err := NewOutput(path)
	if err != nil {
		return err
	}
	_, _ = output.Write(data) // Commit reports it
	return output.Commit()
}

// newDraft takes the root over.
func newDraft(root *os.Root, file string, room int64) (d *Draft, err error) {
	d = &Draft{root: root, hidden: draftName(), to: file, room: room}
	mode, exists := fs.FileMode(0o666), false
	switch info, missing := root.Lstat(file); {
	case missing != nil || info.Mode()&fs.ModeSymlink != 0:
	case !info.Mode().IsRegular():
		err = errNotOrdinary
	case info.Mode()&0o200 == 0:
		err = fs.ErrPermission
	default:
		mode, exists = info.Mode().Perm(), true
	}
	if err == nil {
		d.file, err = root.OpenFile(d.hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	}
	if err != nil {
		_ = root.Close()
		return nil, &fs.PathError{Op: "write", Path: file, Err: Cause(err)}
	}
	// Some file systems have neither locks nor modes.
	if _ = filelock.Try(d.file, filelock.Exclusive); exists {
		_ = d.file.Chmod(mode) // in spite of the umask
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
	if d.err == nil {
		d.err = d.file.Sync()
	}
	if d.err == nil {
		d.err = d.root.Rename(d.hidden, d.to) // while it is still open, and so locked against a sweep
	}
	return d.err
}

// Discard removes the draft. After Commit it does nothing, so it can be deferred.
func (d *Draft) Discard() {
	_ = errors.Join(d.file.Close(), d.root.Remove(d.hidden), d.root.Close()) // they fail only if they have been done
}
