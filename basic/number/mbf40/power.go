package mbf40

import (
	"math"

	"cathode/basic/number"
)

// raiser is one machine's ^ and SQR. It keeps the last base's logarithm, which the terms of a polynomial share.
type raiser struct {
	base      uint64
	logarithm accumulator
	sure      bool // that the logarithm is right, and cannot slip as a multiplier
	whole     func(base, power float64) float64
}

func newRaiser() *raiser {
	r := new(raiser)
	r.whole = number.KeepingWholePowers(func(base, power float64) float64 {
		return math.Float64frombits(r.afresh(math.Float64bits(base), math.Float64bits(power)))
	})
	return r
}

func (r *raiser) sqr(x, _ uint64) uint64 { return r.afresh(x, math.Float64bits(.5)) }

func (r *raiser) pow(base, power uint64) uint64 {
	if (base|power)<<27 == 0 { // few enough bits for small whole numbers
		return math.Float64bits(r.whole(math.Float64frombits(base), math.Float64frombits(power)))
	}
	return r.afresh(base, power)
}

func (r *raiser) afresh(base, power uint64) uint64 {
	if base = roundBits(base); int64(base) <= 0 || power<<1 == 0 {
		return r.unusual(math.Float64frombits(base), math.Float64frombits(power))
	}
	logarithm, sure := r.logarithm, r.sure
	if base != r.base {
		logarithm, sure = quickLog(fromBits(base))
		sure = sure && !slips(logarithm.m)
		r.base, r.logarithm, r.sure = base, logarithm, sure
	}
	if sure {
		if y, sure := quickExp(fromBits(roundBits(power)).quickTimes(logarithm)); sure {
			return y
		}
	}
	return exp(mulBits(power, log(base, 0)), 0)
}

// unusual is for a stored base that is not above zero, or a power of zero.
func (r *raiser) unusual(base, power float64) uint64 {
	switch {
	case power == 0:
		return math.Float64bits(1)
	case base == 0:
		return 0
	}
	power = round(power)
	if power != math.Floor(power) {
		panic(number.RootOfNegative)
	}
	odd := uint64(min(math.Abs(power), 1<<32)) & 1
	return r.afresh(math.Float64bits(-base), math.Float64bits(power)) ^ odd<<63
}
