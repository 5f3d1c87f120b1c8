package northstar

import (
	"encoding/binary"
	"fmt"
	"iter"
	"slices"

	"cathode/basic"
	"cathode/basic/renumber"
	"cathode/machine/internal/lines"
)

func (m *computer) ren(c *basic.Compiler) func() {
	options := renumber.Usual()
	numbers := arguments(c, options.Start, options.Step)
	options.Start, options.Step = numbers[0], numbers[1]
	return func() { m.renumber(options) }
}

// renumber leaves alone a reference to a line that is not there, as the original does, even if one then gets its number.
func (m *computer) renumber(options renumber.Options) {
	program := slices.Clone(m.program.All())
	var numbers []int
	for _, line := range program {
		numbers = append(numbers, line.Number)
	}
	plan, err := renumber.New(numbers, options, 0, lines.MaxNumber)
	if err != nil {
		basic.Raise(outOfBounds, err.Error())
	}
	for i, old := range program {
		line := &program[i]
		line.Number, _ = plan.Line(old.Number)
		line.Text = slices.Clone(old.Text)
		for at := range markedLines(old.Text) {
			number, _ := plan.Line(markedLine(old.Text[at:]))
			binary.LittleEndian.PutUint16(line.Text[at+1:], uint16(number))
		}
		if len(m.listed(*line)) > longestLine {
			basic.Raise(tooLong, fmt.Sprintf("line %d would grow beyond %d characters, and could not be loaded again", old.Number, longestLine))
		}
	}
	mustStore(m.program.Replace(program))
	m.follow(func(p *basic.Position) {
		if number, found := plan.Line(p.Line); found {
			*p = lines.Line{Number: number}.Position(lines.Offset(*p))
		}
	})
}

// markedLines gives the offset of each line number that tokens refer to.
func markedLines(tokens []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; at < len(tokens); at += itemLength(tokens[at:]) {
			if tokens[at] == lineMark && !yield(at) {
				return
			}
		}
	}
}

// follow moves all that points into the program, so that CONT still works after REN.
func (m *computer) follow(move func(*basic.Position)) {
	if len(m.calls) > 0 { // they return into compiled code, which has the old numbers
		m.abandon()
	}
	for _, f := range m.functions {
		move(&f.definition)
		move(&f.body)
		move(&f.beyond)
	}
	move(&m.data.Start)
	if m.resume != nil {
		move(m.resume)
	}
	if m.trap != nil {
		move(&m.trap.handler)
	}
	frames := slices.Collect(m.Frames())
	m.Engine.Reset()
	end := m.Label(lines.Line{Number: basic.Direct}.Position(len(m.typed) + 1))
	for _, frame := range frames {
		body := frame.Body.Position()
		move(&body)
		frame.Body = m.Label(body)
		if frame.Counter != nil {
			m.OpenLoop(frame)
		} else {
			m.Gosub(end, frame.Body)
		}
	}
}
