// Package bcd is North Star BASIC's arithmetic: eight decimal digits, with no
// guard digit. Values are kept as package decimal keeps them.
package bcd

import (
	"cmp"
	"math"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/basic/number/decimal"
)

const (
	digits = 8
	// limit is the first whole number that has too many digits.
	limit = 1e8
	// A number is .dddddddd times ten to a power no further from zero than this.
	widestPower = 63
)

// Millisecond is that much time on an 8080 at 2 MHz.
const Millisecond = 2000

// What the operations cost, unless an operand is zero.
const (
	addCost      basic.Cycles = .48 * Millisecond
	multiplyCost basic.Cycles = 1.2 * Millisecond
	divideCost   basic.Cycles = 4.9 * Millisecond
	// The original multiplies and divides by adding and subtracting, as often as a digit says.
	multiplyStep basic.Cycles = .2 * Millisecond
	divideStep   basic.Cycles = .28 * Millisecond
)

// Unit does arithmetic, and spends the time that the original took over it.
type Unit struct {
	Clock *basic.Thread
}

// Format gives the unit's operations to an engine. The machine has no tangent,
// and shows no number in its memory.
func (u Unit) Format() *number.Format {
	return &number.Format{
		Add: u.Add, Sub: u.Sub, Mul: u.Mul, Div: u.Div, Pow: u.Pow,
		Compare: cmp.Compare[float64], Round: func(x float64) float64 { return x },
		Int: math.Floor, Sqr: u.Sqrt, Log: u.Log, Exp: u.Exp, Sin: u.Sin, Cos: u.Cos, Atn: u.Atn,
		Parse: Parse, Append: func(text []byte, x float64) []byte { return Layout{}.appendFree(text, x) },
		Short: ^number.Shortcut(0),
	}
}

// split gives x, which is not zero, as ±coefficient × 10^exponent, with eight digits in the coefficient.
func split(x float64) (negative bool, coefficient uint64, exponent int) {
	negative, coefficient, exponent = decimal.Split(x)
	return negative, coefficient / 1e4, exponent + decimal.Digits - digits
}

// join undoes split for a coefficient up to the limit. What is too small becomes zero.
func join(negative bool, coefficient uint64, exponent int) (x float64, fits bool) {
	if exponent < -widestPower || exponent >= widestPower-digits {
		switch power := decimal.Length(coefficient) + exponent; {
		case coefficient == 0 || power < -widestPower:
			return 0, true
		case power > widestPower:
			return 0, false
		}
	}
	return decimal.Join(negative, coefficient, exponent), true
}

func mustFit(x float64, fits bool) float64 {
	if !fits {
		panic(number.Overflow)
	}
	return x
}

// small reports whether x is a whole number that needs no exponent.
func small(x float64) bool { return math.Abs(x) < limit && float64(int32(x)) == x }

// Add gives x + y.
func (u Unit) Add(x, y float64) float64 {
	if x == 0 || y == 0 {
		return x + y
	}
	u.Clock.Spend(addCost)
	if sum := x + y; small(x) && small(y) && math.Abs(sum) <= limit {
		return sum
	}
	if math.Abs(x) < math.Abs(y) {
		x, y = y, x
	}
	negative, sum, exponent := split(x)
	otherNegative, other, otherExponent := split(y)
	if exponent > otherExponent {
		other = decimal.Shift(other, exponent-otherExponent)
	}
	if negative != otherNegative {
		sum -= other
	} else if sum += other; sum >= limit {
		sum, exponent = (sum+5)/10, exponent+1
	}
	return mustFit(join(negative, sum, exponent))
}

// Sub gives x - y.
func (u Unit) Sub(x, y float64) float64 { return u.Add(x, -y) }

// Mul gives x × y.
func (u Unit) Mul(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	if product := x * y; small(x) && small(y) && math.Abs(product) <= limit {
		u.Clock.Spend(multiplyCost + multiplyStep*digitSum(uint32(int32(math.Abs(x)))))
		return product
	}
	negative, left, exponent := split(x)
	otherNegative, right, otherExponent := split(y)
	u.Clock.Spend(multiplyCost + multiplyStep*digitSum(uint32(left)))
	product, exponent := left*right, exponent+otherExponent
	if product >= 1e15 {
		product, exponent = (product+5e7)/1e8, exponent+8
	} else {
		product, exponent = (product+5e6)/1e7, exponent+7
	}
	return mustFit(join(negative != otherNegative, product, exponent))
}

// Div gives x / y, or zero if that is too large.
func (u Unit) Div(x, y float64) float64 {
	switch {
	case y == 0:
		panic(number.DivisionByZero)
	case x == 0:
		return 0
	}
	negative, dividend, exponent := split(x)
	otherNegative, divisor, otherExponent := split(y)
	if exponent -= otherExponent + digits - 1; dividend < divisor {
		dividend, exponent = dividend*10, exponent-1
	}
	quotient := (dividend*1e7 + divisor/2) / divisor
	u.Clock.Spend(divideCost + divideStep*digitSum(uint32(quotient%limit)))
	x, _ = join(negative != otherNegative, quotient, exponent)
	return x
}

// digitSums has the sum for each number of four digits.
var digitSums = func() (sums [1e4]uint8) {
	for n := range sums {
		sums[n] = sums[n/10] + uint8(n%10)
	}
	return sums
}()

func digitSum(n uint32) basic.Cycles { return basic.Cycles(digitSums[n/1e4] + digitSums[n%1e4]) }
