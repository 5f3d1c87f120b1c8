package bcd

import (
	"math"
	"math/bits"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/basic/number/decimal"
)

// The functions do each step in eight digits and in the original's order, so they are wrong where it was.
// Their constants are all of a size for which the nearest float64 is the one that package decimal has.

// OutOfBounds is the code of the error that a function raises for an argument that is too large.
const OutOfBounds = 3

const halfPi = 1.5707963

// power gives the e of x = .dddddddd × 10^e.
func power(x float64) int { return decimal.Magnitude(x) + 1 }

// shift gives x × 10^places.
func shift(x float64, places int) float64 {
	negative, coefficient, exponent := split(x)
	return mustFit(join(negative, coefficient, exponent+places))
}

// polynomial takes the coefficient of the highest power first.
func (u Unit) polynomial(z float64, coefficients ...float64) float64 {
	sum := coefficients[0]
	for _, c := range coefficients[1:] {
		sum = u.Add(u.Mul(sum, z), c)
	}
	return sum
}

// reduce gives x - n × (major + minor), in steps that lose few digits.
func (u Unit) reduce(x, n, major, minor float64) float64 {
	whole := math.Floor(x)
	return u.Sub(u.Add(u.Sub(x, whole), u.Sub(whole, u.Mul(n, major))), u.Mul(n, minor))
}

// Pow gives x to the power y.
func (u Unit) Pow(x, y float64) float64 {
	const mostFactors = 30
	switch {
	case x == 0:
		return 0
	case y == 0:
		return 1
	case small(y) && 0 < y && y <= mostFactors:
		product := x
		for range int(y) - 1 {
			product = u.Mul(product, x)
		}
		return product
	case x < 0:
		basic.Raise(OutOfBounds, "a negative number can be raised only to a whole power from 0 to 30")
	}
	return u.Exp(u.Mul(u.Log(x), y))
}

// Sqrt gives the square root.
func (u Unit) Sqrt(x float64) float64 {
	switch {
	case x == 0:
		return 0
	case x < 0:
		panic(number.RootOfNegative)
	}
	half := (power(x) + 1) >> 1
	m := shift(x, -2*half)
	y := u.polynomial(m, 1.15442, .115442)
	for range 4 {
		y = u.Add(y, u.Mul(u.Sub(u.Div(m, y), y), .5))
	}
	return shift(y, half)
}

// Log gives the natural logarithm.
func (u Unit) Log(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	e := power(x)
	m := shift(x, -e)
	if m < .31622776 {
		m, e = shift(m, 1), e-1
	}
	if e < -widestPower {
		basic.Raise(OutOfBounds, "LOG cannot take a number as small as that")
	}
	s := u.Div(u.Sub(u.Sub(m, .5), .5), u.Add(m, 1))
	z := u.Mul(s, s)
	p := u.polynomial(z, -.6735816, 3.1630349, -2.9156814)
	q := u.polynomial(z, 1, -8.1908005, 16.966981, -10.070407)
	common := u.Add(u.Mul(u.Add(u.Div(u.Mul(z, p), q), .86858896), s), float64(e))
	return u.Div(common, .43429448)
}

// Exp gives e to the power x.
func (u Unit) Exp(x float64) float64 {
	const rootOfTen = 3.1622776
	switch {
	case x == 0:
		return 1
	case x <= -147.365:
		return 0
	case x > 145.062:
		basic.Raise(OutOfBounds, "EXP or ^ would give more than the largest number, 9.9999999E+62")
	}
	n := math.Floor(u.Add(u.Mul(x, .86858896), .5))
	r := u.reduce(x, n, 1.151, .00029254649)
	z := u.Mul(r, r)
	p := u.Mul(r, u.polynomial(z, 20.041432, 842.49038))
	q := u.polynomial(z, 1, 180.49793, 1684.9807)
	y := u.Div(u.Add(u.Div(p, u.Sub(q, p)), .5), .5)
	switch int(n) % 2 {
	case 1:
		y = u.Mul(y, rootOfTen)
	case -1:
		y = u.Div(y, rootOfTen)
	}
	return shift(y, int(n)/2)
}

// Sin gives the sine of an angle in radians.
func (u Unit) Sin(x float64) float64 {
	a := math.Abs(x)
	n := math.Floor(u.Add(u.Div(a, 3.1415926), .5))
	if n > math.MaxUint16 {
		basic.Raise(OutOfBounds, "SIN and COS take angles of up to about 205000")
	}
	r := u.reduce(a, n, 3.141, .00059265358)
	z := u.Mul(r, r)
	y := u.Add(r, u.Mul(u.Mul(u.polynomial(z, 2.601903e-6, -1.9807419e-4, 8.3330251e-3, -.16666657), z), r))
	if x < 0 != (int(n)%2 == 1) {
		return -y
	}
	return y
}

// Cos gives the cosine.
func (u Unit) Cos(x float64) float64 { return u.Sin(u.Add(x, halfPi)) }

// Atn gives the angle whose tangent is x.
func (u Unit) Atn(x float64) float64 {
	t := math.Abs(x)
	inverted := t >= 1
	if inverted {
		t = u.Div(1, t)
	}
	y := u.Mul(u.polynomial(u.Mul(t, t), .0010911154, -.0071994049, .022274394, -.044357533, .067161095,
		-.087987726, .11054501, -.14279159, .19999604, -.33333323, .99999999), t)
	if inverted {
		y = u.Sub(halfPi, y)
	}
	return math.Copysign(y, x)
}

// Random steps RND's shift register, and gives its next number. An x between 0 and 1 sets the register first.
func (u Unit) Random(register *uint16, x float64) float64 {
	const states, steps, taps = 1 << 16, 23, 0x2D
	s := *register
	if 0 < x && x < 1 {
		s = uint16(int(u.Mul(x, states)) - 1)
	}
	for range steps {
		s = s>>1 | uint16(^bits.OnesCount16(s&taps))<<15
	}
	*register = s
	return u.Div(float64(s+1), states)
}
