package chassis

import (
	"io"
	"unicode/utf8"
)

// Transcript turns characters and moves of the cursor into plain text. It
// leaves errors to the writer, which has someone to tell.
type Transcript struct {
	// To may be nil.
	To io.ByteWriter
	// Column is where the last character left the cursor.
	Column int
}

// Put writes a character that is shown at a column, after blanks for any move to the right.
func (t *Transcript) Put(r rune, column int) {
	if t.To == nil {
		return
	}
	for ; t.Column < column; t.Column++ {
		_ = t.To.WriteByte(' ')
	}
	var bytes [utf8.UTFMax]byte
	for _, b := range utf8.AppendRune(bytes[:0], r) {
		_ = t.To.WriteByte(b)
	}
	t.Column = column + 1
}

// NewLine ends a line.
func (t *Transcript) NewLine() {
	t.Put('\n', 0)
	t.Column = 0
}

// RubOut takes back a character. It is only for a transcript that a person is typing into.
func (t *Transcript) RubOut() {
	column := t.Column
	for _, r := range "\b \b" {
		t.Put(r, 0)
	}
	t.Column = max(column-1, 0)
}
