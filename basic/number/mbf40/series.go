package mbf40

import "math/bits"

// The five bytes of each series' coefficients, by the power that they go with.
const (
	log3, log2, log1, log0 = 0x7F5E56CB79, 0x80139B0B64, 0x8076389316, 0x8238AA3B20

	exp7, exp6, exp5, exp4 = 0x7134583E56, 0x74167EB31B, 0x772FEEE385, 0x7A1D841C2A
	exp3, exp2, exp1, exp0 = 0x7C6359580A, 0x7E75FDE7C6, 0x8031721810, 0x8100000000

	sin5, sin4, sin3 = 0x84E61A2D1B, 0x862807FBF8, 0x8799688901
	sin2, sin1, sin0 = 0x872335DFE1, 0x86A55DE728, 0x83490FDAA2

	atn11, atn10, atn9, atn8 = 0x76B383BDD3, 0x791EF4A6F5, 0x7B83FCB010, 0x7C0C1F67CA
	atn7, atn6, atn5, atn4   = 0x7CDE53CBC1, 0x7D1464704C, 0x7DB7EA517A, 0x7D6330887E
	atn3, atn2, atn1, atn0   = 0x7E9244993A, 0x7E4CCC91C7, 0x7FAAAAAA13, 0x8100000000
)

// series is a polynomial's coefficients, highest power first.
type series []uint64

var (
	logSeries = series{log3, log2, log1, log0}
	expSeries = series{exp7, exp6, exp5, exp4, exp3, exp2, exp1, exp0}
	sinSeries = series{sin5, sin4, sin3, sin2, sin1, sin0}
	atnSeries = series{atn11, atn10, atn9, atn8, atn7, atn6, atn5, atn4, atn3, atn2, atn1, atn0}
)

// at is Horner's rule, with each operand on the side where the firmware has it.
func (s series) at(x accumulator) accumulator {
	if x = x.rounded(); x.isZero() {
		return fromBytes(s[len(s)-1])
	}
	sum := fromBytes(s[1]).plus(fromBytes(s[0]).times(x))
	for _, c := range s[2:] {
		sum = fromBytes(c).plus(x.times(sum))
	}
	return sum
}

// odd is the value at x of a series that has only odd powers.
func (s series) odd(x float64) float64 {
	t := unpack(x).rounded()
	return t.times(s.at(t.times(t))).pack()
}

// horner is Horner's rule in fixed point. With constant coefficients a step is a few instructions.
//
// In these series no product outgrows the coefficient that it is added to, so the
// firmware's shifts come to cutting it at that coefficient's last place, and
// nothing need be normalized.
type horner struct {
	x    uint64 // with all its bits after the point
	sum  uint64 // a magnitude, in last places of the latest coefficient
	e    int    // that coefficient's exponent
	sure bool   // that no product has slipped
}

func magnitude(bytes uint64) uint64 { return uint64(uint32(bytes))<<8 | topBit }

// begin takes a stored x and the first coefficient.
func begin(x fraction, bytes uint64) horner {
	return horner{uint64(x), magnitude(bytes), int(bytes >> 32), true}
}

// product shifts x, which has room for that, since it need not wait for the sum.
func (h horner) product(e int) uint64 {
	product, _ := bits.Mul64(h.x<<max(h.e-e, 0)>>max(e-h.e, 0), h.sum)
	return product
}

// plus adds the next coefficient, and minus one of the opposite sign.
func (h horner) plus(bytes uint64) horner {
	h.sum, h.e = magnitude(bytes)+h.product(int(bytes>>32)), int(bytes>>32)
	return h
}

func (h horner) minus(bytes uint64) horner {
	h.sum, h.e = magnitude(bytes)-h.product(int(bytes>>32)), int(bytes>>32)
	return h
}

// carried follows a sum that may have outgrown its coefficient, which pushes its last bit out.
func (h horner) carried() horner {
	h.sum &^= h.sum >> 40
	return h
}

// times readies the sum to be a multiplier. It is within a place of being
// normalized, so these bits are among any two bytes that could make it slip.
func (h horner) times() horner {
	if h.sum&0x7E0000 == 0 && (h.sum&0x7FFE00 == 0 || h.sum&0x7FFE0000 == 0) {
		h.sure = false
	}
	return h
}
