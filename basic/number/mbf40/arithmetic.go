package mbf40

import (
	"cmp"
	"math"
	"math/bits"

	"cathode/basic/number"
)

// halfPlace is added to a float64's bits to round it.
const halfPlace = 1 << (roundingBits - 1)

func round(x float64) float64 {
	rounded := (math.Float64bits(x) + halfPlace) &^ (2*halfPlace - 1)
	if rounded<<1>>53 > maxExponent+excess {
		panic(number.Overflow)
	}
	return math.Float64frombits(rounded)
}

// The operators work on the float64's own bits while the exponents are far from
// any limit, and leave the rest, zero included, to the accumulator.

// middling reports whether two of the float64's exponents are both between 2^-31 and 2^32.
func middling(a, b uint64) bool { return (a-992)|(b-992) < 64 }

// add cuts the smaller operand at the larger one's last place. The host's sum is then exact.
func add(l, r float64) float64 {
	left, right := (math.Float64bits(l)+halfPlace)&^(2*halfPlace-1), math.Float64bits(r)
	large, small := max(left<<1, right<<1)>>53, min(left<<1, right<<1)>>53
	if gap := large - small; middling(large, small) && gap < 40 {
		left &= math.MaxUint64 << ((spareBits + large - left<<1>>53) & 63)
		right &= math.MaxUint64 << ((spareBits + large - right<<1>>53) & 63)
		sum := math.Float64bits(math.Float64frombits(left) + math.Float64frombits(right))
		if sum<<1>>53+32 > large { // more than the rounding byte is left
			return math.Float64frombits(sum &^ (1<<spareBits - 1))
		}
	}
	return unpack(l).rounded().plus(unpack(r)).pack()
}

func sub(l, r float64) float64 { return add(l, -r) }

func mul(l, r float64) float64 {
	left, right := math.Float64bits(l)+halfPlace, math.Float64bits(r)
	a, b := left<<1>>53, right<<1>>53
	if !middling(a, b) || slips(right>>spareBits) {
		return unpack(l).rounded().times(unpack(r)).pack()
	}
	product, _ := bits.Mul64(left>>roundingBits<<32|1<<63, right<<11>>24|topBit)
	long := product >> 39
	// The mantissa's top bit adds one to the exponent.
	return math.Float64frombits((left^right)&signBit | ((a+b+long-1024)<<52 + product<<((spareBits+1-long)&63)))
}

func div(l, r float64) float64 {
	left, right := math.Float64bits(l)+halfPlace, math.Float64bits(r)+halfPlace
	a, b := left<<1>>53, right<<1>>53
	if !middling(a, b) {
		return unpack(l).rounded().over(unpack(r)).pack()
	}
	quotient, _ := bits.Div64(1, left>>roundingBits<<33, right<<11>>32|1<<31)
	long := quotient >> 33
	return math.Float64frombits((left^right)&signBit | ((a-b+long+1021)<<52 + quotient<<((20-long)&63)))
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
