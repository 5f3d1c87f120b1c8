package mbf40

import (
	"math"
)

// Each function tries its quick form, and otherwise takes the firmware's own steps.

func log(x, _ uint64) uint64 {
	if y, sure := quickLog(fromBits(x)); sure && int64(x) > 0 {
		return y.bits()
	}
	return stepwise(plainLog, x)
}

func exp(x, _ uint64) uint64 {
	if y, sure := quickExp(fromBits(x)); sure {
		return y
	}
	return stepwise(plainExp, x)
}

func cos(x, _ uint64) uint64 { return sin(addBits(math.Float64bits(halfPi), x), 0) }

func sin(x, _ uint64) uint64 {
	if y, sure := quickSin(x); sure {
		return y
	}
	return stepwise(plainSin, x)
}

func tan(x, _ uint64) uint64 {
	if y, sure := quickTan(x); sure {
		return y
	}
	return stepwise(plainTan, x)
}

func atn(x, _ uint64) uint64 {
	one, size := math.Float64bits(1), x&^signBit
	if size < one {
		return shallowAtn(size) ^ x&signBit
	}
	return subBits(math.Float64bits(halfPi), shallowAtn(divBits(one, size))) ^ x&signBit
}

func shallowAtn(x uint64) uint64 {
	if y, sure := quickAtn(x); sure {
		return y
	}
	return stepwise(plainAtn, x)
}

func stepwise(f func(x float64) float64, x uint64) uint64 {
	return math.Float64bits(f(math.Float64frombits(x)))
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
