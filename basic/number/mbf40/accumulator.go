package mbf40

import (
	"math"
	"math/bits"

	"cathode/basic/number"
)

// accumulator is a working value taken apart, as the firmware has it.
// The receiver of an operator is its left operand, and must have been rounded.
type accumulator struct {
	sign uint64 // in the top bit
	e    int    // 1 to 255, or far below that for zero
	m    uint64 // 40 bits, the top one set
}

const maxExponent = 255

var zero = unpack(0)

func unpack(x float64) accumulator { return fromBits(math.Float64bits(x)) }

func fromBits(x uint64) accumulator {
	return accumulator{x & signBit, int(x<<1>>53) - excess, x<<11>>24 | topBit}
}

// fromBytes takes five bytes that are not a zero's.
func fromBytes(bytes uint64) accumulator {
	return accumulator{bytes << 32 & signBit, int(bytes >> 32), magnitude(bytes)}
}

func (a accumulator) pack() float64 { return math.Float64frombits(a.bits()) }

func (a accumulator) bits() uint64 { return a.sign | uint64(a.e+excess)<<52 | a.m<<25>>12 }

func (a accumulator) isZero() bool { return a.e < 1 }

func (a accumulator) negated() accumulator { return accumulator{a.sign ^ signBit, a.e, a.m} }

func (a accumulator) rounded() accumulator {
	m := a.m + 0x80
	if a.e += int(m >> 40); a.e > maxExponent {
		panic(number.Overflow)
	}
	return accumulator{a.sign, a.e, m&(topBit-0x100) | topBit}
}

// normalized is magnitude, which must not be 0, as a mantissa whose top bit is worth 2^(e-129).
func normalized(sign uint64, e int, magnitude uint64) accumulator {
	zeros := bits.LeadingZeros64(magnitude)
	return accumulator{sign, e + 24 - zeros, magnitude << (zeros & 63) >> 24}
}

// signMask is all ones if the top bit is set, and otherwise zero.
func signMask(n uint64) uint64 { return uint64(int64(n) >> 63) }

// negatedIf takes such a mask.
func negatedIf(mask, n uint64) uint64 { return n ^ mask - mask }

// split gives a two's complement number's sign and magnitude.
func split(n uint64) (sign, magnitude uint64) { return n & signBit, negatedIf(signMask(n), n) }

func (a accumulator) plus(b accumulator) accumulator {
	e := max(a.e, b.e)
	unlike := signMask(a.sign ^ b.sign)
	flip, sum := split(a.m>>min(uint(e-a.e), 63) + negatedIf(unlike, b.m>>min(uint(e-b.e), 63)))
	if sum < 0x100 { // only the rounding byte is left
		return zero
	}
	a = normalized(a.sign^flip, e, sum)
	if a.e > maxExponent {
		panic(number.Overflow)
	}
	if a.isZero() {
		return zero
	}
	return a
}

func (a accumulator) minus(b accumulator) accumulator { return a.plus(b.negated()) }

func (a accumulator) times(b accumulator) accumulator {
	product, _ := bits.Mul64(a.m<<24, b.m)
	if slips(b.m) {
		product = slippedProduct(a.m, b.m)
	}
	return finish(a.sign^b.sign, a.e+b.e-128, product)
}

// slips reports whether a multiplier may meet the firmware's bug: two zero
// bytes in a row shift the partial product one place too far. Either pair
// that can matter includes the middle byte, and has some bit below it.
func slips(multiplier uint64) bool {
	return multiplier&0xFFFFFF-1 < 0xFFFF && (multiplier&0xFF00 == 0 || multiplier&0xFF000000 == 0)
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

func (a accumulator) over(b accumulator) accumulator {
	if b = b.rounded(); b.isZero() {
		panic(number.DivisionByZero)
	}
	e, sign := a.e-b.e+129, a.sign^b.sign
	if e == 1 { // the firmware loses the sign here
		sign = 0
	}
	quotient, _ := bits.Div64(a.m>>31, a.m<<33, b.m)
	return finish(sign, e, quotient<<6)
}

// finish normalizes a product or quotient, whose top bit is at most one place
// down. The firmware tests for overflow before that.
func finish(sign uint64, e int, m uint64) accumulator {
	if e > maxExponent {
		panic(number.Overflow)
	}
	shift := ^m >> 39 & 1
	if e -= int(shift); e < 1 {
		return zero
	}
	return accumulator{sign, e, m << shift}
}

// floor is INT. It leaves a large value alone, rounding byte and all.
func floor(x float64) float64 {
	if exponent(x) >= 0xA0 {
		return x
	}
	return math.Floor(x)
}
