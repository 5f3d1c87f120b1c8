package mbf40

import "math/bits"

// series is a polynomial, highest power first.
type series struct {
	coefficients []accumulator
	terms        []term // the same in fixed point
}

// term is a coefficient's magnitude, with 56 bits after the point.
//
// In each series no product outgrows the coefficient that it is added to, so the
// firmware's shifts come to cutting it at that coefficient's last place, and
// nothing need be normalized. A sum stays within one place of its coefficient.
type term struct {
	value, places uint64
	// A sum that has no bit in one of these may slip when it is the multiplier.
	low, high uint64
}

const point = 56

func newSeries(coefficients ...uint64) (s series) {
	for _, bytes := range coefficients {
		c := unpack(constant(bytes))
		last := c.e - 128 - 40 + point
		s.coefficients = append(s.coefficients, c)
		s.terms = append(s.terms, term{c.m << last, ^uint64(0) << last, 0x7FFE00 << last, 0x7FFE0000 << last})
	}
	return s
}

// at is Horner's rule, with each operand on the side where the firmware has it.
func (s *series) at(x accumulator) accumulator {
	c := s.coefficients
	if x = x.rounded(); x.isZero() {
		return c[len(c)-1]
	}
	sum := c[1].plus(c[0].times(x))
	for _, c := range c[2:] {
		sum = c.plus(x.times(sum))
	}
	return sum
}

// odd is the value at x of a series that has only odd powers.
func (s *series) odd(x accumulator) accumulator {
	x = x.rounded()
	return x.times(s.at(x.times(x)))
}

// rising is at in fixed point, for positive coefficients. It gives 0 if it cannot be sure.
func (s *series) rising(x fraction) uint64 {
	sum := s.terms[0].value
	for i := 1; i < len(s.terms); i++ {
		c := &s.terms[i]
		product, _ := bits.Mul64(uint64(x), sum)
		sum = c.value + product&c.places
		sum &^= sum >> 40 // a carry pushes the last bit out
		if sum&c.low == 0 || sum&c.high == 0 {
			return 0
		}
	}
	return sum
}

// alternating is rising for coefficients whose signs alternate, and end with a plus.
func (s *series) alternating(x fraction) uint64 {
	sum := s.terms[0].value
	for i := 1; i < len(s.terms); i++ {
		c := &s.terms[i]
		product, _ := bits.Mul64(uint64(x), sum)
		if sum = c.value - product&c.places; sum&c.low == 0 || sum&c.high == 0 {
			return 0
		}
	}
	return sum
}
