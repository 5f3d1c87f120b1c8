package headless

import (
	"bufio"
	"io"
	"os"
	"strings"
	"unicode"

	"golang.org/x/term"
)

// transcript is standard output.
type transcript struct {
	*bufio.Writer
	terminal bool
	raw      bool // the terminal now needs a carriage return before each line feed
	midLine  bool
}

func (t *transcript) WriteByte(c byte) error {
	t.midLine = c != '\n'
	if t.raw && t.terminal && c == '\n' {
		_ = t.Writer.WriteByte('\r') // an error stays, for the next write to return
	}
	return t.Writer.WriteByte(c)
}

func (t *transcript) endLine() {
	if t.midLine {
		_ = t.WriteByte('\n') // an error stays, for Flush to return
	}
}

func (t *transcript) lineEnd(stream io.Writer) string {
	if _, local := stream.(*os.File); t.raw && (!local || ToTerminal(stream)) {
		return "\r\n"
	}
	return "\n"
}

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

func sameFile(a, b io.Writer) bool {
	type file interface{ Stat() (os.FileInfo, error) }
	fileA, okA := a.(file)
	fileB, okB := b.(file)
	if !okA || !okB {
		return false
	}
	infoA, errA := fileA.Stat()
	infoB, errB := fileB.Stat()
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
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
