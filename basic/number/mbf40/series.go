package mbf40

import "math/bits"

// series is a polynomial's coefficients, highest power first.
type series []accumulator

func newSeries(coefficients ...uint64) (s series) {
	for _, bytes := range coefficients {
		s = append(s, unpack(constant(bytes)))
	}
	return s
}

// odd is the value at x of a series that has only odd powers.
func (s series) odd(x accumulator) accumulator {
	x = x.rounded()
	return x.times(s.at(x.times(x)))
}

// at is plain with less to do at each step. A product that is no larger than the
// coefficient is shifted right to be added, so it need not be normalized
// first. Anything unusual starts again on the plain path.
func (s series) at(x accumulator) accumulator {
	if x = x.rounded(); x.isZero() || slips(x.m) {
		return s.plain(x)
	}
	sum := s[0]
	for i := 1; i < len(s); i++ {
		c := &s[i]
		product, _ := bits.Mul64(x.m<<24, sum.m)
		gap, unlike := uint(c.e+128-x.e-sum.e), uint64(int64(sum.sign^x.sign^c.sign)>>63)
		m := c.m - unlike + (product>>(gap&63) ^ unlike)
		if gap >= 64 || slips(sum.m) || int64(m) < 0x100 {
			return s.plain(x)
		}
		sum = normalized(c.sign, c.e, m)
	}
	return sum
}

// plain is Horner's rule, with each operand on the side where the firmware has it.
func (s series) plain(x accumulator) accumulator {
	sum := s[1].plus(s[0].times(x))
	for _, c := range s[2:] {
		sum = c.plus(x.times(sum))
	}
	return sum
}
