package mbf40

import (
	"math"

	"cathode/basic/number"
)

// The firmware's constants, to its 32 bits.
const (
	halfPi   = 0x1.921FB544p0
	twoPi    = 4 * halfPi
	rootTwo  = 0x1.6A09E668p0
	rootHalf = rootTwo / 2
	ln2      = 0x1.62E42FF0p-1
	log2E    = 0x1.71547652p0
)

// nudge is what EXP adds to a rounding byte.
const nudge = 0x50

func log(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	if y, sure := quickLog(unpack(x)); sure {
		return y.pack()
	}
	return plainLog(x)
}

func plainLog(x float64) float64 {
	t := sub(1, div(rootTwo, add(rootHalf, assemble(0, 128, mantissa(x)))))
	return mul(ln2, add(add(-.5, logSeries.odd(unpack(t)).pack()), float64(exponent(x)-128)))
}

func exp(x float64) float64 {
	if y, sure := quickExp(unpack(x)); sure {
		return y
	}
	return plainExp(x)
}

func plainExp(x float64) float64 {
	a := unpack(mul(log2E, x))
	m := a.m + nudge
	a.e, a.m = a.e+int(m>>40), m&(topBit-1)|topBit
	power := a.wholePart()
	switch {
	case power >= 127:
		panic(number.Overflow)
	case power <= -128:
		return 0
	}
	a = expSeries.at(unpack(float64(power)).minus(a).negated())
	return finish(0, a.e+power, a.m).pack()
}

// wholePart is the floor without the rounding byte, or any number beyond ±128 if it is that large.
func (a accumulator) wholePart() int {
	if a.isZero() {
		return 0
	}
	negative := int64(a.sign) >> 63
	return int((int64(a.m>>8) ^ negative - negative) >> min(max(128+32-a.e, 0), 63))
}

func sqr(x float64) float64 { return pow(x, .5) }

func pow(base, power float64) float64 {
	base = round(base)
	switch {
	case power == 0:
		return 1
	case base == 0:
		return 0
	case base > 0:
		if y, sure := quickPow(base, power); sure {
			return y
		}
		return exp(mul(power, log(base)))
	}
	if power = round(power); power != math.Floor(power) {
		panic(number.RootOfNegative)
	}
	if math.Mod(power, 2) != 0 {
		return -pow(-base, power)
	}
	return pow(-base, power)
}

// reduce gives the fraction of a turn, within a quarter either way, that has the
// same sine as an angle. flipped is set in the second and third quadrants.
func reduce(angle float64) (turn float64, flipped bool) {
	turns := round(div(angle, twoPi))
	t := sub(.25, sub(turns, floor(turns)))
	if t >= 0 {
		return sub(.25, t), false
	}
	if t = add(.5, t); t >= 0 {
		t, flipped = -t, true
	}
	return -add(.25, t), flipped
}

func cos(x float64) float64 { return sin(add(halfPi, x)) }

func sin(x float64) float64 {
	if y, sure := quickSin(x); sure {
		return y
	}
	return plainSin(x)
}

func plainSin(x float64) float64 {
	turn, _ := reduce(x)
	return sinSeries.odd(unpack(turn)).pack()
}

func tan(x float64) float64 {
	if y, sure := quickTan(x); sure {
		return y
	}
	return plainTan(x)
}

func plainTan(x float64) float64 {
	turn, flipped := reduce(x)
	complement := sub(.25, math.Abs(round(turn)))
	if flipped {
		complement = -complement
	}
	return div(sinSeries.odd(unpack(turn)).pack(), sinSeries.odd(unpack(complement)).pack())
}

func atn(x float64) float64 {
	if x < 0 {
		return -atn(-x)
	}
	if x >= 1 {
		return sub(halfPi, shallowAtn(div(1, x)))
	}
	return shallowAtn(x)
}

func shallowAtn(x float64) float64 {
	if y, sure := quickAtn(x); sure {
		return y
	}
	return plainAtn(x)
}

func plainAtn(x float64) float64 { return atnSeries.odd(unpack(x)).pack() }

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
