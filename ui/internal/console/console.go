// Package console tells a terminal from a pipe or a file, and makes text safe to print on one.
package console

import (
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"
)

// FromTerminal reports whether input comes from a terminal.
func FromTerminal(input io.Reader) bool {
	file, ok := input.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// ToTerminal reports whether output goes to a terminal.
func ToTerminal(output io.Writer) bool {
	file, ok := output.(*os.File)
	return ok && FromTerminal(file)
}

// Printable makes text safe for a terminal, and one line.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}
