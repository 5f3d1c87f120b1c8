package mbf40

import (
	"math"
	"math/bits"
)

// These are the functions again in fixed point, where they take a third of the time.
// Each gives the firmware's result or else says that it is not sure: near a zero
// of its series, for a tiny or huge argument, and wherever a product might slip.

// fraction has all its 64 bits after the point.
type fraction uint64

const (
	quarterTurn fraction = 1 << 62
	// least is the smallest fraction whose square has all its bits, and room to be shifted.
	least fraction = 1 << 50
)

// rounded keeps 32 significant bits, of at least 33. It is sure if the result cannot slip as a multiplier.
func (f fraction) rounded() (_ fraction, sure bool) {
	half := fraction(1) << ((bits.Len64(uint64(f)|1) - 33) & 63)
	f = (f + half) & -(2 * half)
	return f, f&(0xFFFF<<9*half) != 0
}

func (f fraction) squared() fraction {
	square, _ := bits.Mul64(uint64(f), uint64(f))
	return fraction(square)
}

// times is a stored fraction times the sum of a series, which must be normalized.
func (f fraction) times(h horner) (_ accumulator, sure bool) {
	zeros := bits.LeadingZeros64(uint64(f)|1) & 63
	product, _ := bits.Mul64(uint64(f<<zeros), h.sum)
	long := product >> 39 & 1
	return accumulator{0, h.e - zeros - 1 + int(long), product << (long ^ 1)}, h.sure && uint16(f<<zeros>>40) != 0
}

// quickTimes is times for a multiplier that does not slip, with no care for the exponent's range.
func (a accumulator) quickTimes(b accumulator) accumulator {
	product, _ := bits.Mul64(a.m<<24, b.m)
	long := product >> 39 & 1
	return accumulator{a.sign ^ b.sign, a.e + b.e - 129 + int(long), product << (long ^ 1)}
}

// quickTurn is reduce, with the turn's sign apart. Away from the quarter
// turns, every step after the firmware's division is exact.
func quickTurn(angle uint64) (turn fraction, sign, flipped uint64, sure bool) {
	// The quotient is the mantissa times 2^33 over twoPi's, which is 2 and this fraction, rounded up.
	const reciprocal = 1<<97/0xC90FDAA2 - 2<<64 + 1
	b := angle + halfPlace
	e, m := b<<1>>53-excess, b<<11>>32|1<<31
	quotient, _ := bits.Mul64(m, reciprocal)
	quotient += 2 * m
	half := 1 + quotient>>33
	// A small number of turns is cut at the last place of the quarter, or of the one, that it is taken from.
	turns := (quotient + half) & -(2 * half) << ((e - 100) & 63) &^ (1<<23 - 1 | signMask(b)&(3<<23))
	sign, size := split(turns << 1)
	turn, flipped = fraction(size>>1), (turns+uint64(quarterTurn))&signBit
	return turn, b&signBit ^ sign ^ flipped, flipped, e-112 <= 146-112 && turn-least < quarterTurn-2*least
}

func quickSin(angle uint64) (_ uint64, sure bool) {
	turn, sign, _, reduced := quickTurn(angle)
	x, steady := turn.squared().rounded()
	h := begin(x, sin5).minus(sin4).times().minus(sin3).times().minus(sin2).times().minus(sin1).times().minus(sin0).times()
	sine, sure := turn.times(h)
	return sign | sine.bits(), sure && steady && reduced
}

func quickTan(angle uint64) (_ uint64, sure bool) {
	turn, sign, flipped, reduced := quickTurn(angle)
	complement, _ := (quarterTurn - turn).rounded()
	x, steadyX := turn.squared().rounded()
	y, steadyY := complement.squared().rounded()
	// The two series take turns, so that the host works on both at once.
	s, c := begin(x, sin5).minus(sin4).times(), begin(y, sin5).minus(sin4).times()
	s, c = s.minus(sin3).times(), c.minus(sin3).times()
	s, c = s.minus(sin2).times(), c.minus(sin2).times()
	s, c = s.minus(sin1).times(), c.minus(sin1).times()
	sine, sureOfSine := turn.times(s.minus(sin0).times())
	cosine, sure := complement.times(c.minus(sin0).times())
	if !sure || !sureOfSine || !steadyX || !steadyY || !reduced {
		return 0, false
	}
	return divBits(sign^flipped|sine.bits(), cosine.bits()), true
}

// quickAtn is the series alone, for a tangent that is not negative.
func quickAtn(tangent uint64) (_ uint64, sure bool) {
	a := fromBits(tangent).rounded()
	t := fraction(a.m << 24 >> ((128 - a.e) & 63))
	x, steady := t.squared().rounded()
	h := begin(x, atn11).minus(atn10).times().minus(atn9).times().minus(atn8).times()
	h = h.minus(atn7).times().minus(atn6).times().minus(atn5).times().minus(atn4).times().minus(atn3).times()
	h = h.minus(atn2).times().minus(atn1).times().minus(atn0).times()
	h.sum, h.e = h.sum<<1, h.e-1
	angle, sure := t.times(h)
	return angle.bits(), sure && steady && 128-14 < a.e && a.e <= 128
}

// quickLog takes a positive number.
func quickLog(a accumulator) (_ accumulator, sure bool) {
	const root = 0xB504F334 // the mantissa of both rootTwo and rootHalf
	quotient, _ := bits.Div64(1, root<<33&math.MaxUint64, (root<<8+a.m+0x100)>>9|1<<31)
	signed := 1<<33 - quotient // with 33 bits after the point
	negative := signMask(signed)
	t := fraction(negatedIf(negative, signed)) << 31
	x, sure := fraction(signed * signed >> 2).rounded()
	if _, steady := t.rounded(); !sure || !steady || t < least {
		return zero, false
	}
	h := begin(x, log3).plus(log2).times().plus(log1).times().plus(log0).times()

	// From here on there are 40 bits after the point. To base 2, the mantissa's logarithm is -below.
	product, _ := bits.Mul64(uint64(t)<<2, h.sum)
	below := 1<<39 + negative - (product ^ negative)
	half := uint64(1) << ((bits.Len64(below|1) - 33) & 63)
	power := uint64(a.e - 128)
	belowOne := signMask(power - 1)
	lastOfPower := uint64(1) << ((bits.Len64(negatedIf(belowOne, power)<<1|1) - 1) & 63)
	roundedAndCut := (below + half) & -(2 * half) & -lastOfPower
	size := negatedIf(belowOne, power<<40-roundedAndCut)
	if !h.sure || int64(below) < 1<<32 || int64(size) < int64(lastOfPower<<8) {
		return zero, false
	}
	if a = normalized(belowOne&signBit, 128, size); slips(a.m) { // as it does for a power of two
		return unpack(ln2).times(a), true
	}
	return unpack(ln2).quickTimes(a), true
}

func quickExp(a accumulator) (_ uint64, sure bool) {
	const point = 56
	if slips(a.m) {
		return 0, false
	}
	a = unpack(log2E).quickTimes(a)
	if a.m += nudge; a.e < 128-12 || a.e > 128+6 || a.m >= 2*topBit {
		return 0, false
	}
	y := int64(a.m << ((a.e - 128 - 40 + point) & 63))
	if a.sign != 0 { // the whole part may have more places, which cuts the last bit off
		y = -(y & (-1 << ((point - 40 + bits.Len64(uint64(-(-y>>point))|1)) & 63)))
	}
	part := fraction(y) << (64 - point)
	x, steady := part.rounded()
	if !steady || part+1<<44 < 1<<45 {
		return 0, false
	}
	h := begin(x, exp7).plus(exp6).times().plus(exp5).times().plus(exp4).times()
	h = h.plus(exp3).carried().times().plus(exp2).carried().times().plus(exp1).times().plus(exp0)
	return uint64(1022+y>>point)<<52 + h.sum<<spareBits, h.sure
}
