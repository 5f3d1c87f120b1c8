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

func rounding() number.Rounding {
	return number.Rounding{Half: halfPlace, TopExponent: maxExponent + excess}
}

func roundBits(x uint64) uint64 { return rounding().Of(x) }

// The operators work on the float64's own bits while the exponents are far from any
// limit. In putting a result together, its mantissa's top bit adds one to the exponent.

// middling reports whether two of the float64's exponents are both between 2^-31 and 2^32.
func middling(a, b uint64) bool { return (a-992)|(b-992) < 64 }

// plainly does an operator as the firmware does, for any operands.
func plainly(operator func(l, r accumulator) accumulator, l, r uint64) uint64 {
	return operator(fromBits(l).rounded(), fromBits(r)).bits()
}

// addBits cuts the smaller operand at the larger one's last place, as the
// firmware's shift does. The host's sum of the two is then exact.
func addBits(l, r uint64) uint64 {
	large, small := (l+halfPlace)&^(2*halfPlace-1), r
	if large<<1 < small<<1 {
		large, small = small, large
	}
	e := large << 1 >> 53
	gap := e - small<<1>>53
	if gap >= 40 {
		small = 0
	}
	small &= -(1 << spareBits << (gap & 63))
	sum := math.Float64bits(math.Float64frombits(large) + math.Float64frombits(small))
	if !middling(e, e) || sum<<1>>53 < e-31 { // or only the rounding byte is left
		return plainly(accumulator.plus, l, r)
	}
	return sum &^ (1<<spareBits - 1)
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
