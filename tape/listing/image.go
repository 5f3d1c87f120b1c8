package listing

import (
	"io"
	"path/filepath"
	"strings"

	"cathode/tape/workspace"
)

// ImageKind gives the kind of a file that holds a copy of memory, and false for any other.
func ImageKind(file string) (kind workspace.Kind, isImage bool) {
	kind = workspace.Kind(strings.ToLower(filepath.Ext(file)))
	return kind, kind == workspace.Image || kind == workspace.OldImage
}

// readNamed is Read, unless the file's name shows that it is an image.
func readNamed(file string, r io.Reader) (*Listing, error) {
	if _, isImage := ImageKind(file); !isImage {
		return Read(r)
	}
	image, err := io.ReadAll(io.LimitReader(r, MaxSize))
	return &Listing{Machine: "zx81", Image: image}, err
}
