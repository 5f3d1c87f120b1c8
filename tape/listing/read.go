package listing

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxSize is the most bytes that a listing may have. No machine holds a tenth of that.
const MaxSize = 1 << 20

// Why a file is not a listing.
var (
	ErrTooLarge = fmt.Errorf("too large for a BASIC program (the limit is %d KB)", MaxSize>>10)
	ErrBinary   = errors.New("a binary file, not the text of a BASIC program")
)

// Read reads a program in any of its forms, which it tells apart by their content.
func Read(r io.Reader) (*Listing, error) { return readNamed("", r) }

// readNamed takes a file that is named as a ZX81's, and is no listing, for a damaged one. That machine will say how.
func readNamed(file string, r io.Reader) (*Listing, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	l, err := readImage(data)
	if l == nil && err == nil {
		l, err = readText(data)
	}
	if _, isImage := ImageKind(file); isImage && (err != nil || l.Lines == nil) {
		return &Listing{Machine: zx81, Image: data}, nil
	}
	return l, err
}

func readText(data []byte) (_ *Listing, err error) {
	fallback := encoding.Nop
	if !utf8.Valid(data) {
		fallback = charmap.Windows1252
	}
	if data, _, err = transform.Bytes(unicode.BOMOverride(fallback.NewDecoder()), data); err != nil {
		return nil, err
	}
	data = bytes.TrimRight(data, "\x00\x1a")
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ", "\u00a0", " ", "\f", "").Replace(string(data))
	if isBinary(text) {
		return nil, ErrBinary
	}
	return parse(text)
}

// isBinary allows for the few control characters that programs keep in strings.
func isBinary(text string) bool {
	controls := 0
	for _, r := range text {
		if r == 0 {
			return true
		}
		if r < ' ' && r != '\n' || r == utf8.RuneError {
			controls++
		}
	}
	return controls > 8+len(text)/20
}
