package mbf40

import "math/bits"

// These are the functions again, in fixed point, which takes a third of the time.
// Each gives the firmware's result or else says that it cannot: near a zero of
// its series, for a tiny or huge argument, and wherever a product might slip.

// fraction has all its 64 bits after the point.
type fraction uint64

const (
	quarterTurn fraction = 1 << 62
	// least is the smallest fraction whose square still has all its bits.
	least fraction = 1 << 49
)

// rounded keeps 32 significant bits of a fraction that is not 0. It is unsure if the result might slip.
func (f fraction) rounded() (_ fraction, sure bool) {
	zeros := bits.LeadingZeros64(uint64(f)|1) & 63
	f = (f<<zeros + 1<<31) >> 32 << 32
	return f >> zeros, f&(0xFFFF<<40) != 0
}

func (f fraction) squared() fraction {
	square, _ := bits.Mul64(uint64(f), uint64(f))
	return fraction(square)
}

// oddAlternating is odd, for a series whose sum always has the exponent e.
func (s *series) oddAlternating(t fraction, e int) (_ accumulator, sure bool) {
	x, sure := t.squared().rounded()
	sum := s.alternating(x)
	zeros := bits.LeadingZeros64(uint64(t)|1) & 63
	m := uint64(t) << zeros
	product, _ := bits.Mul64(m, sum>>(uint(e-128-40+point)&63))
	short := ^product >> 39 & 1
	return accumulator{0, e - zeros - int(short), product << short}, sure && sum != 0 && m&(0xFFFF<<40) != 0
}

// quickTurn is reduce for a rounded angle, with the sign apart. Away from the
// quarter turns every step after the firmware's division is exact.
func quickTurn(a accumulator) (turn fraction, sign uint64, flipped, sure bool) {
	// The quotient is m * 2^33 / twoPi's mantissa, whose fraction this is, rounded up.
	const reciprocal = 1<<97/0xC90FDAA2 - 2<<64 + 1
	quotient, _ := bits.Mul64(a.m>>8, reciprocal)
	quotient += a.m >> 7
	half := 1 + quotient>>33
	flip, size := split((quotient + half) & -(2 * half) << (uint(a.e-100) & 63))
	turn = min(fraction(size), 2*quarterTurn-fraction(size))
	return turn, a.sign ^ flip, fraction(size) > quarterTurn, uint(a.e-124) <= 146-124 && turn-least < quarterTurn-2*least
}

func quickSin(a accumulator) (_ accumulator, sure bool) {
	turn, sign, _, reduced := quickTurn(a)
	sine, sure := sinSeries.oddAlternating(turn, 0x83)
	return accumulator{sign, sine.e, sine.m}, sure && reduced
}

func quickTan(a accumulator) (_ accumulator, sure bool) {
	turn, sign, flipped, reduced := quickTurn(a)
	complement, _ := (quarterTurn - turn).rounded()
	sine, sureOfSine := sinSeries.oddAlternating(turn, 0x83)
	cosine, sure := sinSeries.oddAlternating(complement, 0x83)
	if !sure || !sureOfSine || !reduced {
		return zero, false
	}
	if sine.sign = sign; flipped {
		sine.sign ^= signBit
	}
	return sine.rounded().over(cosine), true
}

// quickAtn is the series alone, for a rounded tangent that is not negative.
func quickAtn(a accumulator) (_ accumulator, sure bool) {
	if a.e <= 128-15 || a.e > 128 {
		return zero, false
	}
	return atnSeries.oddAlternating(fraction(a.m<<24>>(uint(128-a.e)&63)), 0x80)
}

// quickLog2 is the logarithm to base 2 of a positive number.
func quickLog2(a accumulator) (_ accumulator, sure bool) {
	const rootHalf, rootTwo = 0xB504F334 << 8, 0xB504F334
	quotient, _ := bits.Div64(rootTwo>>31, rootTwo<<33&(1<<64-1), (rootHalf+a.m+0x100)>>9)
	negative := uint64(int64(1<<33-quotient) >> 63)
	t := fraction((1<<33-quotient)^negative-negative) << 31
	x, sure := t.squared().rounded()
	sum := logSeries.rising(x)
	_, sureOfT := t.rounded()
	product, _ := bits.Mul64(uint64(t), sum)

	// From here on there are 40 bits after the point. The mantissa's logarithm is -below.
	below := 1<<39 - (product>>(point-40) ^ negative - negative)
	rounded, _ := fraction(below).rounded()
	power := a.e - 128
	last := uint64(1) << (bits.Len(uint(max(power, -power))) & 63)
	sign, size := split(uint64(power)<<40 - uint64(rounded)&-last)
	return normalized(sign, 128, size|1>>size), sure && sureOfT && t >= least && sum != 0 && int64(below) >= 0x100 && rounded != 0 && size >= last<<8
}

// quickExp2 is 2 to a power.
func quickExp2(a accumulator) (_ accumulator, sure bool) {
	if a.e < 128-12 || a.e > 128+6 {
		return zero, false
	}
	y := int64(a.m << (uint(a.e-128-40+point) & 63))
	if a.sign != 0 { // the whole part may have more places, which cuts the last bit off
		y = -(y & (-1 << ((point - 40 + bits.Len64(uint64(-(-y >> point)))) & 63)))
	}
	part := fraction(y) << (64 - point)
	x, sure := part.rounded()
	sum := expSeries.rising(x)
	return accumulator{0, 129 + int(y>>point), sum >> (point - 39)}, sure && sum>>point == 1 && part+1<<44 >= 1<<45
}
