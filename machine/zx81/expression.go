package zx81

import (
	"bytes"
	"cmp"
	"fmt"
	"math"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

func numeric(v basic.Value) basic.Value { return v.Numeric(nonsense) }

func textual(v basic.Value) basic.Value { return v.Textual(nonsense) }

// alike checks that a value is a string, or that it is not.
func alike(v basic.Value, isString bool) basic.Value {
	if isString {
		return textual(v)
	}
	return numeric(v)
}

func numberAt(c *basic.Compiler) *float64 { return numeric(c.Expression(0)).Number }

// optionalNumber is 0 if the line ends here.
func optionalNumber(c *basic.Compiler) *float64 {
	if atEnd(c) {
		return new(float64)
	}
	return numberAt(c)
}

func argument(c *basic.Compiler) basic.Value { return numeric(c.Expression(rankFunction)) }

// whole rounds a number that may have no sign. An error calls it by the given name.
func whole(x float64, most int, what string) int {
	if n := int(x); float64(n) == x && uint(n) <= uint(most) {
		return n
	}
	if x < 0 || float.Nearest(x) > float64(most) {
		basic.Raise(outOfRange, fmt.Sprintf("%s must be from 0 to %d, but it is %.8g", what, most, x))
	}
	return int(float.Nearest(x))
}

// operand compiles a number or a variable.
func (m *computer) operand(c *basic.Compiler) basic.Value {
	switch code := c.Peek(); {
	case charset.IsDigit(code) || code == charset.Point:
		return c.Constant(m.literal(c))
	case !charset.IsLetter(code):
		unexpected(c, "a value")
	}
	n := m.knownName(c)
	if isString(n) {
		return m.stringPart(c, m.symbol(n))
	}
	value := m.numberNamed(c, n)
	if c.Accept("(") { // the firmware takes it for an operator, so the marker comes after the next operand
		c.Operand()
		basic.Raise(nonsense, "a bracket follows "+n+"; an array has a name of one letter, and all its subscripts in one pair")
	}
	return value
}

func (m *computer) numberNamed(c *basic.Compiler, n string) basic.Value {
	switch v := m.symbols[n]; {
	case len(n) == 1 && c.Accept("("):
		element, _ := m.element(c, m.symbol(n+"()"))
		return element.Value
	case v != nil && v.exists():
		c.Spend(m.searchCost(v))
		return basic.Variable(&v.cell)
	}
	return c.Compute(func() float64 { // the variable's creation has this compiled again
		unknown(n)
		return 0
	})
}

// literal takes the hidden number after the digits or, in a typed text that has none, the digits.
func (m *computer) literal(c *basic.Compiler) float64 {
	if m.inDigits {
		digits := m.digits(c)
		if c.Peek() != charset.Number {
			x, _ := m.format.Parse(digits)
			c.Spend(readingCost(digits))
			m.literals = append(m.literals, literal{c.At, x})
			return x
		}
	}
	mark := bytes.IndexByte(c.Text[c.At:], charset.Number)
	if mark < 0 || c.At+mark+float.Size >= len(c.Text) {
		basic.Raise(nonsense, "a number in this line has lost its hidden value")
	}
	c.At += mark + 1 + float.Size
	return float.Decode(c.Text[c.At-float.Size:])
}

// readingCost is the time to work a literal out twice: for the syntax check, and for its value.
func readingCost(digits []byte) basic.Cycles {
	before, after, _ := bytes.Cut(bytes.TrimSpace(digits), []byte("."))
	return ms(3.9*float64(len(before)) + 6.7*float64(len(after)) - 1.6*float64(min(len(before), 1)))
}

// digits reads a literal, and gives it in ASCII. It measures one of zeros, which cannot overflow.
func (m *computer) digits(c *basic.Compiler) []byte {
	var text, zeros []byte
	for _, code := range c.Text[c.At:] {
		r, inverse := charset.Glyph(code)
		if inverse || r > 'E' || len(text) > 1 && text[len(text)-1] != 'E' && text[len(text)-1] != ' ' && (r == '+' || r == '-') {
			break
		}
		text, zeros = append(text, byte(r)), append(zeros, byte(r))
		if charset.IsDigit(code) {
			zeros[len(zeros)-1] = '0'
		}
	}
	_, length := m.format.Parse(zeros)
	c.At += length
	return text[:length]
}

func (m *computer) bracket(c *basic.Compiler) basic.Value {
	v := c.Expression(0)
	expect(c, ")")
	return m.sliced(c, v)
}

// arithmetic is an operator of numbers. A string on its left is refused at the operator.
func arithmetic(rank int, compile func(c *basic.Compiler, l, r basic.Value) basic.Value) basic.Word {
	return basic.Word{Rank: rank, Infix: func(c *basic.Compiler, left basic.Value) basic.Value {
		if left.IsString() {
			c.At--
		}
		return compile(c, numeric(left), numeric(c.Expression(rank)))
	}}
}

func combination(rank int, f func(l, r float64) float64) basic.Word {
	return arithmetic(rank, func(c *basic.Compiler, l, r basic.Value) basic.Value { return c.Combine(f, l, r) })
}

func (m *computer) plus(c *basic.Compiler, left basic.Value) basic.Value {
	right := alike(c.Expression(rankSum), left.IsString())
	if left.IsString() {
		return m.join(c, left, right)
	}
	return c.Add(left, right)
}

// relation is a test of the sign of a difference, which is right less left if exchanged. The two can disagree.
func (m *computer) relation(holds basic.Relation, exchanged bool) basic.Word {
	return basic.Word{Rank: rankRelation, Infix: func(c *basic.Compiler, l basic.Value) basic.Value {
		r := alike(c.Expression(rankRelation), l.IsString())
		if exchanged {
			l, r = r, l
		}
		if !l.IsString() {
			return c.Compare(holds, l, r)
		}
		order := c.Compute(func() float64 { return float64(m.order(m.bytes(*l.String), m.bytes(*r.String))) })
		return c.Compare(holds, order, c.Constant(0))
	}}
}

func negate(c *basic.Compiler) basic.Value {
	c.Spend(ms(0.5) - ms(1.35)) // the word's cost is that of a subtraction
	return c.Negate(numeric(c.Expression(rankNegation)))
}

func not(c *basic.Compiler) basic.Value {
	return c.Compare(basic.Equal, numeric(c.Expression(rankNot)), c.Constant(0))
}

func or(l, r float64) float64 {
	if r != 0 {
		return 1
	}
	return l
}

func and(l, r float64) float64 {
	if r == 0 {
		return 0
	}
	return l
}

func conjunction(c *basic.Compiler, left basic.Value) basic.Value {
	right := numeric(c.Expression(rankAnd))
	if !left.IsString() {
		return c.Combine(and, left, right)
	}
	return computeString(c, func() int {
		if *right.Number == 0 {
			return span(start(*left.String), 0)
		}
		return *left.String
	})
}

func signum(x float64) float64 { return float64(cmp.Compare(x, 0)) }

// withinOne gives the failure of ASN or ACS a cause of its own.
func withinOne(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if size := math.Abs(x); size > 1 && size < 1e19 { // beyond that its square overflows first
			basic.Raise(badArgument, "ASN and ACS need a number from -1 to 1")
		}
		return f(x)
	}
}

func (m *computer) random() float64 {
	next := 75*(m.word(seed)+1)%65537 - 1
	m.setWord(seed, next)
	return float64(next) / 65536
}
