package float

import (
	"math"
	"math/bits"
)

// term is a value taken apart. A series is a long chain of steps, each waiting
// for the last, and is quicker if they stay whole numbers. It never
// comes near the limits of the range.
type term struct {
	m int64 // with its sign
	e int   // far below any other for zero
}

const zeroExponent = -1000

func (a term) plus(b term) term {
	if a.e < b.e {
		a, b = b, a
	}
	shift := uint(min(a.e-b.e, 63)) & 63
	sum := a.m + (b.m<<1>>shift+1)>>1
	switch size := uint64(max(sum, -sum)); {
	case size>>31 == 1:
		return term{sum, a.e}
	case size>>32 != 0:
		return term{(sum + 1) >> 1, a.e + 1}
	case size == 0:
		return term{0, zeroExponent}
	default:
		short := bits.LeadingZeros32(uint32(size))
		return term{sum << (short & 31), a.e - short}
	}
}

// termOf takes the five bytes of a value.
func termOf(bytes uint64) term {
	negative := int64(int32(bytes)) >> 31
	return term{int64(uint32(bytes)|topBit) ^ negative - negative, int(bytes >> 32)}
}

// series sums Chebyshev polynomials, given the five bytes of each coefficient.
func series(z float64, coefficients ...uint64) float64 {
	twice, twiceExponent, twiceSign := mantissa(z), exponent(z)+1, int64(sign(z))>>63
	b, u, v := termOf(coefficients[0]), term{0, zeroExponent}, term{}
	for _, c := range coefficients[1:] {
		product := term{0, zeroExponent}
		if b.m != 0 && z != 0 {
			size, e := uint64(max(b.m, -b.m))*twice, b.e+twiceExponent-128
			if size>>63 == 0 {
				size, e = size<<1, e-1
			}
			if size = (size>>31 + 1) >> 1; size>>32 != 0 {
				size, e = topBit, e+1
			}
			negative := b.m>>63 ^ twiceSign
			product = term{int64(size) ^ negative - negative, e}
		}
		b, u, v = product.plus(term{-u.m, u.e}).plus(termOf(c)), b, u
	}
	if b = b.plus(term{-v.m, v.e}); b.m == 0 {
		return 0
	}
	return float64(b.m) * math.Float64frombits(uint64(b.e-160+1023)<<52)
}
