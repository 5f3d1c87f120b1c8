package zx81

import (
	"iter"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

const (
	lineHeader  = 4
	highestLine = 9999
)

// The At of positions that are no statement. Their Line is the one that ran last.
const (
	ended     = -1
	returning = -2 // to the line after a GOSUB
)

// program is what is known about the lines in memory.
type program struct {
	revision     int
	destinations map[int]destination // of computed jumps
	// notesReturns is set once a RETURN may end the program, whose report must then name its line.
	notesReturns bool
	lastReturn   int
}

// line is the address of a program line.
type line int

// isLine is false at the display file, whose first byte is too large for a line number.
func (m *computer) isLine(l line) bool { return l < ramEnd-lineHeader && m.mem[l] < 0x40 }

func (m *computer) numberOf(l line) int { return int(m.mem[l])<<8 | int(m.mem[l+1]) }
func (m *computer) after(l line) line   { return l + lineHeader + line(m.word(int(l)+2)) }

// codesOf gives a line's statement, without its NEWLINE.
func (m *computer) codesOf(l line) []byte {
	start := l + lineHeader
	return m.mem[start:max(start, min(m.after(l), ramEnd)-1)]
}

func (m *computer) linesFrom(first line) iter.Seq[line] {
	return func(yield func(line) bool) {
		for l := first; m.isLine(l) && yield(l); {
			l = m.after(l)
		}
	}
}

// seek finds the first line with at least a given number, or the end of the program.
func (m *computer) seek(number int) (l line, passed int) {
	for l = programStart; m.isLine(l) && m.numberOf(l) < number; l = m.after(l) {
		passed++
	}
	return l, passed
}

func (m *computer) lineAfter(p basic.Position) line {
	if p.Line == basic.Direct || p.At < lineHeader {
		return line(m.word(dFile))
	}
	return m.after(line(p.At - lineHeader))
}

// startOf gives a line's position or, past the last, the end of a program that got there from a given line.
func (m *computer) startOf(l line, from int) basic.Position {
	if !m.isLine(l) {
		return basic.Position{Line: from, At: ended}
	}
	return basic.Position{Line: m.numberOf(l), At: int(l) + lineHeader}
}

func (m *computer) Revision() int { return m.revision }
func (m *computer) Empty() bool   { return !m.isLine(programStart) }

func (m *computer) programChanged() {
	m.revision++
	m.programPoked = false
	m.forget()
}

// forget drops all that has been compiled.
func (m *computer) forget() {
	m.Forget()
	m.destinations, m.formulas = nil, nil
	for _, v := range m.table {
		v.loop = basic.KeptLoop{}
	}
}

// record gives a line as memory holds it.
func record(number int, codes []byte) []byte {
	length := len(codes) + 1
	header := []byte{byte(number >> 8), byte(number), byte(length), byte(length >> 8)}
	return append(append(header, codes...), charset.Newline)
}

// store replaces a line or, given no codes, deletes it.
func (m *computer) store(number int, codes []byte) {
	l, _ := m.seek(number)
	var bytes []byte
	if len(codes) > 0 {
		bytes = record(number, codes)
	}
	change := len(bytes)
	if m.isLine(l) && m.numberOf(l) == number {
		change -= int(m.after(l) - l)
	}
	m.resize(programArea, int(l), change)
	copy(m.mem[l:], bytes)
	m.setWord(ePPC, number)
	m.programChanged()
}
