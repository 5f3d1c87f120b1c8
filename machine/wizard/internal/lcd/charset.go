package lcd

import (
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"cathode/basic/ascii"
)

// Rune gives the character that a code shows as, which is a blank if it has none.
func Rune(code byte) rune {
	if r := charmap.Windows1252.DecodeByte(code); unicode.IsPrint(r) && r != unicode.ReplacementChar {
		return r
	}
	return ' '
}

// Text gives codes as printable text, a character each, from which Codes gets them back.
func Text(codes []byte) string {
	var text strings.Builder
	for i, code := range codes {
		if r := Rune(code); r != ' ' {
			text.WriteRune(r)
		} else {
			text.WriteString(ascii.Text(codes[i : i+1]))
		}
	}
	return text.String()
}

// Codes gives text as the machine holds it, and the first character that had to become ?, or 0.
func Codes(text string) (codes []byte, changed rune) {
	for _, r := range norm.NFC.String(text) {
		code, known := charmap.Windows1252.EncodeRune(r)
		if !known {
			code = '?'
			if standIn, lost := ascii.Bytes(string(r)); lost == 0 {
				code = standIn[0]
			} else if changed == 0 {
				changed = r
			}
		}
		codes = append(codes, code)
	}
	return codes, changed
}
