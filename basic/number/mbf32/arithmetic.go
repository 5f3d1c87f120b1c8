package mbf32

import (
	"math"

	"cathode/basic/number"
)

// The firmware truncates a result to 32 bits, and rounds by the highest of the
// last eight alone. So the host's wider result, rounded likewise, is the same.

// finish rounds a result to the format.
func finish(x float64) float64 {
	const least, most = (excess + 1) << 53, (excess+maxExponent+1)<<53 - 1<<spareBits
	if size := math.Float64bits(x) << 1; size < least {
		return 0
	} else if size >= most {
		panic(number.Overflow)
	}
	return round(x)
}

// round is finish for a result that is known to be in range.
func round(x float64) float64 {
	const half = 1 << (spareBits - 1)
	return math.Float64frombits((math.Float64bits(x) + half) &^ (2*half - 1))
}

func add(l, r float64) float64 { return finish(sum(l, r)) }
func sub(l, r float64) float64 { return finish(sum(l, -r)) }

// near reports whether sum would have nothing to cut.
func near(l, r float64) bool { return uint(exponent(l)-exponent(r)+8) <= 16 }

// sum cuts the smaller operand eight places below the larger one's last, as
// the firmware's shift does. The host's sum of the two is then exact.
func sum(l, r float64) float64 {
	large, small := math.Float64bits(l), math.Float64bits(r)
	if large<<1 < small<<1 {
		large, small = small, large
	}
	gap := large<<1>>53 - small<<1>>53
	if gap > 24 {
		return math.Float64frombits(large)
	}
	return math.Float64frombits(large) + math.Float64frombits(small&(math.MaxUint64<<(spareBits-8+gap)))
}

// mul tests for overflow before it normalizes, so 1E38*1 fails.
func mul(l, r float64) float64 {
	if exponent(l)+exponent(r)-128 > maxExponent {
		panic(number.Overflow)
	}
	return finish(l * r)
}

// div checks the exponent while it is two too small, and lets the correction wrap round.
func div(l, r float64) float64 {
	e := exponent(l) - exponent(r) + 127
	switch {
	case r == 0:
		panic(number.DivisionByZero)
	case e < 1:
		return 0
	case e < maxExponent-2:
		return round(l / r)
	case e > maxExponent:
		panic(number.Overflow)
	}
	quotient := l / r
	if e == maxExponent && exponent(quotient) == e+1 {
		panic(number.Overflow)
	}
	return finish(withExponent(quotient, exponent(quotient)&0xFF))
}

func compare(l, r float64) int {
	switch {
	case l < r:
		return -1
	case l > r:
		return 1
	}
	return 0
}
