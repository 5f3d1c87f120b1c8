// Package ascii converts between Unicode and the bytes of a machine that has only ASCII,
// and sorts those bytes into classes.
package ascii

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Bytes that cannot stand in a text file have characters that stand for them.
const (
	controlPictures = 0x2400 // ␀ and on
	deletePicture   = '␡'
	highBytes       = 0xE000 // for private use
)

// Text gives bytes as printable text, from which Bytes gets them back.
func Text(bytes []byte) string {
	var text strings.Builder
	for _, b := range bytes {
		switch r := rune(b); {
		case r < ' ':
			text.WriteRune(controlPictures + r)
		case r == 0x7F:
			text.WriteRune(deletePicture)
		case r > 0x7F:
			text.WriteRune(highBytes + r)
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

// Bytes gives text as the machine holds it, and the first character that had
// to be changed for one like it, or 0.
func Bytes(text string) (bytes []byte, changed rune) {
	for _, r := range text {
		switch {
		case r < 0x80:
			bytes = append(bytes, byte(r))
		case controlPictures <= r && r < controlPictures+' ':
			bytes = append(bytes, byte(r-controlPictures))
		case r == deletePicture:
			bytes = append(bytes, 0x7F)
		case highBytes+0x80 <= r && r <= highBytes+0xFF:
			bytes = append(bytes, byte(r-highBytes))
		default:
			if changed == 0 {
				changed = r
			}
			if !unicode.Is(unicode.Mn, r) {
				bytes = append(bytes, nearest(r))
			}
		}
	}
	return bytes, changed
}

func nearest(r rune) byte {
	switch {
	case strings.ContainsRune("“”„″", r):
		return '"'
	case strings.ContainsRune("‘’′´", r):
		return '\''
	case unicode.Is(unicode.Pd, r) || r == '−':
		return '-'
	case r == '↑':
		return '^'
	case r == '×':
		return '*'
	case r == '÷':
		return '/'
	}
	if base, _ := utf8.DecodeRuneInString(norm.NFKD.String(string(r))); base < 0x7F {
		return byte(base)
	}
	return '?'
}
