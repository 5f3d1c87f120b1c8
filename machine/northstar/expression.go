package northstar

import (
	"bytes"
	"fmt"
	"slices"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/northstar/internal/bcd"
)

// deepestNesting is how many parentheses the original's stack had room for.
const deepestNesting = 20

// expression is the state of the statement that is being compiled.
type expression struct {
	nesting int
	// held are the values that wait while something else is worked out. A call
	// of a function saves them, and puts others here in their place.
	held []basic.Value
}

func (e *expression) hold(values ...basic.Value) { e.held = append(e.held, values...) }

func (e *expression) release(count int) []basic.Value {
	rest := len(e.held) - count
	values := slices.Clone(e.held[rest:])
	e.held = e.held[:rest]
	return values
}

// operation compiles what a binary operator does.
type operation func(c *basic.Compiler, l, r basic.Value) basic.Value

// operator makes the word for a binary operator, which may be a prefix too.
func (m *computer) operator(name string, rank int, operate operation, prefix func(*basic.Compiler) basic.Value) basic.Word {
	return basic.Word{
		Name: name, Usage: "value " + name + " value", Rank: rank, Cost: operatorCost, Operand: prefix,
		Infix: func(c *basic.Compiler, left basic.Value) basic.Value {
			m.hold(left)
			right := c.Expression(rank)
			return operate(c, m.release(1)[0], right)
		},
	}
}

// number compiles a numeric expression. Strings have a parser of their own.
func (m *computer) number(c *basic.Compiler) basic.Value { return c.Expression(0) }

// integer is number for a value of which only the whole part is used.
func (m *computer) integer(c *basic.Compiler) basic.Value {
	v := m.number(c)
	c.Spend(toIntegerCost)
	return v
}

// integers compiles a list with commas, of at least one and at most the given count.
// Unless check is nil, it owes a check of the list after each.
func (m *computer) integers(c *basic.Compiler, most int, check func(soFar []basic.Value, more bool)) []basic.Value {
	count := 0
	for ; count == 0 || count < most && c.Accept(","); count++ {
		m.hold(m.integer(c))
		if check != nil {
			soFar, more := slices.Clone(m.held[len(m.held)-count-1:]), c.Peek() == ','
			c.Owe(func() { check(soFar, more) })
		}
	}
	return m.release(count)
}

// enclosed compiles what stands in parentheses.
func enclosed[T any](m *computer, c *basic.Compiler, inside func(*basic.Compiler) T) T {
	m.expect(c, "(")
	m.nesting++
	if m.nesting > deepestNesting {
		basic.Raise(internalStack, fmt.Sprintf("parentheses go only %d deep; work out a part in a variable first", deepestNesting))
	}
	result := inside(c)
	m.nesting--
	m.expect(c, ")")
	return result
}

func (m *computer) operand(c *basic.Compiler) basic.Value {
	switch next := c.Peek(); {
	case next == '(':
		c.Spend(operatorCost)
		return enclosed(m, c, m.number)
	case ascii.IsDigit(next) || next == '.':
		x, length := bcd.Parse(c.Text[c.At:])
		if length == 0 {
			basic.Raise(syntax, "a number needs a digit, and one or two more after any E, and must be below 1E63")
		}
		c.At += length
		c.Spend(constantCost + digitCost*basic.Cycles(length))
		return c.Constant(x)
	case !ascii.IsCapital(next):
		m.unexpected(c, "a number")
	}
	r := m.reference(c)
	switch {
	case r.isString:
		c.Do(func() { m.substring(&r) })
		m.mistyped(c, r.String()+" is a string, but a number is needed; strings are compared only as the whole condition of an IF")
	case len(r.subscripts) > 0:
		return m.element(c, r).Value
	}
	return basic.Variable(m.cell(c, r.name))
}

// alone is for an operand that has just been read. A parenthesis, NOT or most functions after it fail at once, as in 2(3).
func (m *computer) alone(c *basic.Compiler, operand basic.Value) basic.Value {
	w := c.Word()
	if c.Peek() == '(' || w.Operand != nil && w.Infix == nil && !slices.Contains([]string{"ASC", "VAL", "FN"}, w.Name) {
		m.unexpected(c, "an operator, such as *,")
	}
	return operand
}

// ofNumber makes the compiler of a built-in function of one number.
func (m *computer) ofNumber(f func(float64) float64) func(*basic.Compiler) basic.Value {
	return func(c *basic.Compiler) basic.Value { return c.Apply(f, enclosed(m, c, m.number)) }
}

// condition compiles what follows IF.
func (m *computer) condition(c *basic.Compiler) basic.Value {
	if !startsString(c) {
		return m.number(c)
	}
	m.text(c)
	return m.compareText(c)
}

// compareText compiles a relation and its right side, when the left is on the string stack.
func (m *computer) compareText(c *basic.Compiler) basic.Value {
	relation := relationOf(c.Word().Name)
	if relation == 0 {
		m.unexpected(c, "a comparison such as = or <")
	}
	c.At++
	c.Spend(operatorCost)
	m.text(c)
	return c.Compute(func() float64 {
		right := m.strings.pop()
		return truth(relation.Holds(bytes.Compare(m.strings.pop(), right)))
	})
}

// within gives the whole part of x, which must lie in a range. The error calls x by the given name.
func within(x float64, least, most int, what string) int {
	if x < float64(least) || x >= float64(most+1) {
		outOfRange(x, least, most, what)
	}
	return int(x)
}

func outOfRange(x float64, least, most int, what string) {
	basic.Raise(outOfBounds, fmt.Sprintf("%s must be from %d to %d, but it is %.8G", what, least, most, x))
}
