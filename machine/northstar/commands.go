package northstar

import (
	"encoding/binary"
	"fmt"
	"slices"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/lines"
	"cathode/machine/northstar/internal/bcd"
)

// command makes a statement that is only for the prompt, and that ignores anything left over.
func command(compile func(*basic.Compiler) (action func())) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		if c.Start.Line != basic.Direct {
			basic.Raise(syntax, "that is a command for the prompt, and cannot be in a program")
		}
		c.Do(compile(c))
		c.Stop()
	}
}

// arguments reads line numbers, in place of as many of the given ones.
func arguments(c *basic.Compiler, numbers ...int) []int {
	for i := 0; c.Peek() != 0; i++ {
		if i == len(numbers) || i > 0 && !c.Accept(",") || !ascii.IsDigit(c.Peek()) {
			basic.Raise(badArgument, "only line numbers may follow this command, with a comma between two")
		}
		number, length := leadingNumber(c.Text[c.At:])
		numbers[i], c.At = number, c.At+length
	}
	return numbers
}

func (m *computer) runCommand(c *basic.Compiler) func() {
	from := m.beginning()
	if number := arguments(c, basic.Direct)[0]; number != basic.Direct {
		from, _ = m.find(number)
	}
	return func() {
		if m.newLine(); m.Empty() {
			basic.Raise(noProgram, "there is no program to run; a line that starts with a number adds to it")
		}
		m.clearVariables()
		m.restartRandom()
		m.usualLayout, m.data.from = bcd.Layout{}, m.beginning()
		m.collectFunctions()
		m.enter(from)
	}
}

func (m *computer) cont(*basic.Compiler) func() {
	return func() {
		if m.resume == nil {
			basic.Raise(cannotContinue, "CONT follows STOP or Control-C, but not END, an error or a change to the program")
		}
		m.enter(*m.resume)
	}
}

func (m *computer) enter(p basic.Position) {
	m.entered, m.resume = true, nil
	m.Jump(m.Label(p))
}

func (m *computer) clear(*basic.Compiler) func() { return m.clearVariables }

func (m *computer) scr(*basic.Compiler) func() {
	return func() {
		m.program.Clear()
		m.clearVariables()
	}
}

func (m *computer) list(c *basic.Compiler) func() {
	limits := arguments(c, 0, lines.MaxNumber)
	return func() {
		m.newLine()
		for _, line := range m.program.Range(limits[0], limits[1]) {
			m.say(string(m.listed(line)) + "\r\n")
			m.TakeBreak()
		}
	}
}

func (m *computer) ren(c *basic.Compiler) func() {
	numbers := arguments(c, 10, 10)
	return func() { m.renumber(numbers[0], numbers[1]) }
}

// renumber leaves alone a reference to a line that is not there.
func (m *computer) renumber(first, step int) {
	program := slices.Clone(m.program.All())
	if step == 0 || len(program)-1 > (lines.MaxNumber-first)/step {
		basic.Raise(outOfBounds, "REN needs a step above 0 that keeps the last line within 65535")
	}
	for i, old := range program {
		text := slices.Clone(old.Text)
		for rest := text; len(rest) > 0; rest = rest[itemLength(rest):] {
			if rest[0] == lineMark && m.textOf(markedLine(rest)) != nil {
				binary.LittleEndian.PutUint16(rest[1:], uint16(first+step*m.program.Index(markedLine(rest))))
			}
		}
		if program[i] = (lines.Line{Number: first + step*i, Text: text}); len(m.listed(program[i])) > longestLine {
			basic.Raise(tooLong, fmt.Sprintf("line %d would grow beyond %d characters, and could not be loaded again", old.Number, longestLine))
		}
	}
	moved := map[int]int{}
	for i, old := range m.program.All() {
		moved[old.Number] = program[i].Number
	}
	mustStore(m.program.Replace(program))
	m.follow(func(p *basic.Position) {
		if number, found := moved[p.Line]; found {
			*p = lines.Line{Number: number}.Position(lines.Offset(*p))
		}
	})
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
	if move(&m.data.from); m.resume != nil {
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
		if frame.Body = m.Label(body); frame.Counter != nil {
			m.OpenLoop(frame)
		} else {
			m.Gosub(end, frame.Body)
		}
	}
}
