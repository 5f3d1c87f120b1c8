package zx81

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

// A string's value is a span of memory: in the program, a variable or the work space.
func span(start, length int) int { return start<<16 | length }
func start(s int) int            { return s >> 16 }
func lengthOf(s int) int         { return s & 0xFFFF }

func (m *computer) bytes(s int) []byte { return m.mem[start(s):][:lengthOf(s)] }

// evaluation is what expressions need while they run.
type evaluation struct {
	scratch  []byte
	formulas map[string]*formula // the texts that VAL has compiled
	depth    int                 // of VAL within VAL
}

func computeString(c *basic.Compiler, f func() int) basic.Value {
	to := new(int)
	c.Do(func() { *to = f() })
	return basic.Value{String: to}
}

// worked compiles a string that is made in the work space. A statement's first empties that.
func (m *computer) worked(c *basic.Compiler, f func() int) basic.Value {
	to, first := new(int), !m.works
	m.works = true
	c.Do(func() {
		if first {
			m.work = 0
		}
		*to = f()
	})
	return basic.Value{String: to}
}

// hold copies a text to the work space.
func (m *computer) hold(text []byte) int {
	m.needRoom(len(text))
	at := m.word(eLine) + m.work
	m.work += copy(m.mem[at:], text)
	return span(at, len(text))
}

func (m *computer) stringLiteral(c *basic.Compiler) basic.Value {
	from := c.At
	for ; c.At >= len(c.Text) || c.Text[c.At] != charset.Quote; c.At++ {
		if c.At >= len(c.Text) || c.Text[c.At] == charset.Newline {
			basic.Raise(nonsense, "a string has no closing quote")
		}
	}
	text := c.Text[from:c.At]
	c.At++
	if m.inDigits {
		return m.sliced(c, m.worked(c, func() int { return m.hold(text) }))
	}
	return m.sliced(c, basic.Value{String: new(span(from, len(text)))})
}

func (m *computer) join(c *basic.Compiler, l, r basic.Value) basic.Value {
	c.Spend(ms(1.6) - ms(1.35))
	return m.worked(c, func() int {
		m.spend(byteTime * float64(lengthOf(*l.String)+lengthOf(*r.String)))
		joined := m.hold(m.bytes(*l.String))
		return joined + lengthOf(m.hold(m.bytes(*r.String)))
	})
}

// order compares strings, and takes time for each character that they share.
func (m *computer) order(l, r []byte) int {
	same := 0
	for same < min(len(l), len(r)) && l[same] == r[same] {
		same++
	}
	m.spend(0.042 * float64(same))
	return bytes.Compare(l[same:], r[same:])
}

// slice is the bounds in a pair of brackets. One that is left out is nil.
type slice struct {
	from, to *float64
	single   bool // it has no TO, so it may be a subscript
}

// readSlice calls begun when it has read the first bound, which may be nil.
func readSlice(c *basic.Compiler, begun func(from *float64)) (s slice) {
	c.Spend(ms(1.3))
	if next := c.Word().Name; next != "TO" && next != ")" {
		s.from = numberAt(c)
	}
	begun(s.from)
	if !c.Accept("TO") {
		s.to, s.single = s.from, s.from != nil
	} else if c.Word().Name != ")" {
		s.to = numberAt(c)
		c.Spend(ms(0.8))
	}
	return s
}

func sliceStart(from *float64) int {
	if from == nil {
		return 1
	}
	return whole(*from, math.MaxUint16, "the start of a slice")
}

func (s *slice) of(text int) int {
	from, to := sliceStart(s.from), lengthOf(text)
	if s.to != nil {
		to = whole(*s.to, math.MaxUint16, "the end of a slice")
	}
	if from > to {
		return span(start(text), 0)
	}
	if from < 1 || to > lengthOf(text) {
		basic.Raise(badSubscript, fmt.Sprintf("a string of %d characters has none from %d to %d", lengthOf(text), from, to))
	}
	return span(start(text)+from-1, to-from+1)
}

// sliced compiles any slices that follow a string.
func (m *computer) sliced(c *basic.Compiler, v basic.Value) basic.Value {
	for v.IsString() && c.Accept("(") {
		s, text := slice{}, v.String
		c.Owing(func() { s = readSlice(c, func(from *float64) { owe(c, func() { sliceStart(from) }) }) })
		expect(c, ")")
		v = computeString(c, func() int { return s.of(*text) })
	}
	return v
}

// stringPart compiles a string variable with any subscripts and slices.
func (m *computer) stringPart(c *basic.Compiler, v *variable) (part basic.Value) {
	c.Owing(func() { part = m.stringElement(c, v) })
	return m.sliced(c, part)
}

// checkBound is for a number, or the lack of one, in a string's brackets, after some subscripts and before a word.
func (v *variable) checkBound(subscripts []*float64, x *float64, next string) {
	needed := max(len(v.counts)-1, 0)
	switch {
	case len(subscripts) >= needed:
		sliceStart(x)
		if next == "," {
			v.tooManySubscripts()
		}
	case x == nil:
		basic.Raise(nonsense, fmt.Sprintf("%s takes %d subscript(s) before any slice, as its DIM has it", v.name, needed))
	default:
		v.index(append(slices.Clip(subscripts), x))
		if next == "TO" {
			v.wrongCount(needed)
		}
	}
}

func (v *variable) tooManySubscripts() {
	basic.Raise(nonsense, v.name+" has more subscripts than its DIM gave it")
}

// stringElement reads the first pair of brackets. Whether they hold subscripts or a
// slice shows only when it runs, as one name serves for a string and an array.
func (m *computer) stringElement(c *basic.Compiler, v *variable) basic.Value {
	var subscripts []*float64
	var last slice
	if c.Accept("(") {
		owe(c, v.need)
		begun := func(from *float64) {
			before, next := subscripts, c.Word().Name
			owe(c, func() { v.checkBound(before, from, next) })
		}
		for last = readSlice(c, begun); last.single; last = readSlice(c, begun) {
			subscripts = append(subscripts, last.from)
			if !c.Accept(",") {
				break
			}
		}
		expect(c, ")")
	}
	leading := len(subscripts) // those before the last thing in the brackets
	if last.single {
		leading--
	}
	c.Spend(m.searchCost(v))
	to := new(int)
	c.Do(func() {
		v.need()
		switch needed := max(len(v.counts)-1, 0); {
		case needed == leading:
			*to = last.of(m.stringAt(v, v.index(subscripts[:needed])))
		case needed == len(subscripts):
			*to = m.stringAt(v, v.index(subscripts))
		case needed < leading:
			v.tooManySubscripts()
		default:
			v.wrongCount(needed)
		}
	})
	return basic.Value{String: to}
}

// stringAt gives one of an array's strings, or for index 0 a simple string.
func (m *computer) stringAt(v *variable, index int) int {
	if v.kind == simpleString {
		return span(m.address(v)+textField, v.size-textField)
	}
	length := v.counts[len(v.counts)-1]
	return span(m.address(v)+v.values()+index*length, length)
}

func stringArgument(c *basic.Compiler) *int { return textual(c.Expression(rankFunction)).String }

func length(c *basic.Compiler) basic.Value {
	s := stringArgument(c)
	return c.Compute(func() float64 { return float64(lengthOf(*s)) })
}

func (m *computer) code(c *basic.Compiler) basic.Value {
	s := stringArgument(c)
	return c.Compute(func() float64 {
		if lengthOf(*s) == 0 {
			return 0
		}
		return float64(m.mem[start(*s)])
	})
}

func (m *computer) chr(c *basic.Compiler) basic.Value {
	x := argument(c).Number
	return m.worked(c, func() int { return m.hold([]byte{byte(whole(*x, 255, "a character's code"))}) })
}

// str has the firmware's bug: within LPRINT its digits go to the printer.
func (m *computer) str(c *basic.Compiler) basic.Value {
	x := argument(c).Number
	return m.worked(c, func() int {
		if m.printing() {
			m.printNumber(*x)
			return m.hold(nil)
		}
		m.mem[flags] &^= noSpace // the digits are printed, into the work space
		return m.hold(m.numberCodes(*x))
	})
}

// numberCodes gives the characters of a number, in the scratch space.
func (m *computer) numberCodes(x float64) []byte {
	m.spend(1)
	if x != 0 {
		m.spend(109)
	}
	m.scratch = m.format.Append(m.scratch[:0], x)
	for i, b := range m.scratch {
		m.scratch[i], _ = charset.Code(rune(b))
	}
	return m.scratch
}
