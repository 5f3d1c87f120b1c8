package mbf40

import (
	"math"
	"math/bits"

	"cathode/basic/number"
)

var (
	halfPi   = constant(0x81490FDAA2)
	twoPi    = constant(0x83490FDAA2)
	rootTwo  = constant(0x813504F334)
	rootHalf = constant(0x803504F334)
	ln2      = constant(0x80317217F8)
	log2E    = constant(0x8138AA3B29)

	logSeries = newSeries(0x7F5E56CB79, 0x80139B0B64, 0x8076389316, 0x8238AA3B20)
	expSeries = newSeries(0x7134583E56, 0x74167EB31B, 0x772FEEE385, 0x7A1D841C2A,
		0x7C6359580A, 0x7E75FDE7C6, 0x8031721810, 0x8100000000)
	sinSeries = newSeries(0x84E61A2D1B, 0x862807FBF8, 0x8799688901, 0x872335DFE1, 0x86A55DE728, 0x83490FDAA2)
	atnSeries = newSeries(0x76B383BDD3, 0x791EF4A6F5, 0x7B83FCB010, 0x7C0C1F67CA, 0x7CDE53CBC1, 0x7D1464704C,
		0x7DB7EA517A, 0x7D6330887E, 0x7E9244993A, 0x7E4CCC91C7, 0x7FAAAAAA13, 0x8100000000)
)

func log(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	fraction := assemble(0, 128, mantissa(x))
	t := sub(1, div(rootTwo, add(rootHalf, fraction)))
	t = add(-.5, logSeries.odd(t))
	return mul(ln2, add(t, float64(exponent(x)-128)))
}

func exp(x float64) float64 {
	x = mul(log2E, x)
	if x != 0 {
		e, m := exponent(x), mantissa(x)+0x50
		x = assemble(sign(x), e+int(m>>40), m)
	}
	whole := math.Floor(math.Float64frombits(math.Float64bits(x) &^ (1<<roundingBits - 1)))
	switch {
	case whole >= 127:
		panic(number.Overflow)
	case whole <= -128:
		return 0
	}
	power := expSeries.at(-sub(whole, x))
	e := exponent(power) + int(whole)
	if e < 1 {
		return 0
	}
	return finish(0, e, mantissa(power))
}

func pow(base, power float64) float64 {
	base = round(base)
	switch {
	case power == 0:
		return 1
	case base == 0:
		return 0
	}
	power = round(power)
	if base < 0 && power != math.Floor(power) {
		panic(number.RootOfNegative)
	}
	result := exp(mul(power, log(math.Abs(base))))
	if base < 0 && math.Mod(power, 2) != 0 {
		return -result
	}
	return result
}

func sqr(x float64) float64 { return pow(x, .5) }

// reduce gives the fraction of a turn, within a quarter either way, that has
// the same sine as x. flipped is set in the second and third quadrants.
func reduce(x float64) (turn float64, flipped bool) {
	turns := round(div(x, twoPi))
	t := sub(.25, sub(turns, floor(turns)))
	if t >= 0 {
		return sub(.25, t), false
	}
	if t = add(.5, t); t >= 0 {
		t, flipped = -t, true
	}
	return -add(.25, t), flipped
}

func sin(x float64) float64 {
	turn, _ := reduce(x)
	return sinSeries.odd(turn)
}

func cos(x float64) float64 { return sin(add(halfPi, x)) }

func tan(x float64) float64 {
	turn, flipped := reduce(x)
	complement := sub(.25, math.Abs(round(turn)))
	if flipped {
		complement = -complement
	}
	return div(sinSeries.odd(turn), sinSeries.odd(complement))
}

func atn(x float64) float64 {
	angle := math.Abs(x)
	if angle < 1 {
		angle = atnSeries.odd(angle)
	} else {
		angle = sub(halfPi, atnSeries.odd(div(1, angle)))
	}
	if x < 0 {
		return -angle
	}
	return angle
}

// Random is RND(x). Its result is also the next seed.
func Random(seed, x float64) float64 {
	if x == 0 {
		return seed
	}
	if x > 0 {
		x = add(constant(0x6828B14620), mul(constant(0x9835447A68), seed))
	}
	// The first and fourth bytes change places, and the exponent becomes the rounding byte.
	m := mantissa(x)
	m = m&0xFF00<<24 | m&0xFFFF0000 | m>>32<<8 | uint64(exponent(x)&0xFF)
	zeros := bits.LeadingZeros64(m) - 24
	return round(assemble(0, 128-zeros, m<<zeros))
}
