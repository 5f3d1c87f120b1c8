package zx81

import (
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
