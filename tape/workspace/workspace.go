// Package workspace is the one folder in which BASIC programs may keep files.
package workspace

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode"
)

// Folder is a workspace's path. Neither a name nor a link leads out of it.
type Folder string

// Kind is the extension of a kind of file.
type Kind string

// The kinds of file that cathode keeps.
const (
	Program Kind = ".bas"
	Memory  Kind = ".bin"
	Text    Kind = ".txt"
	Picture Kind = ".png"
	Epson   Kind = ".prn"

	// Image is a copy of a ZX81's memory, and OldImage the same under another extension.
	Image    Kind = ".p"
	OldImage Kind = ".81"
)

const (
	longestName = 64
	notInNames  = `/\:*?"<>|,`
)

// ErrName is the error for a name that is not plain.
var ErrName = fmt.Errorf("a name starts with a letter or digit, has at most %d characters, and none of %s", longestName, notInNames)

// Trim gives a file's name without its kind's extension, in any letter case.
func (k Kind) Trim(file string) string {
	if n := len(file) - len(k); n > 0 && strings.EqualFold(file[n:], string(k)) {
		return file[:n]
	}
	return file
}

func plain(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (i == 0 || !unicode.IsPrint(r) || strings.ContainsRune(notInNames, r)) {
			return false
		}
	}
	return name != "" && len(name) <= longestName
}

// List gives the files of a kind, in alphabetical order.
func (f Folder) List(kind Kind) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(string(f))
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		name := kind.Trim(e.Name())
		return name == e.Name() || !plain(name) || e.IsDir()
	})
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int {
		return strings.Compare(strings.ToLower(a.Name()), strings.ToLower(b.Name()))
	})
	return entries, err
}

// find gives the file that a name stands for: one spelled just so, else one in
// another letter case, else a new one.
func (f Folder) find(name string, kind Kind) (root *os.Root, file string, err error) {
	if name = kind.Trim(name); !plain(name) {
		return nil, "", ErrName
	}
	entries, err := f.List(kind)
	if err != nil {
		return nil, "", err
	}
	file = name + string(kind)
	if !slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == file }) {
		if i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), file) }); i >= 0 {
			file = entries[i].Name()
		}
	}
	root, err = os.OpenRoot(string(f))
	return root, file, err
}

// Open opens a file for reading.
func (f Folder) Open(name string, kind Kind) (*os.File, error) {
	root, file, err := f.find(name, kind)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	if info, err := root.Stat(file); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not an ordinary file", file) // a pipe would never answer
	}
	return root.Open(file)
}

// Write replaces a file whole, or leaves it as it was.
func (f Folder) Write(name string, kind Kind, data []byte) error {
	root, file, err := f.find(name, kind)
	if err != nil {
		return err
	}
	defer root.Close()
	mode := fs.FileMode(0o666)
	if info, err := root.Lstat(file); err == nil && info.Mode().IsRegular() {
		if mode = info.Mode().Perm(); mode&0o200 == 0 {
			return &fs.PathError{Op: "write", Path: file, Err: fs.ErrPermission}
		}
	}
	draft := "." + file + "." + rand.Text()[:8]
	w, err := root.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	if err = errors.Join(err, w.Sync(), w.Close()); err == nil {
		err = root.Rename(draft, file)
	}
	if err != nil {
		_ = root.Remove(draft) // the first error is the one to report
	}
	return err
}

// Remove deletes a file.
func (f Folder) Remove(name string, kind Kind) error {
	root, file, err := f.find(name, kind)
	if err != nil {
		return err
	}
	defer root.Close()
	if info, err := root.Lstat(file); err == nil && (info.IsDir() || info.Mode().Perm()&0o200 == 0) {
		return &fs.PathError{Op: "remove", Path: file, Err: fs.ErrPermission}
	}
	return root.Remove(file)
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

// Unused gives the first of base-1, base-2 and so on that no file of a kind has for its name.
func (f Folder) Unused(base string, kind Kind) string {
	files, _ := f.List(kind) // if it cannot be read, writing to it will say so
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s-%d", base, n)
		if !slices.ContainsFunc(files, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), name+string(kind)) }) {
			return name
		}
	}
}
