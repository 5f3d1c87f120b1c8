// Package calc is the Wizard's arithmetic: decimal numbers that have twelve
// digits inside an expression and ten when they are stored, shown or compared.
//
// The operators work on whole words and give the true result, rounded half
// away from zero. Each first tries the host's answer, which it takes only when
// that is far enough from a tie to round the same way.
package calc

import (
	"cmp"
	"math"
	"math/bits"

	"cathode/basic/number"
	"cathode/machine/internal/decimal"
)

const (
	// Stored is the number of digits in a variable.
	Stored  = 10
	working = decimal.Digits
	// reach is the largest power of ten, and with a minus the smallest.
	reach = 99
)

// Format gives the arithmetic to the engine. The Wizard has no memory to encode
// numbers in, and its other functions are not the engine's concern.
func Format() *number.Format {
	return &number.Format{
		Add: Add, Sub: Sub, Mul: Mul, Div: Div, Pow: Pow, Compare: Compare, Round: Round, Int: Int,
		Parse: Parse, Append: Append,
		Short: ^number.Shortcut(0), Plain: number.Plain{Limit: 1e10, Guarded: true},
	}
}

// simple reports whether x is a number of eighths below 10^7. Whole numbers,
// halves and quarters are the commonest, and in both bases they need no rounding.
func simple(x float64) bool { return x+3<<48-3<<48 == x && math.Abs(x) < 1e7 }

// fit rounds ±coefficient × 10^exponent, and keeps it within the machine's range.
func fit(negative bool, coefficient uint64, exponent, digits int) float64 {
	coefficient, exponent = decimal.Shorten(coefficient, exponent, digits)
	switch magnitude := exponent + decimal.Length(coefficient) - 1; {
	case coefficient == 0 || magnitude < -reach:
		return 0
	case magnitude > reach:
		panic(number.Overflow)
	}
	return decimal.Join(negative, coefficient, exponent)
}

// doubt is how far the host's result of one operation may be from the true
// one, in units of the twelfth digit, with room to spare.
const doubt = 0.03

// everyday reports whether a number's last digit is a power of ten that the
// host holds exactly, so that dividing a coefficient by it is decimal.Join.
func everyday(x float64) bool { return math.Abs(x) > 1e-10 && math.Abs(x) < 1e10 }

// nearest rounds to a whole number, by making the host drop the fraction. x is far below 2^51.
func nearest(x float64) float64 { return x + 3<<51 - 3<<51 }

// settle rounds an estimate that is within the given doubt of the true result.
// It fails if the truth might round another way, or is not an everyday number.
func settle(estimate, doubt float64) (x float64, sure bool) {
	if !everyday(estimate) {
		return 0, false
	}
	scale := decimal.Ten(working - 1 - decimal.Magnitude(estimate))
	scaled := float64(estimate * scale)
	coefficient := nearest(scaled)
	return coefficient / scale, math.Abs(scaled-coefficient) < 0.5-doubt
}

// Add gives l + r.
func Add(l, r float64) float64 {
	sum := l + r
	if simple(l) && simple(r) || l == 0 || r == 0 {
		return sum
	}
	if math.Abs(sum)*8 > math.Abs(l) { // few digits have cancelled
		if x, sure := settle(sum, doubt); sure {
			return x
		}
	}
	return exactSum(l, r)
}

func exactSum(l, r float64) float64 {
	if math.Abs(l) < math.Abs(r) {
		l, r = r, l
	}
	negative, large, exponent := decimal.Split(l)
	otherNegative, little, otherExponent := decimal.Split(r)
	const room = 6 // the places that a word has below twelve digits
	gap := exponent - otherExponent
	if gap > working+1 {
		return l
	}
	lift := min(gap, room)
	large *= decimal.Power(lift)
	unit := decimal.Power(gap - lift)
	// Either way the result is cut towards zero, which leaves the rounding as it would be.
	if negative == otherNegative {
		return fit(negative, large+little/unit, exponent-lift, working)
	}
	return fit(negative, large-(little+unit-1)/unit, exponent-lift, working)
}

// Sub gives l - r.
func Sub(l, r float64) float64 { return Add(l, -r) }

// Mul gives l × r.
func Mul(l, r float64) float64 {
	product := float64(l * r)
	if simple(product) && simple(l) && simple(r) {
		return product
	}
	if x, sure := settle(product, doubt); sure {
		return x
	}
	negative, a, exponent := decimal.Split(l)
	otherNegative, b, otherExponent := decimal.Split(r)
	high, low := bits.Mul64(a, b)
	cut, _ := bits.Div64(high, low, 1e8)
	return fit(negative != otherNegative, cut, exponent+otherExponent+8, working)
}

// Div gives l / r.
func Div(l, r float64) float64 {
	if r == 0 {
		panic(number.DivisionByZero)
	}
	quotient := l / r
	if simple(quotient) && simple(l) && simple(r) && quotient*r == l {
		return quotient
	}
	if x, sure := settle(quotient, doubt); sure {
		return x
	}
	negative, a, exponent := decimal.Split(l)
	otherNegative, b, otherExponent := decimal.Split(r)
	high, low := bits.Mul64(a, 1e15)
	cut, _ := bits.Div64(high, low, b)
	return fit(negative != otherNegative, cut, exponent-otherExponent-15, working)
}

// Round gives x as a variable holds it.
func Round(x float64) float64 {
	if simple(x) {
		return x
	}
	if everyday(x) {
		const nudge = 1 + 1e-13 // takes a tie away from zero, and is too little to move a twelfth digit
		scale := decimal.Ten(Stored - 1 - decimal.Magnitude(x))
		return nearest(float64(x*nudge*scale)) / scale
	}
	negative, coefficient, exponent := decimal.Split(x)
	return fit(negative, coefficient, exponent, Stored)
}

// Compare gives -1, 0 or 1 as l is below, equal to or above r, to ten digits.
func Compare(l, r float64) int {
	switch gap, blur := l-r, math.Abs(l)*1e-8; {
	case gap > blur:
		return 1
	case gap < -blur:
		return -1
	case gap == 0:
		return 0
	}
	return cmp.Compare(Round(l), Round(r))
}

// Int rounds down.
func Int(x float64) float64 { return math.Floor(Round(x)) }

// Whole drops the fraction.
func Whole(x float64) float64 { return math.Trunc(Round(x)) }
