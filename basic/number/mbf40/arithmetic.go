package mbf40

import (
	"cmp"
	"math"

	"cathode/basic/number"
)

func round(x float64) float64 {
	const half = 1 << (roundingBits - 1)
	rounded := (math.Float64bits(x) + half) &^ (2*half - 1)
	if rounded<<1>>53 > maxExponent+excess {
		panic(number.Overflow)
	}
	return math.Float64frombits(rounded)
}

func add(l, r float64) float64 { return unpack(l).rounded().plus(unpack(r)).pack() }
func sub(l, r float64) float64 { return unpack(l).rounded().minus(unpack(r)).pack() }
func mul(l, r float64) float64 { return unpack(l).rounded().times(unpack(r)).pack() }
func div(l, r float64) float64 { return unpack(l).rounded().over(unpack(r)).pack() }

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
