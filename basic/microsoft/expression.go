package microsoft

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/number"
)

func numeric(v basic.Value) basic.Value { return v.Numeric(TypeMismatch) }

func textual(v basic.Value) basic.Value { return v.Textual(TypeMismatch) }

// Number compiles a numeric expression, and gives the cell that will hold its value.
func (in *Interpreter) Number(c *basic.Compiler) *float64 { return numeric(c.Expression(0)).Number }

// String compiles a string expression. See Take.
func (in *Interpreter) String(c *basic.Compiler) basic.Value { return textual(c.Expression(0)) }

func (in *Interpreter) nest() {
	if in.nesting++; in.nesting > in.rules.Stack.DeepestNesting {
		basic.Raise(OutOfMemory, "the parentheses are nested too deeply")
	}
}

func (in *Interpreter) unnest(c *basic.Compiler) {
	in.Expect(c, ")")
	in.nesting--
}

// argument compiles a function's argument.
func (in *Interpreter) argument(c *basic.Compiler) basic.Value {
	return in.parenthesized(c, in.rules.Stack.Function)
}

func (in *Interpreter) parenthesized(c *basic.Compiler, held int) basic.Value {
	in.Expect(c, "(")
	in.nest()
	v := in.holding(held, func() basic.Value { return c.Expression(0) })
	in.unnest(c)
	return v
}

// Function is the word for a function of one number.
func (in *Interpreter) Function(f func(x float64) float64) basic.Word {
	return basic.Word{Operand: func(c *basic.Compiler) basic.Value { return c.Apply(f, numeric(in.argument(c))) }}
}

func (in *Interpreter) series(f func(x float64) float64, onBits number.Operation) basic.Word {
	return basic.Word{Operand: func(c *basic.Compiler) basic.Value { return c.Approximate(f, onBits, numeric(in.argument(c))) }}
}

// Query is the word for a function whose argument is only for show.
func (in *Interpreter) Query(f func() float64) basic.Word {
	return basic.Word{Operand: func(c *basic.Compiler) basic.Value {
		if v := in.argument(c); v.IsString() {
			in.lengthOf(c, v)
		}
		return c.Compute(f)
	}}
}

func (in *Interpreter) operand(c *basic.Compiler) basic.Value {
	switch b := c.Peek(); {
	case ascii.IsCapital(b):
		return in.reference(c, in.lookUp).Value
	case ascii.IsDigit(b) || b == '.':
		return in.literal(c)
	case c.Accept(`"`):
		return in.stringLiteral(c)
	case in.rules.MissingOperands && AtEnd(c):
		basic.Raise(MissingOperand, "the statement ends where a number, a string or a variable should follow")
	case b != '(':
		in.Unexpected(c, "a number, a string or a variable")
	}
	c.Spend(in.model.Costs.Parentheses)
	return in.parenthesized(c, in.rules.Stack.Parentheses)
}

// literal reads a number, in which the exponent's sign has become a token.
func (in *Interpreter) literal(c *basic.Compiler) basic.Value {
	var text []byte
	for _, b := range c.Text[c.At:min(c.At+0x100, len(c.Text))] {
		if name := in.dialect.Words[b].Name; name == "+" || name == "-" {
			b = name[0]
		}
		if !ascii.IsDigit(b) && bytes.IndexByte([]byte(".E+- "), b) < 0 {
			break
		}
		text = append(text, b)
	}
	x, length := in.model.Format.Parse(text)
	c.At += length
	c.Spend(in.conversionCost(text[:length]))
	return c.Constant(x)
}

// conversionCost is what the firmware spends on reading a number, which it does each time that it meets one.
func (in *Interpreter) conversionCost(text []byte) basic.Cycles {
	costs := &in.model.Costs
	cost, significant, fraction := costs.Literal, false, false
	for i, b := range text {
		switch {
		case b == '.':
			fraction = true
		case b == 'E':
			power, _ := strconv.ParseInt(string(text[i+1:]), 10, 8)
			return cost + costs.Literal + in.scalingCost(int(power))
		case ascii.IsDigit(b):
			if significant && b == '0' { // there is nothing to add
				cost += costs.Digit * 4 / 5
			} else if significant {
				cost += costs.Digit
			}
			if fraction {
				cost += costs.Decimal
			}
			significant = significant || b != '0'
		}
	}
	return cost
}

// scalingCost is for multiplying by a power of ten, which is done a ten at a time.
func (in *Interpreter) scalingCost(power int) basic.Cycles {
	if power < 0 {
		return basic.Cycles(-power) * in.model.Costs.Decimal
	}
	return basic.Cycles(power) * in.model.Costs.TimesTen
}

// operandCost is the part of an operator's time that depends on its operands. To
// keep that out of the inner loop, only a literal counts, and the rest are average.
func (in *Interpreter) operandCost(operator *basic.Word, l, r basic.Value) basic.Cycles {
	base, _ := l.Known()
	multiplier, _ := r.Known()
	switch {
	case operator.Name == "^" && base == 2: // the series for EXP is left with nothing to do
		return -in.model.Costs.PowerOfTwo
	case operator.Name != "*":
		return 0
	case multiplier == 0:
		return in.model.Costs.MultiplierByte * 7 / 4
	}
	fraction, _ := math.Frexp(math.Abs(multiplier))
	zeroBytes := bits.TrailingZeros32(uint32(fraction*(1<<32))) / 8
	return basic.Cycles(4-zeroBytes) * in.model.Costs.MultiplierByte
}

type operation func(c *basic.Compiler, l, r basic.Value) basic.Value

func (in *Interpreter) operator(rank int, operate operation) basic.Word {
	return basic.Word{Rank: rank, Infix: func(c *basic.Compiler, left basic.Value) basic.Value {
		word := &in.dialect.Words[c.Text[c.At-1]]
		l, r := numeric(left), numeric(in.rightOperand(c, rank))
		c.Spend(in.operandCost(word, l, r))
		return operate(c, l, r)
	}}
}

func (in *Interpreter) plus(c *basic.Compiler, left basic.Value) basic.Value {
	if left.IsString() {
		return in.concatenate(c, left, textual(c.Operand()))
	}
	return c.Add(left, numeric(in.rightOperand(c, rankSum)))
}

// relation is the word for the first sign of a relation. The others may follow in any order.
func (in *Interpreter) relation(first basic.Relation) basic.Word {
	signs := map[string]basic.Relation{"<": basic.Less, "=": basic.Equal, ">": basic.Greater}
	return basic.Word{Rank: rankRelation, Infix: func(c *basic.Compiler, left basic.Value) basic.Value {
		relation := first
		for sign := signs[c.Word().Name]; sign&^relation != 0; sign = signs[c.Word().Name] {
			relation |= sign
			c.At++
		}
		if left.IsString() && in.rules.PlainComparands {
			return in.compareStrings(c, relation, left, in.plainComparand(c))
		}
		right := in.rightOperand(c, rankRelation)
		if left.IsString() {
			return in.compareStrings(c, relation, left, textual(right))
		}
		return c.Compare(relation, left, numeric(right))
	}}
}

// plainComparand has the firmware's bug. After joining strings it reads on from
// the last operator or bracket that it met, which is right only after an array's element.
func (in *Interpreter) plainComparand(c *basic.Compiler) basic.Value {
	const cause = "this BASIC cannot join strings on the right of a comparison; put them in parentheses"
	v := textual(c.Operand())
	for c.Accept("+") {
		first := c.Peek()
		switch v = in.concatenate(c, v, textual(c.Operand())); {
		case c.Word().Name == "+":
		case !bytes.HasSuffix(bytes.TrimRight(c.Text[:c.At], " "), []byte(")")):
			basic.Raise(TypeMismatch, cause)
		case !ascii.IsCapital(first):
			c.At = bytes.LastIndexByte(c.Text[:c.At], ')')
			in.misreading = cause
		}
	}
	if c.Word().Rank > rankRelation {
		return numeric(v)
	}
	return v
}

func logical(connective func(l, r bool) bool) operation {
	return func(c *basic.Compiler, l, r basic.Value) basic.Value {
		return c.Combine(func(l, r float64) float64 {
			if connective(l != 0, r != 0) {
				return 1
			}
			return 0
		}, l, r)
	}
}

// prefixed compiles the operand of a prefix operator.
func (in *Interpreter) prefixed(c *basic.Compiler, rank int) basic.Value {
	if in.rules.TightPrefixes {
		rank = rankPower
	}
	return numeric(in.holding(in.rules.Stack.Prefix, func() basic.Value { return c.Expression(rank) }))
}

func (in *Interpreter) positive(c *basic.Compiler) basic.Value {
	c.Spend(-in.costOf("+"))
	return c.Operand()
}

func (in *Interpreter) negate(c *basic.Compiler) basic.Value {
	c.Spend(in.model.Costs.Negation - in.costOf("-"))
	return c.Negate(in.prefixed(c, rankNegation))
}

func (in *Interpreter) not(c *basic.Compiler) basic.Value {
	return c.Compare(basic.Equal, c.Constant(0), in.prefixed(c, rankNot))
}

// costOf is the cost that the table gives a word.
func (in *Interpreter) costOf(name string) basic.Cycles {
	token, _ := in.match([]byte(name))
	return in.dialect.Words[token].Cost
}

func signum(x float64) float64 {
	if x == 0 {
		return 0
	}
	return math.Copysign(1, x)
}
