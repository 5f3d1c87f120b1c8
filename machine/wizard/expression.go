package wizard

import (
	"bytes"
	"math"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/lines"
	"cathode/machine/wizard/internal/calc"
)

// The ranks of the operators. A higher one binds tighter.
const (
	rankLogic = 1 + iota
	rankRelation
	rankSum
	rankProduct
	rankSign
	rankPower
)

// operand compiles a constant, a variable or an expression in brackets.
func (m *computer) operand(c *basic.Compiler) basic.Value {
	switch first := c.Peek(); {
	case c.Accept("("):
		v := c.Expression(0)
		m.expect(c, ")")
		return v
	case first == '"':
		text := m.source.quoted(c.At)
		c.At = min(c.At+len(text)+2, len(c.Text))
		return m.stringValue(&text)
	case ascii.IsCapital(first):
		return m.fetch(c, m.reference(c))
	}
	x, length := calc.Parse(c.Text[c.At:])
	if length == 0 {
		m.unexpected(c, "a number, a string or a name")
	}
	c.At += length
	return c.Constant(x)
}

// argument compiles what a function without brackets takes: one operand, with any sign.
func argument(c *basic.Compiler) basic.Value {
	switch {
	case c.Accept("-"):
		return c.Negate(numeric(argument(c)))
	case c.Accept("+"):
		return numeric(argument(c))
	}
	return c.Operand()
}

func numeric(v basic.Value) basic.Value { return v.Numeric(typeMismatch) }

// numberOf compiles an expression that must give a number.
func numberOf(c *basic.Compiler) *float64 { return numeric(c.Expression(0)).Number }

// pair compiles two numbers in brackets.
func (m *computer) pair(c *basic.Compiler) (first, second basic.Value) {
	m.expect(c, "(")
	first = numeric(c.Expression(0))
	m.expect(c, ",")
	second = numeric(c.Expression(0))
	m.expect(c, ")")
	return first, second
}

// within gives the whole part of x, which must lie from low to high.
func within(x float64, low, high int, what string) int {
	whole := calc.Whole(x)
	if whole < float64(low) || whole > float64(high) {
		fail(outOfRange, "%s must be from %d to %d, and is %s", what, low, high, calc.AppendBare(nil, x))
	}
	return int(whole)
}

func signed(x float64, what string) int { return within(x, math.MinInt16, math.MaxInt16, what) }

func truth(holds bool) float64 {
	if holds {
		return -1
	}
	return 0
}

func arithmetic(name string, rank int, compile func(c *basic.Compiler, l, r basic.Value) basic.Value) basic.Word {
	return basic.Word{Name: name, Usage: "number" + name + "number", Rank: rank, Infix: func(c *basic.Compiler, l basic.Value) basic.Value {
		return compile(c, numeric(l), numeric(c.Expression(rank)))
	}}
}

func (m *computer) plus(c *basic.Compiler, l basic.Value) basic.Value {
	r := c.Expression(rankSum)
	if l.IsString() {
		return m.join(c, m.bytesOf(l), m.bytesOf(r))
	}
	return c.Add(l, numeric(r))
}

func minus(c *basic.Compiler, l basic.Value) basic.Value {
	return c.Subtract(numeric(l), numeric(c.Expression(rankSum)))
}

func positive(c *basic.Compiler) basic.Value { return numeric(c.Expression(rankSign)) }
func negative(c *basic.Compiler) basic.Value { return c.Negate(positive(c)) }

// power goes from right to left.
func power(c *basic.Compiler, l basic.Value) basic.Value {
	return c.Combine(calc.Pow, numeric(l), numeric(c.Expression(rankPower-1)))
}

func (m *computer) relation(name string) basic.Word {
	signs := map[byte]basic.Relation{'<': basic.Less, '=': basic.Equal, '>': basic.Greater}
	return basic.Word{Name: name, Usage: "value" + name + "value", Rank: rankRelation, Infix: func(c *basic.Compiler, l basic.Value) basic.Value {
		relation := signs[name[0]]
		if second := signs[c.Peek()]; second&^relation != 0 {
			relation |= second
			c.At++
		}
		r := c.Expression(rankRelation)
		if !l.IsString() {
			return c.Compare(relation, l, numeric(r))
		}
		a, b := m.bytesOf(l), m.bytesOf(r)
		return c.Compute(func() float64 { return truth(relation.Holds(bytes.Compare(*a, *b))) })
	}}
}

func logic(name string, f func(l, r int) int) basic.Word {
	what := "a number for " + name
	word := arithmetic(name, rankLogic, func(c *basic.Compiler, l, r basic.Value) basic.Value {
		return c.Combine(func(l, r float64) float64 { return float64(f(signed(l, what), signed(r, what))) }, l, r)
	})
	word.Usage = "number " + name + " number"
	return word
}

// compileFormula compiles the expression that was typed for INPUT, or that a debugger asks about.
func (m *computer) compileFormula(c *basic.Compiler) {
	v := c.Expression(0)
	if c.Peek() != 0 {
		m.unexpected(c, "the end of the expression")
	}
	if v.IsString() {
		text := m.bytesOf(v)
		c.Do(func() { m.answer = shownText(*text) })
	} else {
		c.Do(func() { m.answer = m.shownNumber(calc.Round(*v.Number)) })
	}
	c.Stop()
}

// pose makes a text the formula, and gives its position.
func (m *computer) pose(text []byte) basic.Position {
	m.formula = m.tokenize(lines.Line{Number: formulaLine, Text: text})
	m.Forget()
	return basic.Position{Line: formulaLine, At: m.formula.origin}
}
