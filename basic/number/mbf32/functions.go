package mbf32

import (
	"math"

	"cathode/basic/number"
)

var (
	halfPi   = unpack(0x81490FDB)
	twoPi    = unpack(0x83490FDB)
	rootTwo  = unpack(0x813504F3)
	rootHalf = unpack(0x803504F3)
	ln2      = unpack(0x80317218)
	log2E    = unpack(0x8138AA3B)

	logSeries = newSeries(0x801956AA, 0x807622F1, 0x8238AA45)
	expSeries = newSeries(0x74942E40, 0x772E4F70, 0x7A88026E, 0x7C2AA0E6, 0x7EAAAA50, 0x7F7FFFFF, 0x81800000, 0x81000000)
	sinSeries = newSeries(0x861ED7BA, 0x87992664, 0x87233458, 0x86A55DE0, 0x83490FDA)
	atnSeries = newSeries(0x783BD74A, 0x7B846E02, 0x7C2FC1FE, 0x7D9A3174, 0x7D5A3D84, 0x7E917FC8, 0x7E4CBBE4, 0x7FAAAA6C, 0x81000000)
)

// series is a polynomial's coefficients, highest power first.
type series []float64

func newSeries(coefficients ...uint32) series {
	s := make(series, len(coefficients))
	for i, bytes := range coefficients {
		s[i] = unpack(bytes)
	}
	return s
}

// at is Horner's rule. Its arguments are small, so nothing overflows, and a
// product that would underflow is lost beside the coefficient anyway.
func (s series) at(x float64) float64 {
	total := s[0]
	for _, c := range s[1:] {
		if product := round(total * x); near(product, c) {
			total = round(product + c)
		} else {
			total = round(sum(product, c))
		}
	}
	return total
}

// odd is the value at x of a series that has only odd powers.
func (s series) odd(x float64) float64 { return mul(s.at(mul(x, x)), x) }

func log(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	t := sub(1, div(rootTwo, add(withExponent(x, 128), rootHalf)))
	return mul(add(sub(logSeries.odd(t), .5), float64(exponent(x)-128)), ln2)
}

func exp(x float64) float64 {
	y := mul(x, log2E)
	switch {
	case y <= -128:
		return 0
	case y >= 126:
		panic(number.Overflow)
	}
	n := math.Floor(y)
	return mul(expSeries.at(sub(mul(n+1, ln2), x)), withExponent(1, int(n)+130))
}

func pow(base, power float64) float64 {
	switch {
	case power == 0:
		return 1
	case base == 0 && power < 0:
		panic(number.DivisionByZero)
	case base == 0:
		return 0
	case base < 0 && power != math.Floor(power):
		panic(number.RootOfNegative)
	}
	result := exp(mul(log(math.Abs(base)), power))
	if base < 0 && math.Mod(power, 2) != 0 {
		return -result
	}
	return result
}

func sqr(x float64) float64 { return pow(x, .5) }

func sin(x float64) float64 {
	turns := div(x, twoPi)
	if turns < 0 || turns >= 1 {
		turns = sub(turns, math.Floor(turns))
	}
	t := sub(.25, turns)
	if t >= 0 {
		return sinSeries.odd(sub(.25, t))
	}
	return sinSeries.odd(-sub(.25, math.Abs(add(t, .5))))
}

func cos(x float64) float64 { return sin(add(x, halfPi)) }
func tan(x float64) float64 { return div(sin(x), cos(x)) }

func atn(x float64) float64 {
	switch {
	case x < 0:
		return -atn(-x)
	case x < 1:
		return atnSeries.odd(x)
	}
	return sub(halfPi, atnSeries.odd(div(1, x)))
}
