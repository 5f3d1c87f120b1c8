package zx81

import (
	"errors"
	"fmt"
	"slices"

	"cathode/basic"
	"cathode/tape/listing"
)

// Rewrite is part of machine.Rewriter.
func (m *computer) Rewrite(lines []listing.Line) (image []byte, err error) {
	old := slices.Collect(m.linesFrom(programStart))
	if len(old) != len(lines) {
		return nil, errors.New("the program's lines are not in order, or two have one number")
	}
	var program []byte
	numbers := make([]int, len(old))
	next, end := m.word(nxtLin), programStart
	for i, l := range old {
		read := m.set.Line(lines[i].Text)
		if read.Err != nil {
			return nil, fmt.Errorf("line %d: %w", m.numberOf(l), read.Err)
		}
		if int(l) == m.word(nxtLin) {
			next = programStart + len(program)
		}
		e := m.checkLine(read.Codes)
		program = append(program, record(e.number, e.stored)...)
		numbers[i] = e.number
		end = int(m.after(l))
	}
	if m.word(nxtLin) >= end {
		next += programStart + len(program) - end
	}
	// What pointed at a line, or just past one, does so again.
	follow := func(number int) int {
		if i := slices.IndexFunc(old, func(l line) bool { return m.numberOf(l) >= number }); i >= 0 {
			return numbers[i]
		}
		return max(number, slices.Max(append(numbers, 0))+1)
	}
	words := map[int]int{nxtLin: next, ePPC: follow(m.word(ePPC)), sTop: 0, oldPPC: follow(m.word(oldPPC))}
	loops := map[*variable]int{}
	for _, v := range m.table {
		if v.kind == loopCounter {
			loops[v] = follow(m.word(m.address(v) + lineField))
		}
	}
	m.flush()
	if err := basic.Guard(func() { m.resize(programArea, programStart, programStart+len(program)-end) }); err != nil {
		return nil, err
	}
	copy(m.mem[programStart:], program)
	for v, back := range loops {
		m.setWord(m.address(v)+lineField, back)
	}
	for at, value := range words {
		m.setWord(at, value)
	}
	m.Unwind(0)
	m.programChanged()
	return m.image(), nil
}
