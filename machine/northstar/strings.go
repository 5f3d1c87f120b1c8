package northstar

import (
	"bytes"
	"fmt"
	"math"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/northstar/internal/bcd"
)

// stringStack holds the strings that are being worked out, end to end. A
// string expression leaves one there, so joining two costs nothing, and a
// function that is called meanwhile only works above them.
type stringStack struct {
	bytes  []byte
	starts []int
}

// pop gives bytes that are good until the next push.
func (s *stringStack) pop() []byte {
	n := len(s.starts) - 1
	text := s.bytes[s.starts[n]:]
	s.bytes, s.starts = s.bytes[:s.starts[n]], s.starts[:n]
	return text
}

// truncate drops all but a count of strings.
func (s *stringStack) truncate(count int) {
	for len(s.starts) > count {
		s.pop()
	}
}

// push starts a new string, or joins text to the newest. They live in free memory.
func (m *computer) push(text []byte, joined bool) {
	s := &m.strings
	if len(s.bytes)+len(text) > m.free()+longestLine {
		basic.Raise(memoryFull, "there is not enough free memory to work out so long a string")
	}
	if !joined {
		s.starts = append(s.starts, len(s.bytes))
	}
	s.bytes = append(s.bytes, text...)
	m.Spend(copyCost * basic.Cycles(len(text)))
}

// startsString looks ahead to see whether an expression is a string.
func startsString(c *basic.Compiler) bool {
	if word := c.Word().Name; c.Peek() == '"' || word != "" && word[len(word)-1] == '$' {
		return true
	}
	defer func(at int) { c.At = at }(c.At)
	c.Accept("FN")
	_, named := readName(c)
	return named && c.Peek() == '$'
}

// text compiles a string expression.
func (m *computer) text(c *basic.Compiler) {
	for joined := false; !joined || c.Accept("+"); joined = true {
		m.textOperand(c, joined)
	}
}

func (m *computer) textOperand(c *basic.Compiler, joined bool) {
	switch {
	case c.Peek() == '"':
		text := literal(c)
		c.Do(func() { m.push(text, joined) })
	case ascii.IsCapital(c.Peek()):
		r := m.stringReference(c)
		c.Do(func() { m.push(m.substring(r), joined) })
	case c.Accept("CHR$"):
		code := enclosed(m, c, m.integer).Number
		c.Do(func() { m.push([]byte{byte(within(*code, 0, math.MaxUint16, "a character's code"))}, joined) })
	case c.Accept("STR$"):
		x := enclosed(m, c, m.number).Number
		c.Do(func() {
			m.layout = m.usualLayout
			m.push(m.figures(*x), joined)
		})
	case c.Accept("INCHAR$"):
		device := enclosed(m, c, m.integer).Number
		c.Do(func() {
			within(*device, 0, 0, "INCHAR$'s device, as there is only the terminal,")
			m.push([]byte{m.readCharacter()}, joined)
		})
	case c.Accept("FN"):
		m.call(c, true)
		if joined {
			c.Do(func() { m.strings.starts = m.strings.starts[:len(m.strings.starts)-1] })
		}
	default:
		m.unexpected(c, "a string")
	}
}

// closed reports whether the quote that comes next has its partner.
func closed(c *basic.Compiler) bool { return bytes.IndexByte(c.Text[c.At+1:], '"') >= 0 }

func literal(c *basic.Compiler) []byte {
	text, _, found := bytes.Cut(c.Text[c.At+1:], []byte{'"'})
	if !found {
		basic.Raise(syntax, "a string has no closing quote")
	}
	c.At += len(text) + 2
	return text
}

func (m *computer) stringReference(c *basic.Compiler) *reference {
	if !ascii.IsCapital(c.Peek()) {
		m.unexpected(c, "a string variable")
	}
	r := m.reference(c)
	if !r.isString {
		if len(r.subscripts) > 0 {
			m.element(c, r) // a mistake in them comes first
		}
		m.mistyped(c, r.String()+" is a number, but a string is needed; STR$ turns one into the other")
	}
	return &r
}

func (m *computer) textNamed(n name) []byte {
	if m.texts[n] == nil {
		m.makeString(n, usualSize)
	}
	return m.texts[n]
}

// substring gives the characters themselves, not a copy.
func (m *computer) substring(r *reference) []byte {
	text := m.textNamed(r.name)
	if len(r.subscripts) == 0 {
		return text
	}
	first, last := math.Floor(*r.subscripts[0].Number), float64(len(text))
	if len(r.subscripts) > 1 {
		last = math.Floor(*r.subscripts[1].Number)
	}
	if first < 1 || first > last || last > float64(len(text)) {
		basic.Raise(outOfBounds, fmt.Sprintf("%s has %d characters now, so none from %.8G to %.8G", r, len(text), first, last))
	}
	return text[int(first)-1 : int(last)]
}

func (m *computer) length(c *basic.Compiler) basic.Value {
	return enclosed(m, c, func(c *basic.Compiler) basic.Value {
		r := m.stringReference(c)
		return c.Compute(func() float64 { return float64(len(m.substring(r))) })
	})
}

func (m *computer) asc(c *basic.Compiler) basic.Value {
	return enclosed(m, c, func(c *basic.Compiler) basic.Value {
		if c.Peek() == '"' {
			return c.Constant(firstCode(literal(c)))
		}
		r := m.stringReference(c)
		return c.Compute(func() float64 { return firstCode(m.substring(r)) })
	})
}

func firstCode(text []byte) float64 {
	if len(text) == 0 {
		basic.Raise(outOfBounds, "ASC needs a string with at least one character")
	}
	return float64(text[0])
}

func (m *computer) val(c *basic.Compiler) basic.Value {
	return enclosed(m, c, func(c *basic.Compiler) basic.Value {
		m.text(c)
		return c.Compute(func() float64 {
			text := bytes.TrimLeft(m.strings.pop(), " ")
			x, length := bcd.Parse(text)
			m.Spend(constantCost + digitCost*basic.Cycles(length))
			if length == 0 {
				basic.Raise(badInput, fmt.Sprintf(`VAL needs a string that starts with a number, not "%.20s"`, ascii.Text(text)))
			}
			return x
		})
	})
}
