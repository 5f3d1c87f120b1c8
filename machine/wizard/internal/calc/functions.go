package calc

import (
	"math"
	"math/big"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/machine/internal/decimal"
)

// Pi is π to twelve digits.
const Pi = 3.14159265359

// BadArgument is the code of the error for an argument that a function has no result for.
const BadArgument = 22

func refuse(cause string) { basic.Raise(BadArgument, cause) }

// Near rounds a result of the host's to twelve digits.
func Near(x float64) float64 {
	switch size := math.Abs(x); {
	case size < 1e-101:
		return 0
	case !(size < 1e101):
		panic(number.Overflow)
	}
	exponent := decimal.Magnitude(x) - (working - 1)
	return fit(x < 0, uint64(math.Abs(x)*decimal.Ten(-exponent)+0.5), exponent, working)
}

// residue is what the float64 lacks of the decimal's true value. It matters
// only where a function magnifies it, which is never below 10^-11 or above 10^11.
func residue(x float64) float64 {
	negative, coefficient, exponent := decimal.Split(x)
	if exponent >= 0 || exponent < -22 {
		return 0
	}
	scale := decimal.Ten(-exponent)
	lack := math.FMA(-math.Abs(x), scale, float64(coefficient)) / scale
	if negative {
		return -lack
	}
	return lack
}

// lessOne gives x - 1 to the host's full precision, however near they are.
func lessOne(x float64) float64 { return x - 1 + residue(x) }

func rational(x float64) *big.Rat {
	negative, coefficient, exponent := decimal.Split(x)
	r := new(big.Rat).SetUint64(coefficient)
	if negative {
		r.Neg(r)
	}
	return r.Mul(r, bigTen(exponent))
}

func bigTen(n int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		power.Inv(power)
	}
	return power
}

// fraction rounds above/below to twelve digits.
func fraction(above, below *big.Int) float64 {
	exponent := int(float64(above.BitLen()-below.BitLen())*math.Ln2/math.Ln10) - 15
	scale := bigTen(-exponent)
	cut := new(big.Int).Mul(above, scale.Num())
	cut.Quo(cut, new(big.Int).Mul(below, scale.Denom()))
	return fit(cut.Sign() < 0, cut.Abs(cut).Uint64(), exponent, working)
}

// Pow gives l to the power of r.
func Pow(l, r float64) float64 {
	if l < 0 {
		r = Round(r) // it is used as a whole number
	}
	whole := r == math.Trunc(r)
	switch {
	case l == 0 && r <= 0:
		refuse("0 can be raised only to a power above 0")
	case l == 0:
		return 0
	case l < 0 && !whole:
		panic(number.RootOfNegative)
	case r == 2:
		return Mul(l, l)
	case whole && math.Abs(r) <= 64:
		// The host multiplies, and each factor adds two roundings to the doubt.
		if x, sure := settle(math.Pow(l, r), (math.Abs(r)+2)*3e-4); sure {
			return x
		}
	}
	estimate := math.Exp(r * logarithm(math.Abs(l)))
	if l < 0 && odd(r) {
		estimate = -estimate
	}
	// Only a small whole power can end in an exact tie, but those must be right.
	if _, sure := settle(estimate, 0.1); !sure && whole && math.Abs(r) <= 64 {
		base, times := rational(l), big.NewInt(int64(math.Abs(r)))
		if r < 0 {
			base.Inv(base)
		}
		return fraction(new(big.Int).Exp(base.Num(), times, nil), new(big.Int).Exp(base.Denom(), times, nil))
	}
	return Near(estimate)
}

// odd knows that a whole number of more than twelve digits ends in zero.
func odd(whole float64) bool { return math.Abs(whole) < 1e12 && int64(whole)&1 != 0 }

func logarithm(x float64) float64 {
	switch {
	case x <= 0:
		panic(number.LogOfNonPositive)
	case x > 0.5 && x < 2:
		return math.Log1p(lessOne(x))
	}
	return math.Log(x)
}

// Ln is the natural logarithm.
func Ln(x float64) float64 { return Near(logarithm(x)) }

// Log is the logarithm to base 10.
func Log(x float64) float64 { return Near(logarithm(x) / math.Ln10) }

// Exp gives e to the power of x.
func Exp(x float64) float64 { return Near(math.Exp(x) * (1 + residue(x))) }

// Sqr is the square root.
func Sqr(x float64) float64 {
	if x < 0 {
		panic(number.RootOfNegative)
	}
	return Near(math.Sqrt(x))
}

// Cur is the cube root.
func Cur(x float64) float64 { return Near(math.Cbrt(x)) }

// Hsn is the hyperbolic sine.
func Hsn(x float64) float64 { return Near(math.Sinh(x)) }

// Hcs is the hyperbolic cosine.
func Hcs(x float64) float64 { return Near(math.Cosh(x)) }

// Htn is the hyperbolic tangent.
func Htn(x float64) float64 { return Near(math.Tanh(x)) }

// Ahs is the inverse of Hsn.
func Ahs(x float64) float64 { return Near(math.Asinh(x)) }

// Ahc is the inverse of Hcs.
func Ahc(x float64) float64 {
	if x < 1 {
		refuse("AHC needs a number from 1 up")
	}
	over := lessOne(x)
	return Near(math.Log1p(over + math.Sqrt(over*(x+1))))
}

// Aht is the inverse of Htn.
func Aht(x float64) float64 {
	size := math.Abs(x)
	if size >= 1 {
		refuse("AHT needs a number between -1 and 1")
	}
	return Near(math.Copysign(math.Log1p(2*size/-lessOne(size))/2, x))
}

// Factorial gives n!.
func Factorial(n float64) float64 { return Permutations(n, n) }

// Permutations counts the ways to line up r things of n.
func Permutations(n, r float64) float64 { return count(n, r, true) }

// Combinations counts the ways to pick r things of n.
func Combinations(n, r float64) float64 { return count(n, r, false) }

func count(n, r float64, ordered bool) float64 {
	n, r = Round(n), Round(r)
	if n != math.Trunc(n) || r != math.Trunc(r) || r < 0 || r > n {
		refuse("FACT, NCR and NPR need whole numbers from 0 up, the second no larger than the first")
	}
	if !ordered {
		r = min(r, n-r)
	}
	const tooManyBits = 340 // 10^100 has 333
	ways, factor, one := big.NewInt(1), rational(n).Num(), big.NewInt(1)
	for i := int64(1); float64(i) <= r && ways.BitLen() < tooManyBits; i++ {
		ways.Mul(ways, factor)
		if !ordered {
			ways.Quo(ways, big.NewInt(i))
		}
		factor.Sub(factor, one)
	}
	return fraction(ways, one)
}

// Deg turns degrees, minutes and seconds, written as d.mmss, into degrees.
func Deg(x float64) float64 { return rebase(x, 100, 60) }

// Dms is the inverse of Deg. What is a whole minute to ten digits never shows as 60 seconds.
func Dms(x float64) float64 {
	if math.Abs(x) < 1e6 {
		if minutes := Round(Mul(x, 60)); minutes == math.Trunc(minutes) {
			return Add(math.Trunc(minutes/60), Div(math.Mod(minutes, 60), 100))
		}
	}
	return rebase(x, 60, 100)
}

// rebase reads two places of x's fraction in one base, and writes them in another.
func rebase(x float64, from, to int64) float64 {
	rest, sum := rational(x), new(big.Rat)
	for _, unit := range []int64{1, to} {
		whole := new(big.Rat).SetInt(new(big.Int).Quo(rest.Num(), rest.Denom()))
		rest.Mul(rest.Sub(rest, whole), big.NewRat(from, 1))
		sum.Add(sum, whole.Mul(whole, big.NewRat(1, unit)))
	}
	sum.Add(sum, rest.Mul(rest, big.NewRat(1, to*to)))
	return fraction(sum.Num(), sum.Denom())
}
