package bcd

import (
	"math"
	"math/bits"

	"cathode/basic"
	"cathode/basic/number"
)

// The functions do each step in eight digits and in the original's order, so they are wrong where it was.

// OutOfBounds is the code of the error that a function raises for an argument that is too large.
const OutOfBounds = 3

// The constants of the functions, each written so that the two powers of ten cancel.
// A polynomial has the coefficient of its highest power first.
var (
	half, one      = register{.5e8, -8}, register{1e7, -7}
	pi, halfPi     = register{3.1415926e7, -7}, register{1.5707963e7, -7}
	rootOfTen      = register{3.1622776e7, -7}
	logE, twoLogE  = register{.43429448e8, -8}, register{.86858896e8, -8}
	piInParts      = []register{{3.141e7, -7}, {.00059265358e11, -11}}
	halfLnTenParts = []register{{1.151e7, -7}, {.00029254649e11, -11}}

	rootGuess = []register{{1.15442e7, -7}, {.115442e8, -8}}
	logAbove  = []register{{-.6735816e8, -8}, {3.1630349e7, -7}, {-2.9156814e7, -7}}
	logBelow  = []register{{1e7, -7}, {-8.1908005e7, -7}, {16.966981e6, -6}, {-10.070407e6, -6}}
	expOdd    = []register{{20.041432e6, -6}, {842.49038e5, -5}}
	expEven   = []register{{1e7, -7}, {180.49793e5, -5}, {1684.9807e4, -4}}
	sine      = []register{{.000002601903e13, -13}, {-.00019807419e11, -11}, {.0083330251e10, -10}, {-.16666657e8, -8}}
	arc       = []register{
		{.0010911154e10, -10}, {-.0071994049e10, -10}, {.022274394e9, -9}, {-.044357533e9, -9},
		{.067161095e9, -9}, {-.087987726e9, -9}, {.11054501e8, -8}, {-.14279159e8, -8},
		{.19999604e8, -8}, {-.33333323e8, -8}, {.99999999e8, -8},
	}
)

func (u *Unit) polynomial(z register, coefficients []register) register {
	sum := coefficients[0]
	for _, c := range coefficients[1:] {
		sum = u.add(u.mul(sum, z), c)
	}
	return sum
}

// nearest gives INT(x + .5).
func (u *Unit) nearest(x register) float64 { return math.Floor(u.add(x, half).value()) }

// reduce takes a multiple of a constant from x. The constant is in two parts, so that few digits are lost.
func (u *Unit) reduce(x, multiple float64, parts []register) register {
	whole, n := load(math.Floor(x)), load(multiple)
	return u.sub(u.add(u.sub(load(x), whole), u.sub(whole, u.mul(n, parts[0]))), u.mul(n, parts[1]))
}

// Pow gives x to the power y.
func (u *Unit) Pow(x, y float64) float64 {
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
func (u *Unit) Sqrt(x float64) float64 {
	switch {
	case x == 0:
		return 0
	case x < 0:
		panic(number.RootOfNegative)
	}
	m := load(x)
	tens := (m.power() + 1) >> 1
	m = m.shifted(-2 * tens)
	y := u.polynomial(m, rootGuess)
	for range 4 {
		y = u.add(y, u.mul(u.sub(u.div(m, y), y), half))
	}
	return y.shifted(tens).value()
}

// Log gives the natural logarithm.
func (u *Unit) Log(x float64) float64 {
	if x <= 0 {
		panic(number.LogOfNonPositive)
	}
	m := load(x)
	tens := m.power()
	if m.coefficient < rootOfTen.coefficient {
		tens--
	}
	m = m.shifted(-tens)
	if tens < -widestPower {
		basic.Raise(OutOfBounds, "LOG cannot take a number as small as that")
	}
	s := u.div(u.sub(u.sub(m, half), half), u.add(m, one))
	z := u.mul(s, s)
	ratio := u.div(u.mul(z, u.polynomial(z, logAbove)), u.polynomial(z, logBelow))
	return u.div(u.add(u.mul(u.add(ratio, twoLogE), s), load(float64(tens))), logE).value()
}

// Exp gives e to the power x.
func (u *Unit) Exp(x float64) float64 {
	switch {
	case x == 0:
		return 1
	case x <= -147.365:
		return 0
	case x > 145.062:
		basic.Raise(OutOfBounds, "EXP or ^ would give more than the largest number, 9.9999999E+62")
	}
	n := u.nearest(u.mul(load(x), twoLogE))
	r := u.reduce(x, n, halfLnTenParts)
	z := u.mul(r, r)
	odd := u.mul(r, u.polynomial(z, expOdd))
	y := u.div(u.add(u.div(odd, u.sub(u.polynomial(z, expEven), odd)), half), half)
	switch int(n) % 2 {
	case 1:
		y = u.mul(y, rootOfTen)
	case -1:
		y = u.div(y, rootOfTen)
	}
	return y.shifted(int(n) / 2).value()
}

// Sin gives the sine of an angle in radians.
func (u *Unit) Sin(x float64) float64 {
	n := u.nearest(u.div(load(math.Abs(x)), pi))
	if n > math.MaxUint16 {
		basic.Raise(OutOfBounds, "SIN and COS take angles of up to about 205000")
	}
	r := u.reduce(math.Abs(x), n, piInParts)
	z := u.mul(r, r)
	y := u.add(r, u.mul(u.mul(u.polynomial(z, sine), z), r))
	if x < 0 != (int(n)%2 == 1) {
		y = y.negated()
	}
	return y.value()
}

// Cos gives the cosine.
func (u *Unit) Cos(x float64) float64 { return u.Sin(u.add(load(x), halfPi).value()) }

// Atn gives the angle whose tangent is x.
func (u *Unit) Atn(x float64) float64 {
	t, inverted := load(math.Abs(x)), math.Abs(x) >= 1
	if inverted {
		t = u.div(one, t)
	}
	y := u.mul(u.polynomial(u.mul(t, t), arc), t)
	if inverted {
		y = u.sub(halfPi, y)
	}
	return math.Copysign(y.value(), x)
}

// Random steps RND's shift register, and gives its next number. An x between 0 and 1 sets the state first.
func (u *Unit) Random(state *uint16, x float64) float64 {
	const states, steps, taps = 1 << 16, 23, 0x2D
	s := *state
	if 0 < x && x < 1 {
		s = uint16(int(u.Mul(x, states)) - 1)
	}
	for range steps {
		s = s>>1 | uint16(^bits.OnesCount16(s&taps))<<15
	}
	*state = s
	return u.Div(float64(s+1), states)
}
