// Package lines stores a program as numbered lines of bytes, for a machine
// whose program is not laid out in emulated memory.
package lines

import (
	"errors"
	"slices"

	"cathode/basic"
)

// The limits of a line, whatever the machine.
const (
	MaxNumber = 1<<16 - 1
	MaxLength = stride - 1
)

// stride is how many places each line has for its statements to start at.
const stride = 1 << 12

// The reasons why a line cannot be stored.
var (
	ErrNumber = errors.New("the line number is out of range")
	ErrLength = errors.New("the line is too long")
	ErrFull   = errors.New("the program does not fit in memory")
)

// Line is a line of a program, or with the Number basic.Direct one typed at
// the prompt. Its Text is in the dialect's own coding, and is never changed in place.
type Line struct {
	Number int
	Text   []byte
}

// Position gives the place of an offset in the text, up to its length. Places
// are in the order of the program, and an edit moves none in any other line.
func (l Line) Position(offset int) basic.Position {
	return basic.Position{Line: l.Number, At: (l.Number-basic.Direct)*stride + offset}
}

// Offset gives where a position is in its line's text.
func Offset(p basic.Position) int { return p.At % stride }

// Store holds lines in the order of their numbers. Its zero value is empty and
// has no limit. A copy shares the lines, until Clear or Replace gives either its own.
type Store struct {
	// Limit, unless 0, is the most that Size may be.
	Limit int
	// Overhead is what each line takes besides its text.
	Overhead int

	lines    []Line
	size     int
	revision int
}

// Size is the number of bytes that the lines take.
func (s *Store) Size() int { return s.size }

// Revision changes whenever the lines do.
func (s *Store) Revision() int { return s.revision }

// All gives every line. Like Range, it gives a view that must not be written to, and lasts until the next edit.
func (s *Store) All() []Line { return s.lines }

// Range gives the lines numbered from first to last, both included.
func (s *Store) Range(first, last int) []Line {
	from := s.Index(first)
	return s.lines[from:max(from, s.Index(min(last, MaxNumber)+1))]
}

// Index counts the lines that are numbered below a number.
func (s *Store) Index(number int) int {
	i, _ := s.search(number)
	return i
}

// Find gives the line with a number.
func (s *Store) Find(number int) (line Line, found bool) {
	if i, found := s.search(number); found {
		return s.lines[i], true
	}
	return Line{}, false
}

// After gives the first line numbered above a number. After basic.Direct comes the first of all.
func (s *Store) After(number int) (line Line, found bool) {
	if i := s.Index(number + 1); i < len(s.lines) {
		return s.lines[i], true
	}
	return Line{}, false
}

// Put adds a line, or replaces the one with its number. If it fails, nothing changes.
func (s *Store) Put(number int, text []byte) error {
	line := Line{number, slices.Clone(text)}
	if err := line.check(); err != nil {
		return err
	}
	if s.Limit > 0 && s.size-s.sizeOf(s.Range(number, number))+s.Overhead+len(text) > s.Limit {
		return ErrFull
	}
	s.splice(number, line)
	return nil
}

// Delete removes the line with a number, if there is one.
func (s *Store) Delete(number int) {
	if _, found := s.search(number); found {
		s.splice(number)
	}
}

// splice edits in place, so that entering a program line by line takes time in proportion to it.
func (s *Store) splice(number int, lines ...Line) {
	from, old := s.Index(number), s.Range(number, number)
	s.size += s.sizeOf(lines) - s.sizeOf(old)
	s.lines = slices.Replace(s.lines, from, from+len(old), lines...)
	s.revision++
}

// Replace makes the given lines the whole program, and keeps their texts. They may be in
// any order, and the last with each number counts. If it fails, nothing changes.
func (s *Store) Replace(lines []Line) error {
	for _, line := range lines {
		if err := line.check(); err != nil {
			return err
		}
	}
	lines = slices.Clone(lines)
	slices.Reverse(lines)
	slices.SortStableFunc(lines, func(a, b Line) int { return a.Number - b.Number })
	lines = slices.CompactFunc(lines, func(a, b Line) bool { return a.Number == b.Number })
	if s.Limit > 0 && s.sizeOf(lines) > s.Limit {
		return ErrFull
	}
	s.set(lines)
	return nil
}

// Clear removes every line.
func (s *Store) Clear() { s.set(nil) }

func (l Line) check() error {
	switch {
	case l.Number < 0 || l.Number > MaxNumber:
		return ErrNumber
	case len(l.Text) > MaxLength:
		return ErrLength
	}
	return nil
}

func (s *Store) search(number int) (index int, found bool) {
	return slices.BinarySearchFunc(s.lines, number, func(l Line, n int) int { return l.Number - n })
}

func (s *Store) set(lines []Line) {
	s.lines, s.size = lines, s.sizeOf(lines)
	s.revision++
}

func (s *Store) sizeOf(lines []Line) int {
	size := len(lines) * s.Overhead
	for _, line := range lines {
		size += len(line.Text)
	}
	return size
}
