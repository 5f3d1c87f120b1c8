package northstar

import (
	"bytes"
	"fmt"
	"slices"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/lines"
	"cathode/tape/listing"
)

// Revision is part of chassis.Firmware.
func (m *computer) Revision() int { return m.program.Revision() }

// Empty is part of chassis.Firmware.
func (m *computer) Empty() bool { return len(m.program.All()) == 0 }

// Lines is part of inspect.Inspector.
func (m *computer) Lines() []inspect.Line {
	var shown []inspect.Line
	for _, line := range m.program.All() {
		shown = append(shown, m.marked(line))
	}
	return shown
}

// store edits a program with a line that starts with a number. The number alone deletes.
func (m *computer) store(program *lines.Store, text []byte) {
	if len(text) > longestLine {
		basic.Raise(tooLong, fmt.Sprintf("a line may have %d characters, and this one has %d", longestLine, len(text)))
	}
	if number, length := leadingNumber(text); length == len(text) {
		program.Delete(number)
	} else {
		mustStore(program.Put(number, m.tokenize(text[length:])))
	}
}

// asTyped gives a line of a file, whose code may be in small letters unless it is marked as exact.
func asTyped(text []byte) []byte {
	_, length := leadingNumber(text)
	// Before a digit it is no mark, since taking it out would change the line's number.
	if rest, marked := bytes.CutPrefix(text[length:], []byte{0}); marked && (len(rest) == 0 || !ascii.IsDigit(rest[0])) {
		return slices.Delete(text, length, length+1)
	}
	return capitalCode(text)
}

// needsMark reports whether a listed line would not be read back as it is.
func needsMark(listed []byte) bool { return !bytes.Equal(asTyped(bytes.Clone(listed)), listed) }

// capitalCode changes the small letters that are in no string or remark.
func capitalCode(text []byte) []byte {
	code := capitals(bytes.Clone(text))
	for at := 0; at < len(code); at += itemLength(code[at:]) {
		if bytes.HasPrefix(code[at:], []byte("REM")) {
			copy(code[at+len("REM"):], text[at+len("REM"):])
			break
		}
	}
	return code
}

// capitals changes small letters outside quotes.
func capitals(text []byte) []byte {
	quoted := false
	for i, c := range text {
		quoted = quoted != (c == '"')
		if !quoted {
			text[i] = ascii.Upper(c)
		}
	}
	return text
}

func mustStore(err error) {
	if err != nil {
		basic.Raise(memoryFull, fmt.Sprintf("%v, which has %d bytes for it", err, capacity))
	}
}

// Replace is part of chassis.Firmware.
func (m *computer) Replace(file *listing.Listing) ([]listing.Problem, error) {
	texts, notes := chassis.Encode(file, ascii.Bytes)
	program := m.program
	program.Clear()
	for i, text := range texts {
		if err := basic.Guard(func() { m.store(&program, asTyped(text)) }); err != nil {
			return nil, &listing.Problem{Row: file.Lines[i].Row, Cause: err.Error()}
		}
	}
	m.program = program
	m.clearVariables()
	return notes, nil
}

// fileCommand does what chassis.FileCommand has found. The original had only paper tape.
func (m *computer) fileCommand(verb, name string) *report {
	err := m.DoFileCommand(verb, name, func(line string) {
		text, _ := ascii.Bytes(line)
		m.write(text)
		m.newLine()
	})
	switch {
	case err != nil && verb == "RUN": // as for anything else that is no line number
		return &report{basic.Error{Code: badArgument, Cause: err.Error()}, basic.Direct}
	case err != nil:
		return &report{basic.Error{Code: badFile, Cause: err.Error()}, basic.Direct}
	case verb == "RUN":
		return m.execute(m.tokenize([]byte(verb)))
	}
	return nil
}
