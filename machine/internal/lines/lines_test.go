package lines_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"cathode/basic"
	"cathode/machine/internal/lines"
)

func expect(t *testing.T, got []lines.Line, want string) {
	t.Helper()
	text := ""
	for _, line := range got {
		text += fmt.Sprintf("%d%s ", line.Number, line.Text)
	}
	if text != want {
		t.Errorf("the lines are %q, want %q", text, want)
	}
}

func sample(t *testing.T) *lines.Store {
	t.Helper()
	s := &lines.Store{Limit: 20, Overhead: 4}
	if err := s.Replace([]lines.Line{{Number: 30, Text: []byte("C")}, {Number: 0, Text: []byte("X")}, {Number: 20, Text: []byte("B")}, {Number: 0, Text: []byte("A")}}); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEditsKeepOrder(t *testing.T) {
	s := sample(t)
	revision := s.Revision()
	if err := errors.Join(s.Put(10, []byte("N")), s.Put(20, []byte("R"))); err != nil {
		t.Fatal(err)
	}
	expect(t, s.All(), "0A 10N 20R 30C ")
	for _, number := range []int{5, 10, 20, 20} {
		s.Delete(number)
	}
	expect(t, s.All(), "0A 30C ")
	if s.Size() != 10 || s.Revision() != revision+4 {
		t.Errorf("size %d, revision %d", s.Size(), s.Revision())
	}
	other := *s
	other.Clear()
	if err := other.Put(5, []byte("O")); err != nil {
		t.Fatal(err)
	}
	expect(t, other.All(), "5O ")
	expect(t, s.All(), "0A 30C ")
}

func TestFinding(t *testing.T) {
	s := sample(t)
	expect(t, s.Range(1, math.MaxInt), "20B 30C ")
	expect(t, s.Range(30, 0), "")
	first, _ := s.After(basic.Direct)
	next, _ := s.After(0)
	found, _ := s.Find(30)
	expect(t, []lines.Line{first, next, found}, "0A 20B 30C ")
	if _, found := s.After(30); found {
		t.Error("there is a line after the last")
	}
	if _, found := s.Find(25); found {
		t.Error("a missing line was found")
	}
}

func TestRefusalChangesNothing(t *testing.T) {
	s := sample(t)
	revision := s.Revision()
	for want, line := range map[error]lines.Line{
		lines.ErrNumber: {Number: lines.MaxNumber + 1, Text: nil},
		lines.ErrLength: {Number: 1, Text: make([]byte, lines.MaxLength+1)},
		lines.ErrFull:   {Number: 1, Text: make([]byte, 17)},
	} {
		if put, all := s.Put(line.Number, line.Text), s.Replace([]lines.Line{line}); !errors.Is(put, want) || !errors.Is(all, want) {
			t.Errorf("got %v and %v, want %v", put, all, want)
		}
	}
	expect(t, s.All(), "0A 20B 30C ")
	if s.Revision() != revision {
		t.Error("the revision changed")
	}
}

func TestPositionsAreInOrder(t *testing.T) {
	last := -1
	for _, number := range []int{basic.Direct, 0, 1, lines.MaxNumber} {
		for _, offset := range []int{0, 7, lines.MaxLength} {
			p := lines.Line{Number: number}.Position(offset)
			if p.Line != number || lines.Offset(p) != offset || p.At <= last {
				t.Errorf("line %d, offset %d: %v", number, offset, p)
			}
			last = p.At
		}
	}
}
