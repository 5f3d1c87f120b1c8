package zx81

import (
	"fmt"
	"math"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

func (m *computer) statement(c *basic.Compiler) {
	m.source = source{inDigits: c.Start.Line == basic.Direct, checking: c.Surveying()}
	switch {
	case c.Start.At == ended:
		c.Uninterrupted()
		c.Stop()
		return
	case c.Start.At == returning:
		m.comeBack(c)
		return
	case m.inDigits:
		c.Text = m.command
	default:
		c.Text = m.mem[:ramEnd]
	}
	m.tap.Statement(c, false, func() (string, bool) { return charset.Join(m.spell(line(c.Start.At - lineHeader))), true })
	m.clause(c)
	if !c.Finished() {
		m.expectEnd(c)
		if m.pokes {
			c.Do(m.heedPokes)
		}
		c.Goto(m.following(c))
	}
}

// clause compiles a statement, or what follows THEN.
func (m *computer) clause(c *basic.Compiler) {
	switch w := c.Word(); {
	case w.Statement != nil:
		c.At++
		c.Spend(w.Cost)
		w.Statement(c)
	case charset.IsDigit(c.Peek()):
		c.At++
		basic.Raise(nonsense, "THEN needs a statement; write THEN GOTO")
	case !atEnd(c):
		c.At++
		basic.Raise(nonsense, "a statement starts with one of the ZX81's commands, and an assignment with LET")
	}
}

func (m *computer) following(c *basic.Compiler) basic.Position {
	return m.startOf(m.lineAfter(c.Start), c.Start.Line)
}

// heedPokes is what the firmware does after every line: it looks at ERR_NR and NXTLIN.
func (m *computer) heedPokes() {
	if code := m.mem[errNr]; code != noError {
		basic.Raise(int(code)+1, "the program set ERR_NR, at 16384, to make this report")
	}
	if m.nextLinePoked {
		m.nextLinePoked = false
		m.Jump(m.Label(m.startOf(line(m.word(nxtLin)), m.Here().Line)))
	}
}

func rem(c *basic.Compiler) {
	c.Text, c.At = []byte{charset.Newline}, 0 // the rest may hold anything
}

func stop(c *basic.Compiler) {
	c.Do(func() { basic.Raise(stopped, "stopped by STOP") })
}

func (m *computer) rand(c *basic.Compiler) {
	x := optionalNumber(c)
	c.Do(func() {
		n := whole(*x, math.MaxUint16, "the seed")
		if n == 0 {
			m.countFrames()
			n = m.word(frames)
		}
		m.setWord(seed, n)
	})
}

func (m *computer) peek(x float64) float64 {
	return float64(bus{m}.Read(uint16(whole(x, math.MaxUint16, "an address"))))
}

func pair(c *basic.Compiler) (first, second *float64) {
	first = numberAt(c)
	expect(c, ",")
	return first, numberAt(c)
}

func (m *computer) pokeByte(c *basic.Compiler) {
	address, x := pair(c)
	m.pokes = true
	c.Do(func() {
		b := byte(whole(math.Abs(*x), 255, "the size of a poked byte"))
		if *x < 0 {
			b = -b
		}
		m.poke(uint16(whole(*address, math.MaxUint16, "an address")), b)
		m.settle()
	})
}

func (m *computer) listFrom(c *basic.Compiler) {
	x := m.optionalLine(c, basic.RangeStart)
	c.Do(func() {
		m.setWord(ePPC, whole(*x, math.MaxUint16, "a line number")&0x3FFF)
		m.list(m.word(ePPC), nil)
	})
}

// target compiles the variable of LET or INPUT. The function that it gives compiles the assignment of a value.
func (m *computer) target(c *basic.Compiler) (takesString bool, assign func(basic.Value)) {
	n := name(c)
	switch {
	case isString(n):
		return true, m.stringTarget(c, m.symbol(n))
	case len(n) == 1 && c.Accept("("):
		v := m.symbol(n + "()")
		element, locate := m.element(c, v)
		m.noteTarget(c, v, locate)
		return false, func(value basic.Value) { c.Store(element, value) }
	}
	return false, func(value basic.Value) { m.assignNumber(c, m.symbol(n), value) }
}

func (m *computer) assignNumber(c *basic.Compiler, v *variable, value basic.Value) {
	c.Spend(m.searchCost(v))
	c.Assign(&v.cell, value)
	if !v.exists() {
		c.Do(func() { m.createNumber(v) })
	}
	m.noteTarget(c, v, nil)
}

func (m *computer) stringTarget(c *basic.Compiler, v *variable) func(basic.Value) {
	if c.Word().Name == "(" {
		c.Spend(ms(0.3))
		part := m.stringPart(c, v).String
		m.noteTarget(c, v, func() int { return m.stringIndex(v, *part) })
		return func(value basic.Value) { c.Do(func() { m.fit(m.bytes(*part), m.bytes(*value.String)) }) }
	}
	c.Spend(ms(2.4))
	single := func() {
		if len(v.counts) > 1 {
			v.wrongCount(len(v.counts) - 1)
		}
	}
	c.Owe(single)
	return func(value basic.Value) {
		works := m.works
		c.Do(func() {
			if !works {
				m.work = 0
			}
			single()
			m.assignString(v, 0, m.bytes(*value.String))
			m.work = 0
		})
		m.noteTarget(c, v, nil)
	}
}

func (m *computer) assignString(v *variable, index int, text []byte) {
	if v.counts == nil {
		m.setString(v, text)
	} else {
		m.fit(m.bytes(m.stringAt(v, index)), text)
	}
}

func (m *computer) let(c *basic.Compiler) {
	takesString, assign := m.target(c)
	expect(c, "=")
	assign(alike(c.Expression(0), takesString))
}

func (m *computer) input(c *basic.Compiler) {
	takesString, assign := m.target(c)
	c.Settle()
	ask := func() basic.Value {
		if c.Start.Line == basic.Direct {
			basic.Raise(inputAsCommand, "INPUT works only in a program; put a line number before it")
		}
		m.work = 0
		f := m.readAnswer(takesString)
		m.Call(f.code)
		return f.value
	}
	m.works = true
	if takesString {
		assign(computeString(c, func() int { return *ask().String }))
	} else {
		assign(c.Compute(func() float64 { return *ask().Number }))
	}
}

// countsOf checks an array's sizes, in their order.
func countsOf(sizes []*float64, elementSize int) []int {
	const largest = 0x40FF
	counts, total := make([]int, len(sizes)), elementSize
	for i, x := range sizes {
		if counts[i] = whole(*x, math.MaxUint16, "a size"); counts[i] == 0 || counts[i] > largest || i == math.MaxUint8 {
			basic.Raise(badSubscript, fmt.Sprintf("an array cannot have a size of %d", counts[i]))
		}
		total *= counts[i]
		if total > math.MaxUint16 {
			basic.Raise(noRoom, "the array would be larger than all of memory")
		}
	}
	return counts
}

func (m *computer) dim(c *basic.Compiler) {
	n := name(c)
	k, elementSize := stringArray, 1
	if !isString(n) {
		if len(n) > 1 {
			basic.Raise(nonsense, "the name of an array is one letter")
		}
		n += "()"
		k, elementSize = numberArray, m.format.Size
	}
	expect(c, "(")
	v := m.symbol(n)
	c.NoteGiven(n)
	c.Do(func() { m.remove(v) }) // so the sizes cannot use it
	var sizes []*float64
	c.Owing(func() { sizes = subscripts(c, func(soFar []*float64, _ bool) { countsOf(soFar, elementSize) }) })
	c.Do(func() {
		counts := countsOf(sizes, elementSize)
		m.work = 0
		record := m.create(v, k, sizesField+2*len(counts)+elementSize*product(counts))
		record[textField] = byte(len(counts))
		for i, count := range counts {
			m.setWord(m.address(v)+sizesField+2*i, count)
		}
		v.shape(counts)
		m.spend(0.006 * float64(len(record)))
	})
}
