// Package workspace is the one folder in which BASIC programs may keep files,
// and the writing of any file so that a failure leaves the old one whole.
package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// Folder is a workspace. Neither a name nor a link leads out of it.
type Folder struct {
	Path string
	// Handouts, unless empty, is the path of a folder whose files can also be
	// read, where the workspace has none by that name. They are never changed.
	Handouts string
	// Quota, unless 0, is the most bytes that the workspace's files may take.
	Quota int64
}

// At gives the workspace at a path, with no handouts and no quota.
func At(path string) Folder { return Folder{Path: path} }

var errNotOrdinary = errors.New("not an ordinary file")

// List gives the files of a kind, in alphabetical order.
func (f Folder) List(kind Kind) ([]fs.DirEntry, error) {
	entries, err := list(f.Path, kind)
	handouts, _ := list(f.Handouts, kind) // there need not be any
	for _, handout := range handouts {
		if spelling(entries, handout.Name()) == "" {
			entries = append(entries, handout)
		}
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int {
		return strings.Compare(strings.ToLower(a.Name()), strings.ToLower(b.Name()))
	})
	return entries, err
}

func list(path string, kind Kind) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(path)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		name := kind.Trim(e.Name())
		return name == e.Name() || !plain(name) || e.IsDir()
	}), err
}

// spelling gives the entry that is spelled just so, else one in another letter case, else nothing.
func spelling(entries []fs.DirEntry, file string) (found string) {
	for _, e := range slices.Backward(entries) {
		if e.Name() == file {
			return file
		} else if strings.EqualFold(e.Name(), file) {
			found = e.Name()
		}
	}
	return found
}

// find gives the workspace's own file that a name stands for, or else a new one.
func (f Folder) find(name string, kind Kind) (root *os.Root, file string, err error) {
	if name = kind.Trim(name); !plain(name) {
		return nil, "", ErrName
	}
	entries, err := list(f.Path, kind)
	if err != nil {
		return nil, "", err
	}
	if file = spelling(entries, name+string(kind)); file == "" {
		file = name + string(kind)
	}
	root, err = os.OpenRoot(f.Path)
	return root, file, err
}

// Open opens a file for reading.
func (f Folder) Open(name string, kind Kind) (*os.File, error) {
	root, file, err := f.find(name, kind)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	switch info, err := root.Stat(file); {
	case errors.Is(err, fs.ErrNotExist) && f.Handouts != "":
		return At(f.Handouts).Open(name, kind)
	case err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is %w", file, errNotOrdinary) // a pipe would never answer
	}
	return root.Open(file)
}

// Draft starts to replace or create a file.
func (f Folder) Draft(name string, kind Kind) (*Draft, error) {
	root, file, err := f.find(name, kind)
	if err != nil {
		return nil, err
	}
	sweep(root)
	room, err := f.room(file)
	if err != nil {
		return nil, errors.Join(err, root.Close())
	}
	return newDraft(root, file, room)
}

// Write replaces a file whole, or leaves it as it was.
func (f Folder) Write(name string, kind Kind, data []byte) error {
	draft, err := f.Draft(name, kind)
	if err != nil {
		return err
	}
	_, _ = draft.Write(data) // Commit reports it
	return draft.Commit()
}

// Remove deletes a file.
func (f Folder) Remove(name string, kind Kind) error {
	return f.alter(name, kind, (*os.Root).Remove)
}

// Rename gives a file a name that no other has.
func (f Folder) Rename(name, to string, kind Kind) error {
	return f.alter(name, kind, func(root *os.Root, file string) error {
		if to = kind.Trim(to); !plain(to) {
			return ErrName
		}
		to += string(kind)
		entries, err := list(f.Path, kind)
		if other := spelling(entries, to); err == nil && other != "" && other != file {
			err = &fs.PathError{Op: "rename", Path: to, Err: fs.ErrExist}
		}
		if err != nil {
			return err
		}
		return root.Rename(file, to)
	})
}

// alter does something to a file, unless that is read-only or a handout.
func (f Folder) alter(name string, kind Kind, do func(root *os.Root, file string) error) error {
	root, file, err := f.find(name, kind)
	if err != nil {
		return err
	}
	defer root.Close()
	info, err := root.Lstat(file)
	handouts, _ := list(f.Handouts, kind)
	if err != nil && spelling(handouts, file) != "" || err == nil && (info.IsDir() || info.Mode().Perm()&0o200 == 0) {
		return &fs.PathError{Op: "change", Path: file, Err: fs.ErrPermission}
	}
	return do(root, file)
}

// Cause gives what went wrong with a file, without the call and the path that Go adds.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		return linkError.Err
	}
	return err
}

// CannotWrite puts a path before what went wrong in writing to it. It gives nil for nil.
func CannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", path, Cause(err))
}

// Unused gives the first of base-1, base-2 and so on that no file of a kind has for its name.
func (f Folder) Unused(base string, kind Kind) string {
	files, _ := f.List(kind) // if it cannot be read, writing to it will say so
	for n := 1; ; n++ {
		if name := fmt.Sprintf("%s-%d", base, n); spelling(files, name+string(kind)) == "" {
			return name
		}
	}
}
