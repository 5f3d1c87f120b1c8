// Package bcd is North Star BASIC's arithmetic: eight decimal digits, with no
// guard digit. Values are kept as package decimal keeps them.
package bcd

import (
	"math"

	"cathode/basic"
	"cathode/basic/number"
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
	// digitSums has the sum for each number of four digits.
	digitSums [1e4]uint8
}

// NewUnit returns a unit, which needs a Clock before it does anything.
func NewUnit() *Unit {
	u := new(Unit)
	for n := range u.digitSums {
		u.digitSums[n] = u.digitSums[n/10] + uint8(n%10)
	}
	return u
}

// Format gives the unit's operations to an engine. The machine has no tangent,
// and shows no number in its memory.
func (u *Unit) Format() *number.Format {
	return &number.Format{
		Add: u.Add, Sub: u.Sub, Mul: u.Mul, Div: u.Div, Pow: u.Pow,
		Compare: compare, Round: func(x float64) float64 { return x },
		Int: math.Floor, Sqr: u.Sqrt, Log: u.Log, Exp: u.Exp, Sin: u.Sin, Cos: u.Cos, Atn: u.Atn,
		Parse: Parse, Append: Layout{}.appendFree,
		Short: ^number.Shortcut(0),
		Plain: number.Plain{Limit: limit, AddCost: int(addCost)},
	}
}

func compare(x, y float64) (order int) {
	if x < y {
		order = -1
	}
	if x > y {
		order = 1
	}
	return order
}

// small reports whether x is a whole number that needs no exponent.
func small(x float64) bool { return math.Abs(x) < limit && float64(int32(x)) == x }

// sixteenths reports whether x is a number of them, as halves and quarters are,
// with no more than four digits on either side of its point. Among such numbers the host is exact.
func sixteenths(x float64) bool { return float64(int32(16*x)) == 16*x && math.Abs(x) < 1e4 }

// Add gives x + y. The engine has the short cut for whole numbers.
func (u *Unit) Add(x, y float64) float64 {
	if sixteenths(x) && sixteenths(y) && x*y != 0 && math.Abs(x+y) < 1e4 {
		u.Clock.Spend(addCost)
		return x + y
	}
	return u.add(load(x), load(y)).value()
}

// Sub gives x - y.
func (u *Unit) Sub(x, y float64) float64 { return u.Add(x, -y) }

// Mul gives x × y.
func (u *Unit) Mul(x, y float64) float64 {
	product, figures := x*y, x
	switch {
	case product == 0:
		return 0
	case small(y) && sixteenths(x) && math.Abs(product) < 1e4:
		figures *= 1e4
	case !small(x) || !small(y) || math.Abs(product) >= limit:
		return u.mul(load(x), load(y)).value()
	}
	u.Clock.Spend(multiplyCost + multiplyStep*u.digitSum(magnitude(int32(figures))))
	return product
}

// Div gives x / y, or zero if that is too large.
func (u *Unit) Div(x, y float64) float64 {
	if quotient := x / y; small(x) && small(y) && x*y != 0 && sixteenths(quotient) {
		u.Clock.Spend(divideCost + divideStep*u.digitSum(magnitude(int32(quotient*1e4))))
		return quotient
	}
	return u.div(load(x), load(y)).value()
}
