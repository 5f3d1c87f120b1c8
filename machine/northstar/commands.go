package northstar

import (
	"bytes"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/lines"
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

const onlyLineNumbers = "only line numbers may follow this command, with a comma between two"

func argument(c *basic.Compiler) int {
	if !ascii.IsDigit(c.Peek()) {
		basic.Raise(badArgument, onlyLineNumbers)
	}
	number, length := leadingNumber(c.Text[c.At:])
	c.At += length
	return number
}

// arguments reads line numbers, in place of as many of the given ones.
func arguments(c *basic.Compiler, numbers ...int) []int {
	for i := 0; c.Peek() != 0; i++ {
		if i == len(numbers) || i > 0 && !c.Accept(",") {
			basic.Raise(badArgument, onlyLineNumbers)
		}
		numbers[i] = argument(c)
	}
	return numbers
}

func (m *computer) runCommand(c *basic.Compiler) func() {
	from := m.beginning()
	if c.Peek() != 0 {
		from, _ = m.find(argument(c))
	}
	return func() {
		m.newLine()
		if m.Empty() {
			basic.Raise(noProgram, "there is no program to run; a line that starts with a number adds to it")
		}
		m.clearVariables()
		m.restartRandom()
		m.usualLayout = bcd.Layout{}
		m.restoreTo(m.beginning())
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
	c.Text = bytes.TrimSuffix(bytes.TrimRight(c.Text, " "), []byte(","))
	limits := arguments(c, 0, lines.MaxNumber)
	return func() {
		m.newLine()
		for _, line := range m.program.Range(limits[0], limits[1]) {
			m.say(string(m.listed(line)) + "\r\n")
			m.TakeBreak()
		}
	}
}
