package float

import (
	"math"

	"cathode/basic/number"
)

// Pi is the machine's π.
const Pi = 0xC90FDAA2 / float64(1<<30)

var (
	expSeries = newSeries(0x6336000000, 0x6865660000, 0x6D78654000, 0x726032C900, 0x7721F7AF24, 0x7B2FB0B014, 0x7E7EBB9458, 0x813A7EF8CF)
	lnSeries  = newSeries(0x61AC000000, 0x6409000000, 0x66DAA50000, 0x6930C50000, 0x6C90AA0000, 0x6E706F6100,
		0x71CBDA9600, 0x74319FB400, 0x77A0FE5CFC, 0x7A1B43CA36, 0x7DA79C7E5E, 0x806E238093)
	sinSeries = newSeries(0x64E6000000, 0x6C1F0B0000, 0x738F38EE00, 0x791563BB23, 0x7E920DCDED, 0x81235D1BEA)
	atnSeries = newSeries(0x60B2000000, 0x630E000000, 0x65E48D0000, 0x6839BC0000, 0x6B98FD0000, 0x6E00367500,
		0x70DBE8B400, 0x7342C40000, 0x76B50936BE, 0x7936731B5D, 0x7CD8DE63BE, 0x8061A1B30C)

	minusOne, minusHalf = coefficientOf(-1), coefficientOf(-0.5)
)

func exp(x float64) float64 {
	y := mul(x, constant(0x8138AA3B29))
	n := floor(y)
	w := sub(y, n)
	s := expSeries.at(minusOne.plus(2 * w))
	return assemble(sign(s), exponent(s)+int(max(-512, min(n, 512))), mantissa(s), 1)
}

func ln(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	f, n := math.Frexp(x)
	if f <= constant(0x804CCCCCCD) {
		f, n = 2*f, n-1
	}
	d := f - 1 // the firmware takes off a half twice, and loses nothing
	s := lnSeries.at(minusHalf.plus(mul(d, 2.5)))
	return add(mul(float64(n), constant(0x80317217F8)), mul(d, s))
}

func pow(x, y float64) float64 {
	switch {
	case x < 0:
		panic(number.RootOfNegative)
	case x > 0:
		return exp(mul(y, ln(x)))
	case y < 0:
		panic(number.DivisionByZero)
	case y == 0:
		return 1
	}
	return 0
}

func sqr(x float64) float64 { return pow(x, 0.5) }

// reduce gives an angle from -1 to 1, in right angles, with the same sine. If far, the cosine is negative.
func reduce(x float64) (w float64, far bool) {
	y := mul(x, constant(0x7E22F9836E))
	if turns := floor(add(y, 0.5)); turns != 0 {
		y = sub(y, turns)
	}
	y *= 4
	switch z := minusOne.plus(math.Abs(y)); {
	case z <= 0:
		return y, false
	case y < 0:
		return minusOne.plus(z), true
	default:
		return -minusOne.plus(z), true
	}
}

// doubled is 2w²-1, the argument of an odd function's series.
func doubled(w float64) float64 { return minusOne.plus(2 * mul(w, w)) }

func sine(w float64) float64 { return mul(w, sinSeries.at(doubled(w))) }

func sin(x float64) float64 {
	w, _ := reduce(x)
	return sine(w)
}

func cos(x float64) float64 { return cosine(reduce(x)) }

func cosine(w float64, far bool) float64 {
	w = minusOne.plus(math.Abs(w))
	if !far {
		w = -w
	}
	return sine(w)
}

func tan(x float64) float64 {
	w, far := reduce(x)
	return div(sine(w), cosine(w, far))
}

func atn(x float64) float64 {
	offset := 0.0
	if math.Abs(x) >= 1 {
		offset, x = math.Copysign(Pi/2, x), div(-1, x)
	}
	return add(offset, mul(x, atnSeries.at(doubled(x))))
}

// Asn is the arcsine. Beyond ±1 it fails as a square root does.
func Asn(x float64) float64 {
	angle := atn(div(x, add(sqr(-sub(mul(x, x), 1)), 1)))
	return add(angle, angle)
}

// Acs is the arccosine.
func Acs(x float64) float64 { return -sub(Asn(x), Pi/2) }
