package wizard

import (
	"bytes"
	"fmt"

	"cathode/basic"
	"cathode/machine/wizard/internal/calc"
)

// A string is a slice of codes. Each variable and each step of an expression
// has a buffer of its own, which it uses again, so a loop allocates nothing.

const longestString = 255

// stringValue gives the engine a handle for the slice that will hold a result.
func (m *computer) stringValue(text *[]byte) basic.Value {
	handle := new(int)
	m.strings[handle] = text
	return basic.Value{String: handle}
}

func (m *computer) bytesOf(v basic.Value) *[]byte { return m.strings[v.Textual(typeMismatch).String] }

// stringOf compiles an expression that must give a string.
func (m *computer) stringOf(c *basic.Compiler) *[]byte { return m.bytesOf(c.Expression(0)) }

// view compiles a function that gives all or part of a string that is held elsewhere.
func (m *computer) view(c *basic.Compiler, f func() []byte) basic.Value {
	text := new([]byte)
	c.Do(func() { *text = f() })
	return m.stringValue(text)
}

// build compiles a function that appends a new string to an empty buffer.
func (m *computer) build(c *basic.Compiler, f func(text []byte) []byte) basic.Value {
	text := new([]byte)
	c.Do(func() { *text = f((*text)[:0]) })
	return m.stringValue(text)
}

func checkLength(length int) {
	if length > longestString {
		fail(stringTooLong, "a string holds %d characters at most, and this would have %d", longestString, length)
	}
}

func (m *computer) join(c *basic.Compiler, l, r *[]byte) basic.Value {
	return m.build(c, func(text []byte) []byte {
		checkLength(len(*l) + len(*r))
		return append(append(text, *l...), *r...)
	})
}

// measure is a function from a string to a number.
func (m *computer) measure(name string, f func(text []byte) float64) basic.Word {
	return basic.Word{Name: name, Usage: name + " string", Operand: func(c *basic.Compiler) basic.Value {
		text := m.bytesOf(argument(c))
		return c.Compute(func() float64 { return f(*text) })
	}}
}

// spelling is a function from a number to a string.
func (m *computer) spelling(name string, f func(text []byte, x float64) []byte) basic.Word {
	return basic.Word{Name: name, Usage: name + " number", Operand: func(c *basic.Compiler) basic.Value {
		x := numeric(argument(c)).Number
		return m.build(c, func(text []byte) []byte { return f(text, *x) })
	}}
}

func firstCode(text []byte) float64 {
	if len(text) == 0 {
		return 0
	}
	return float64(text[0])
}

func valueOf(text []byte) float64 {
	x, _ := calc.Parse(bytes.TrimLeft(text, " "))
	return x
}

func appendCharacter(text []byte, x float64) []byte {
	return append(text, byte(within(x, 0, 255, "the code for CHR$")))
}

func appendHexadecimal(text []byte, x float64) []byte {
	n := calc.Whole(x)
	if n <= -1e10 || n >= 1e10 {
		fail(outOfRange, "HEX$ takes a number of up to 10 digits")
	}
	return fmt.Appendf(text, "%X", int64(n)&(1<<40-1))
}

// upTo gives the whole part of x, brought within the length of a text.
func upTo(text []byte, x float64) int { return int(min(max(calc.Whole(x), 0), float64(len(text)))) }

// slicing compiles the opening that LEFT$, RIGHT$ and MID$ share.
func (m *computer) slicing(c *basic.Compiler) (text *[]byte, x *float64) {
	m.expect(c, "(")
	text = m.stringOf(c)
	m.expect(c, ",")
	return text, numberOf(c)
}

func (m *computer) left(c *basic.Compiler) basic.Value {
	text, count := m.slicing(c)
	m.expect(c, ")")
	return m.view(c, func() []byte { return (*text)[:upTo(*text, *count)] })
}

func (m *computer) right(c *basic.Compiler) basic.Value {
	text, count := m.slicing(c)
	m.expect(c, ")")
	return m.view(c, func() []byte { return (*text)[len(*text)-upTo(*text, *count):] })
}

func (m *computer) middle(c *basic.Compiler) basic.Value {
	text, start := m.slicing(c)
	count := optional(c, longestString)
	m.expect(c, ")")
	return m.view(c, func() []byte {
		first := calc.Whole(*start)
		if first < 1 {
			fail(illegalCall, "MID$ counts its positions from 1")
		}
		rest := (*text)[int(min(first-1, float64(len(*text)))):]
		return rest[:upTo(rest, *count)]
	})
}

// optional compiles a comma and a number, if they are there.
func optional(c *basic.Compiler, otherwise float64) *float64 {
	if c.Accept(",") && c.Peek() != ',' {
		return numberOf(c)
	}
	return &otherwise
}
