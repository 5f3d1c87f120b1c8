// Package charset is the Sorcerer's 256 characters: the Unicode that stands for
// each, and shapes of our own for those that the machine defines.
package charset

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cathode/basic/ascii"
)

// Where the kinds of character start.
const (
	Chequer      = 0x7F
	FirstGraphic = 0x80
	FirstUser    = 0xC0
)

const controlPictures = '␀'

// graphics are the characters from Chequer up to FirstUser.
var graphics = []rune("░" +
	"▏🭰🭱🭲●🭴🭵▕○▔🭶🭷🭸π╳╭" + "╮🭽🭾◤◥▗▖─♠♥╰╯🭼🭿◣◢" +
	"▝▘│♦♣▚▞▌▐▀▄╱╲┼🭺🭻" + "▁▒┴🮂├🮌▎🮇🮏┤▂┬┌┐└┘")

// Rune gives the printable character that stands for a code.
func Rune(code byte) rune {
	switch {
	case code < ' ':
		return controlPictures + rune(code)
	case Chequer <= code && code < FirstUser:
		return graphics[code-Chequer]
	}
	return rune(code)
}

// Code undoes Rune, and also takes a control character as itself.
func Code(r rune) (code byte, found bool) {
	switch {
	case 0 <= r && r <= Chequer || FirstUser <= r && r <= 0xFF:
		return byte(r), true
	case controlPictures <= r && r < controlPictures+' ':
		return byte(r - controlPictures), true
	}
	i := slices.Index(graphics, r)
	return byte(Chequer + i), i >= 0
}

// Text gives bytes as printable text, from which Bytes gets them back.
func Text(bytes []byte) string {
	var text strings.Builder
	for _, b := range bytes {
		text.WriteRune(Rune(b))
	}
	return text.String()
}

// Bytes gives text as the machine holds it, and the first character that had to be changed for one like it, or 0.
func Bytes(text string) (bytes []byte, changed rune) {
	for _, r := range norm.NFC.String(text) {
		if code, found := Code(r); found {
			bytes = append(bytes, code)
			continue
		}
		nearest, lost := ascii.Bytes(string(r))
		bytes, changed = append(bytes, nearest...), cmp.Or(changed, lost)
	}
	return bytes, changed
}
