package float

import "math"

// series is a sum of Chebyshev polynomials: their coefficients, highest first.
type series []coefficient

// coefficient has its grid worked out beforehand, since it is nearly always the larger operand of its sum.
type coefficient struct {
	value float64
	grid
}

func coefficientOf(x float64) coefficient { return coefficient{x, gridOf(x)} }

// newSeries takes the five bytes of each coefficient.
func newSeries(coefficients ...uint64) (s series) {
	for _, bytes := range coefficients {
		s = append(s, coefficientOf(constant(bytes)))
	}
	return s
}

// grid is the last place of the values that have one exponent. The host rounds
// a number to it when that is added to the anchor, as in add.
type grid struct {
	anchor float64
	limit  float64 // the least value with a larger exponent
}

func gridOf(x float64) grid {
	power := math.Float64bits(x) & exponentBits
	return grid{math.Float64frombits(power + anchorBits), math.Float64frombits(power + 1<<52)}
}

// nudge does what nudged does, and sooner, for a value that is on the grid.
func (g grid) nudge() float64 { return g.limit * 0x1p-42 }

func (g grid) holds(x float64) bool { return x*x < g.limit*g.limit }

// carried rounds a sum on the grid once more if it has outgrown it.
func (g grid) carried(sum float64) float64 {
	if g.holds(sum) {
		return sum
	}
	return sum + g.nudge() + 2*g.anchor - 2*g.anchor
}

// plus is add, and quicker if x is the smaller.
func (c *coefficient) plus(x float64) float64 {
	if !c.holds(x) {
		return add(x, c.value)
	}
	return c.carried(nudged(x) + (c.anchor + c.value) - c.anchor)
}

// at is Clenshaw's recurrence, rounded as the operators round. Each step waits
// for the last, and is much quicker if its values stay in the host's
// floating-point registers. They never come near the limits of the range.
func (s series) at(z float64) float64 {
	twice := 2 * z
	b, u, v := s[0].value, 0.0, 0.0
	for i := 1; i < len(s); i++ {
		c, product := &s[i], float64(twice*b)
		g := gridOf(product)
		difference := product + g.anchor - (g.anchor - nudged(-u))
		if math.Float64bits(product)&spareMask == half || !g.holds(u) || !g.holds(product+g.anchor-g.anchor) {
			b, u, v = c.plus(sub(mul(twice, b), u)), b, u
		} else if difference = g.carried(difference); g.limit > c.limit || !c.holds(difference) {
			b, u, v = add(difference, c.value), b, u
		} else {
			b, u, v = c.carried(difference+g.nudge()+(c.anchor+c.value)-c.anchor), b, u
		}
	}
	return sub(b, v)
}
