// Package decimal keeps a decimal number of up to twelve digits in a float64.
//
// Each decimal has one float64, which Join gives and which is within a few
// units in the last place of its true value. So the host's comparisons and
// negation are right for decimals, a whole number below 2^53 is itself, and
// Split gets the digits back without loss. Arithmetic is left to each format.
package decimal

import (
	"math"
	"math/bits"
)

const (
	// Digits is the most that a coefficient may have.
	Digits = 12
	// Reach bounds magnitudes: a decimal is zero, or from 10^-Reach to below 10^Reach.
	Reach = 240
)

// exactTens is the highest power of ten that a float64 holds exactly.
const exactTens = 22

var powers = [...]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
	1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// Power gives 10^n, for n from 0 to 19.
func Power(n int) uint64 { return powers[n] }

// Length counts the digits of a coefficient. Zero has none.
func Length(coefficient uint64) int {
	n := bits.Len64(coefficient) * 1233 >> 12 // times log10(2)
	if coefficient >= powers[n] {
		n++
	}
	return n
}

// Shift drops any number of a coefficient's last digits, rounding half up.
func Shift(coefficient uint64, places int) uint64 {
	if places >= len(powers) {
		return 0
	}
	unit := powers[places]
	kept, rest := coefficient/unit, coefficient%unit
	if rest >= unit-rest {
		kept++
	}
	return kept
}

// Shorten rounds coefficient × 10^exponent, half up, to no more than the given number of digits.
func Shorten(coefficient uint64, exponent, digits int) (shorter uint64, itsExponent int) {
	excess := Length(coefficient) - digits
	if excess <= 0 {
		return coefficient, exponent
	}
	if coefficient = Shift(coefficient, excess); coefficient == powers[digits] {
		return powers[digits-1], exponent + excess + 1
	}
	return coefficient, exponent + excess
}

// Ten gives the decimal 10^n, for n within Reach.
func Ten(n int) float64 { return tens[n+Reach+1] }

// Magnitude gives the power of ten of the first digit of x, which is not zero.
func Magnitude(x float64) int {
	twos := int(math.Float64bits(x)>>52&0x7FF) - 1023
	n := twos * 78913 >> 18 // times log10(2)
	if math.Abs(x) >= Ten(n+1) {
		n++
	}
	return n
}

// Split gives x as ±coefficient × 10^exponent. The coefficient has exactly
// Digits digits, unless x is zero, when all three results are zero.
func Split(x float64) (negative bool, coefficient uint64, exponent int) {
	if x == 0 {
		return false, 0, 0
	}
	exponent = Magnitude(x) - (Digits - 1)
	return x < 0, uint64(int64(float64(math.Abs(x)*Ten(-exponent)) + 0.5)), exponent
}

// Join gives the decimal ±coefficient × 10^exponent, which must be within
// Reach. The coefficient has up to Digits digits. Zero has no sign.
func Join(negative bool, coefficient uint64, exponent int) float64 {
	if coefficient == 0 {
		return 0
	}
	x := float64(int64(coefficient))
	// With an exact power the result is the nearest float64, however the number is written.
	switch {
	case exponent > exactTens || exponent < Digits-1-exactTens:
		x = far(coefficient, exponent)
	case exponent < 0:
		x /= Ten(-exponent)
	default:
		x *= Ten(exponent)
	}
	if negative {
		return -x
	}
	return x
}

// far is Join where the power may not be exact, so that the number has to be written in one way.
func far(coefficient uint64, exponent int) float64 {
	spare := Digits - Length(coefficient)
	coefficient, exponent = coefficient*powers[spare], exponent-spare
	switch {
	case coefficient == powers[Digits-1]:
		return Ten(exponent + Digits - 1)
	case exponent < 0:
		return float64(int64(coefficient)) / Ten(-exponent)
	}
	return float64(int64(coefficient)) * Ten(exponent)
}
