package mbf40

import (
	"cmp"
	"math"
	"math/bits"

	"cathode/basic/number"
)

const maxExponent = 255

func round(x float64) float64 {
	const half = 1 << (roundingBits - 1)
	rounded := (math.Float64bits(x) + half) &^ (2*half - 1)
	if rounded<<1>>53 > maxExponent+excess {
		panic(number.Overflow)
	}
	return math.Float64frombits(rounded)
}

// add cuts the smaller operand to the larger one's last place, as the
// firmware's shift does. The host's sum of the two is then exact.
func add(l, r float64) float64 {
	large, small := math.Float64bits(round(l)), math.Float64bits(r)
	if large<<1 < small<<1 {
		large, small = small, large
	}
	gap := large<<1>>53 - small<<1>>53
	if gap >= 40 {
		return math.Float64frombits(large)
	}
	small &= math.MaxUint64 << (spareBits + gap)
	sum := math.Float64frombits(large) + math.Float64frombits(small)
	e := exponent(sum)
	switch {
	case e > maxExponent:
		panic(number.Overflow)
	case e < 1 || e+32 <= exponent(math.Float64frombits(large)): // only the rounding byte is left
		return 0
	}
	return math.Float64frombits(math.Float64bits(sum) &^ (1<<spareBits - 1))
}

func sub(l, r float64) float64 { return add(l, -r) }

func mul(l, r float64) float64 {
	l = round(l)
	e := exponent(l) + exponent(r) - 128
	if e < 1 { // as it is when either is zero
		return 0
	}
	product, _ := bits.Mul64(mantissa(l)<<24, mantissa(r))
	if slips(mantissa(r)) {
		product = slippedProduct(mantissa(l), mantissa(r))
	}
	return finish(sign(l)^sign(r), e, product)
}

// slips reports whether a multiplier may meet the firmware's bug: two zero
// bytes in a row shift the partial product one place too far. Either pair
// that can matter includes the middle byte, and has some bit below it.
func slips(multiplier uint64) bool {
	return multiplier&0xFF0000 == 0 && multiplier&0xFFFF != 0
}

// slippedProduct multiplies a byte at a time, bug included.
func slippedProduct(multiplicand, multiplier uint64) uint64 {
	product, previous := uint64(0), uint64(1)
	for range 5 {
		b := multiplier & 0xFF
		product = (product + b*multiplicand) >> 8
		if b|previous == 0 {
			product = product>>9<<8 | product&0xFF
		}
		multiplier, previous = multiplier>>8, b
	}
	return product
}

func div(l, r float64) float64 {
	l, r = round(l), round(r)
	if r == 0 {
		panic(number.DivisionByZero)
	}
	e, s := exponent(l)-exponent(r)+129, sign(l)^sign(r)
	if e < 1 {
		return 0
	}
	if e == 1 { // the firmware loses the sign here
		s = 0
	}
	quotient, _ := bits.Div64(mantissa(l)>>31, mantissa(l)<<33, mantissa(r))
	return finish(s, e, quotient<<6)
}

// finish normalizes a product or quotient, whose top bit is at most one place
// down. The firmware tests for overflow before that.
func finish(sign uint64, e int, m uint64) float64 {
	if e > maxExponent {
		panic(number.Overflow)
	}
	shift := ^m >> 39 & 1
	if e -= int(shift); e < 1 {
		return 0
	}
	return assemble(sign, e, m<<shift)
}

// compare rounds the right operand's last byte without carrying out of it.
func compare(l, r float64) int {
	left, right := math.Float64bits(round(l)), math.Float64bits(r)
	if (left^right)>>(roundingBits+8) == 0 {
		last, other := left>>roundingBits&0xFF, right>>roundingBits&0xFF+right>>(roundingBits-1)&1
		switch {
		case last == other&0xFF:
			return 0
		case l < 0:
			return cmp.Compare(other, last)
		}
		return cmp.Compare(last, other)
	}
	switch l = math.Float64frombits(left); {
	case l < r:
		return -1
	case l > r:
		return 1
	}
	return 0
}

// floor is INT. It leaves a large value alone, rounding byte and all.
func floor(x float64) float64 {
	if exponent(x) >= 0xA0 {
		return x
	}
	return math.Floor(x)
}
