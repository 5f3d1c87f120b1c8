package mbf40

import (
	"cmp"
	"math"
	"math/bits"

	"cathode/basic/number"
)

// halfPlace is added to a float64's bits to round it.
const halfPlace = 1 << (roundingBits - 1)

func round(x float64) float64 { return math.Float64frombits(roundBits(math.Float64bits(x))) }
func add(l, r float64) float64 {
	return math.Float64frombits(addBits(math.Float64bits(l), math.Float64bits(r)))
}
func mul(l, r float64) float64 {
	return math.Float64frombits(mulBits(math.Float64bits(l), math.Float64bits(r)))
}
func div(l, r float64) float64 {
	return math.Float64frombits(divBits(math.Float64bits(l), math.Float64bits(r)))
}
func sub(l, r float64) float64 {
	return math.Float64frombits(subBits(math.Float64bits(l), math.Float64bits(r)))
}

func roundBits(x uint64) uint64 {
	if x = (x + halfPlace) &^ (2*halfPlace - 1); x<<1>>53 > maxExponent+excess {
		panic(number.Overflow)
	}
	return x
}

// The operators work on the float64's own bits while the exponents are far from any
// limit. In putting a result together, its mantissa's top bit adds one to the exponent.

// middling reports whether two of the float64's exponents are both between 2^-31 and 2^32.
func middling(a, b uint64) bool { return (a-992)|(b-992) < 64 }

// plainly does an operator as the firmware does, for any operands.
func plainly(operator func(l, r accumulator) accumulator, l, r uint64) uint64 {
	return operator(fromBits(l).rounded(), fromBits(r)).bits()
}

func addBits(l, r uint64) uint64 {
	large, small := (l+halfPlace)&^(2*halfPlace-1), r
	if large<<1 < small<<1 {
		large, small = small, large
	}
	e, unlike := large<<1>>53, signMask(l^r)
	sum := (large<<11>>24 | topBit) - unlike + ((small<<11>>24|topBit)>>(min(e-small<<1>>53, 63)&63) ^ unlike)
	if !middling(e, e) || sum < 0x100 {
		return plainly(accumulator.plus, l, r)
	}
	length := uint64(bits.Len64(sum))
	return (large>>52+length-41)<<52 + sum<<((53-length)&63)&^(1<<spareBits-1)
}

func subBits(l, r uint64) uint64 { return addBits(l, r^signBit) }

func mulBits(l, r uint64) uint64 {
	left := l + halfPlace
	a, b := left<<1>>53, r<<1>>53
	if !middling(a, b) || slips(r>>spareBits) {
		return plainly(accumulator.times, l, r)
	}
	product, _ := bits.Mul64(left>>roundingBits<<32|1<<63, r<<11>>24|topBit)
	long := product >> 39
	return (l^r)&signBit | ((a+b+long-1024)<<52 + product<<((spareBits+1-long)&63))
}

func divBits(l, r uint64) uint64 {
	left, right := l+halfPlace, r+halfPlace
	a, b := left<<1>>53, right<<1>>53
	if !middling(a, b) {
		return plainly(accumulator.over, l, r)
	}
	quotient, _ := bits.Div64(1, left>>roundingBits<<33, right<<11>>32|1<<31)
	long := quotient >> 33
	return (l^r)&signBit | ((a-b+long+1021)<<52 + quotient<<((20-long)&63))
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
