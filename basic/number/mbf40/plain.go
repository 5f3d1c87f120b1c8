package mbf40

import (
	"math"

	"cathode/basic/number"
)

// These are the functions as the firmware does them, step for step.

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

func plainLog(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	t := sub(1, div(rootTwo, add(rootHalf, assemble(0, 128, mantissa(x)))))
	return mul(ln2, add(add(-.5, logSeries.odd(t)), float64(exponent(x)-128)))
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

func plainSin(x float64) float64 {
	turn, _ := reduce(x)
	return sinSeries.odd(turn)
}

func plainTan(x float64) float64 {
	turn, flipped := reduce(x)
	complement := sub(.25, math.Abs(round(turn)))
	if flipped {
		complement = -complement
	}
	return div(sinSeries.odd(turn), sinSeries.odd(complement))
}

// plainAtn is the series alone.
func plainAtn(x float64) float64 { return atnSeries.odd(x) }
