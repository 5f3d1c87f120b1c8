package wizard

import (
	"bytes"
	"maps"
	"slices"
	"strconv"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/lines"
	"cathode/machine/wizard/internal/lcd"
	"cathode/tape/listing"
)

const (
	lastLineNumber = 65279
	longestLine    = 255
	programRoom    = 256 << 10
	// beyond is an offset past the end of any line. A position there ends the program, or the typed line.
	beyond = lines.MaxLength
)

// program is the stored lines, and the one that was typed last.
type program struct {
	store   lines.Store
	sources map[int]*source // of the lines that have been needed
	labels  map[string]int  // nil until one is needed
	typed   *source
}

func newProgram() program {
	return program{
		store:   lines.Store{Limit: programRoom, Overhead: 4},
		sources: map[int]*source{},
		typed:   &source{Line: lines.Line{Number: basic.Direct}},
	}
}

func (m *computer) Revision() int { return m.store.Revision() }
func (m *computer) Empty() bool   { return len(m.store.All()) == 0 }

func (m *computer) sourceOf(number int) *source {
	if number == basic.Direct {
		return m.typed
	}
	if m.sources[number] == nil {
		line, _ := m.store.Find(number)
		m.sources[number] = m.tokenize(line)
	}
	return m.sources[number]
}

// lineAfter gives the start of the line that follows one, or else the end.
func (m *computer) lineAfter(number int) basic.Position {
	if next, found := m.store.After(number); found && number != basic.Direct {
		return m.sourceOf(next.Number).position(0)
	}
	return m.sourceOf(number).position(beyond)
}

// after gives the statement that runs after one that ends at an offset.
func (m *computer) after(s *source, at int) basic.Position {
	for at = s.skipBlanks(at); s.wordAt(at) == ":"; {
		at = s.skipBlanks(at + 1)
	}
	if s.endsStatement(at) {
		return m.lineAfter(s.Number)
	}
	return s.position(at)
}

// pastStatement gives where RESUME NEXT leads. After an IF that failed, that is the next line.
func (m *computer) pastStatement(p basic.Position) basic.Position {
	s := m.sourceOf(p.Line)
	if at := p.At - s.origin; s.wordAt(at) != "IF" {
		return m.after(s, s.statementEnd(at))
	}
	return m.lineAfter(p.Line)
}

func (m *computer) labelled(label string) (number int, found bool) {
	if m.labels == nil {
		m.labels = map[string]int{}
		for _, line := range slices.Backward(m.store.All()) { // so that the first wins
			m.labels[m.sourceOf(line.Number).label] = line.Number
		}
	}
	number, found = m.labels[label]
	return number, found
}

// edited forgets all that points into the program. The variables stay.
func (m *computer) edited() {
	clear(m.sources)
	m.labels = nil
	m.resumeAt = nil
	m.trap = trap{}
	m.reading = dataPointer{}
	m.Engine.Reset()
}

// readLineNumber takes digits from the start of text. Too many give a number beyond the last.
func readLineNumber(text []byte) (number, length int) {
	for ; length < len(text) && ascii.IsDigit(text[length]); length++ {
		number = min(number*10+int(text[length]-'0'), lastLineNumber+1)
	}
	return number, length
}

// numbered parts a line from its number. Its text is empty if it has only that.
func numbered(text []byte) lines.Line {
	number, length := readLineNumber(text)
	if text = bytes.TrimPrefix(text[length:], []byte(" ")); len(bytes.Trim(text, " ")) == 0 {
		text = nil
	}
	switch {
	case number < 1 || number > lastLineNumber:
		fail(illegalLineNumber, "a line's number must be from 1 to %d", lastLineNumber)
	case len(text) > longestLine:
		fail(outOfMemory, "a line holds %d characters at most", longestLine)
	}
	return lines.Line{Number: number, Text: text}
}

func checkRoom(err error) {
	if err != nil {
		fail(outOfMemory, "a program holds %d KB at most", programRoom>>10)
	}
}

func (m *computer) enterLine(text []byte) {
	if line := numbered(text); line.Text == nil {
		m.store.Delete(line.Number)
	} else {
		checkRoom(m.store.Put(line.Number, line.Text))
	}
	m.edited()
}

// Typesets tells the chassis that strings may keep their curly quotes and dashes.
func (m *computer) Typesets() {}

// Replace is part of chassis.Firmware.
func (m *computer) Replace(file *listing.Listing) ([]listing.Problem, error) {
	texts, notes := chassis.Encode(file, lcd.Codes)
	row, byNumber := 0, map[int]lines.Line{}
	err := basic.Guard(func() {
		for i, text := range texts {
			row = file.Lines[i].Row
			line := numbered(text)
			byNumber[line.Number] = line
			if line.Text == nil {
				delete(byNumber, line.Number)
			}
		}
		checkRoom(m.store.Replace(slices.Collect(maps.Values(byNumber))))
	})
	if err != nil {
		return nil, &listing.Problem{Row: row, Cause: messages[codeOf(err)] + ": " + err.Error()}
	}
	m.edited()
	m.startAfresh()
	return notes, nil
}

func listed(line lines.Line) []byte {
	return append([]byte(strconv.Itoa(line.Number)+" "), line.Text...)
}
