package mbf40

import "math/bits"

// series is a polynomial's coefficients, highest power first.
type series []term

// term is a coefficient, also taken apart so that the loop need not do that.
type term struct {
	value          float64
	sign, mantissa uint64
	exponent       int
}

func newSeries(coefficients ...uint64) series {
	s := make(series, len(coefficients))
	for i, bytes := range coefficients {
		c := constant(bytes)
		s[i] = term{c, sign(c), mantissa(c), exponent(c)}
	}
	return s
}

// odd is the value at x of a series that has only odd powers.
func (s series) odd(x float64) float64 {
	x = round(x)
	return mul(x, s.at(mul(x, x)))
}

// at is plain, without packing and unpacking at every step. A product that is
// no larger than the coefficient is shifted right to be added, so it need not
// be normalized first. Anything unusual starts again on the plain path.
func (s series) at(x float64) float64 {
	x = round(x)
	xSign, xExponent, xMantissa := sign(x), exponent(x)-128, mantissa(x)
	if x == 0 || slips(xMantissa) {
		return s.plain(x)
	}
	sign, e, m := s[0].sign, s[0].exponent, s[0].mantissa
	for i := 1; i < len(s); i++ {
		c := &s[i]
		product, _ := bits.Mul64(xMantissa<<24, m)
		gap := uint(c.exponent - e - xExponent)
		if gap >= 64 || slips(m) {
			return s.plain(x)
		}
		unlike := uint64(int64(sign^xSign^c.sign) >> 63)
		sum := c.mantissa - unlike + (product>>gap ^ unlike)
		if int64(sum) < 1<<8 {
			return s.plain(x)
		}
		zeros := bits.LeadingZeros64(sum)
		sign, e, m = c.sign, c.exponent+24-zeros, sum<<(zeros&63)>>24
	}
	return assemble(sign, e, m)
}

// plain is Horner's rule, with each operand on the side where the firmware has it.
func (s series) plain(x float64) float64 {
	sum := add(s[1].value, mul(s[0].value, x))
	for _, c := range s[2:] {
		sum = add(c.value, mul(x, sum))
	}
	return sum
}
