package recovery

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"cathode/tape/filelock"
)

// owner stands for one run of a workstation: it is the path of its files, less their extensions.
type owner string

// An owner's files. The lock has its own, because each write replaces the copy's.
const (
	copyFile  = ".bas"
	draftFile = ".draft"
	lockFile  = ".lock"
)

func (o owner) path(extension string) string { return string(o) + extension }

// newOwner makes an owner, which is running until the file is closed or the process dies.
func newOwner(folder string) (owner, *os.File, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", nil, err
	}
	o := owner(filepath.Join(folder, rand.Text()))
	f, err := os.OpenFile(o.path(lockFile), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return "", nil, err
	}
	if err := filelock.Try(f, filelock.Exclusive); err != nil {
		f.Close()
		return "", nil, cmp.Or(o.remove(lockFile), error(&fs.PathError{Op: "lock a file in", Path: folder, Err: err}))
	}
	return o, f, nil
}

// running says yes when in doubt. It tries a shared lock so that two who ask at once both get the truth.
func (o owner) running() bool {
	f, err := os.Open(o.path(lockFile))
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist)
	}
	defer f.Close()
	return filelock.Try(f, filelock.Shared) != nil
}

// write replaces the copy whole, or leaves it as it was.
func (o owner) write(c Copy) error {
	f, err := os.OpenFile(o.path(draftFile), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = f.WriteString(c.encode())
	if err = cmp.Or(err, f.Sync(), f.Close()); err == nil {
		err = os.Rename(f.Name(), o.path(copyFile))
	}
	if err != nil {
		_ = o.remove(draftFile) // or else tidy will
	}
	return err
}

func (o owner) read() (Copy, bool) {
	file, err := os.ReadFile(o.path(copyFile))
	c, ok := decode(string(file))
	c.owner = o
	return c, ok && err == nil
}

// remove makes sure that some of the files are gone.
func (o owner) remove(extensions ...string) error {
	for _, extension := range extensions {
		if err := os.Remove(o.path(extension)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
