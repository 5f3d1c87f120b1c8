package headless

import (
	"bufio"
	"io"
	"os"

	"cathode/ui/internal/console"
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
	if _, local := stream.(*os.File); t.raw && (!local || console.ToTerminal(stream)) {
		return "\r\n"
	}
	return "\n"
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
