package mbf40

import (
	"math"

	"cathode/basic/number"
)

var (
	quarter, half, one = unpack(.25), unpack(.5), unpack(1)

	halfPi   = unpack(constant(0x81490FDAA2))
	twoPi    = unpack(constant(0x83490FDAA2))
	rootTwo  = unpack(constant(0x813504F334))
	rootHalf = unpack(constant(0x803504F334))
	ln2      = unpack(constant(0x80317217F8))
	log2E    = unpack(constant(0x8138AA3B29))

	logSeries = newSeries(0x7F5E56CB79, 0x80139B0B64, 0x8076389316, 0x8238AA3B20)
	expSeries = newSeries(0x7134583E56, 0x74167EB31B, 0x772FEEE385, 0x7A1D841C2A,
		0x7C6359580A, 0x7E75FDE7C6, 0x8031721810, 0x8100000000)
	sinSeries = newSeries(0x84E61A2D1B, 0x862807FBF8, 0x8799688901, 0x872335DFE1, 0x86A55DE728, 0x83490FDAA2)
	atnSeries = newSeries(0x76B383BDD3, 0x791EF4A6F5, 0x7B83FCB010, 0x7C0C1F67CA, 0x7CDE53CBC1, 0x7D1464704C,
		0x7DB7EA517A, 0x7D6330887E, 0x7E9244993A, 0x7E4CCC91C7, 0x7FAAAAAA13, 0x8100000000)
)

func log(x float64) float64 { return unpack(x).log().pack() }
func exp(x float64) float64 { return unpack(x).exp().pack() }
func cos(x float64) float64 { return sin(add(halfPi.pack(), x)) }
func sqr(x float64) float64 { return pow(x, .5) }

func (a accumulator) log() accumulator {
	if a.isZero() || a.sign != 0 {
		panic(number.LogOfNonPositive)
	}
	log2, sure := quickLog2(a)
	if !sure {
		log2 = a.log2()
	}
	return ln2.times(log2)
}

func (a accumulator) log2() accumulator {
	t := one.minus(rootTwo.over(rootHalf.plus(accumulator{0, 128, a.m})))
	return half.negated().plus(logSeries.odd(t)).rounded().plus(whole(a.e - 128))
}

func (a accumulator) exp() accumulator {
	a = log2E.times(a)
	m := a.m + 0x50
	a.e, a.m = a.e+int(m>>40), m&(topBit-1)|topBit
	if result, sure := quickExp2(a); sure {
		return result
	}
	return a.exp2()
}

func (a accumulator) exp2() accumulator {
	power := a.wholePart()
	switch {
	case power >= 127:
		panic(number.Overflow)
	case power <= -128:
		return zero
	}
	a = expSeries.at(whole(power).minus(a).negated())
	return finish(0, a.e+power, a.m)
}

// wholePart is the floor without the rounding byte, or any number beyond ±128 if it is that large.
func (a accumulator) wholePart() int {
	if a.isZero() {
		return 0
	}
	negative := int64(a.sign) >> 63
	return int((int64(a.m>>8) ^ negative - negative) >> min(max(128+32-a.e, 0), 63))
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
	result := unpack(power).times(unpack(math.Abs(base)).log()).exp().pack()
	if base < 0 && math.Mod(power, 2) != 0 {
		return -result
	}
	return result
}

// reduce gives the fraction of a turn, within a quarter either way, that has the
// same sine as a rounded angle. flipped is set in the second and third quadrants.
func (a accumulator) reduce() (turn accumulator, flipped bool) {
	a = a.over(twoPi).rounded()
	negative := func(a accumulator) bool { return a.sign != 0 && !a.isZero() }
	t := quarter.minus(a.minus(a.floor()))
	if !negative(t) {
		return quarter.minus(t), false
	}
	if t = half.plus(t); !negative(t) {
		t, flipped = t.negated(), true
	}
	return quarter.plus(t).negated(), flipped
}

func sin(x float64) float64 {
	angle := unpack(round(x))
	sine, sure := quickSin(angle)
	if !sure {
		sine = angle.sin()
	}
	return sine.pack()
}

func (a accumulator) sin() accumulator {
	turn, _ := a.reduce()
	return sinSeries.odd(turn)
}

func tan(x float64) float64 {
	angle := unpack(round(x))
	tangent, sure := quickTan(angle)
	if !sure {
		tangent = angle.tan()
	}
	return tangent.pack()
}

func (a accumulator) tan() accumulator {
	turn, flipped := a.reduce()
	size := turn.rounded()
	size.sign = 0
	complement := quarter.minus(size)
	if flipped {
		complement = complement.negated()
	}
	return sinSeries.odd(turn).rounded().over(sinSeries.odd(complement))
}

func atn(x float64) float64 {
	tangent := unpack(x)
	tangent.sign = 0
	steep := tangent.e >= one.e
	if steep {
		tangent = one.over(tangent)
	}
	angle, sure := quickAtn(tangent.rounded())
	if !sure {
		angle = atnSeries.odd(tangent)
	}
	if steep {
		angle = halfPi.minus(angle)
	}
	angle.sign ^= sign(x)
	return angle.pack()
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
	return normalized(0, 128, m).rounded().pack()
}
