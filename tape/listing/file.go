package listing

import (
	"errors"
	"os"

	"cathode/tape/workspace"
)

// ReadFile reads the listing at a path. An error is one line, which starts with the path.
func ReadFile(path string) (*Listing, error) {
	l, err := readFile(path)
	if err != nil {
		return nil, Describe(path, workspace.Cause(err))
	}
	return l, nil
}

func readFile(path string) (*Listing, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.New("a folder, not a BASIC program")
	}
	return readNamed(path, file)
}

// ReadFrom reads a program of a workspace. The name of an image has its extension.
func ReadFrom(folder workspace.Folder, name string) (*Listing, error) {
	kind, isImage := ImageKind(name)
	if !isImage {
		kind = workspace.Program
	}
	file, err := folder.Open(name, kind)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readNamed(name, file)
}
