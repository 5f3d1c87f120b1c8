package laser

import (
	"cathode/basic"
	"cathode/machine/internal/microsoft"
)

// What the machine's own statements share in reading their operands.

// setting compiles a statement that hands one whole number to an action.
func (m *computer) setting(c *basic.Compiler, least, most int, name string, action func(n int)) {
	x := m.Number(c)
	c.Do(func() { action(microsoft.Within(*x, least, most, name)) })
}

// acceptText reads a word that is not reserved, and so stands in the line as letters.
func acceptText(c *basic.Compiler, word string) bool {
	start := c.At
	for i := range len(word) {
		if !c.Accept(word[i : i+1]) {
			c.At = start
			return false
		}
	}
	return true
}

// pair compiles two numbers with a comma between them.
func (m *computer) pair(c *basic.Compiler, check func(float64) int) (first, second *float64) {
	first = microsoft.Checked(c, m.Number(c), check)
	m.Expect(c, ",")
	return first, microsoft.Checked(c, m.Number(c), check)
}

// optional compiles a number after a comma, if there is one.
func (m *computer) optional(c *basic.Compiler, otherwise float64) *float64 {
	if c.Accept(",") {
		return m.Number(c)
	}
	return &otherwise
}
