package calc

import (
	"math"

	"cathode/basic/number"
)

// Unit is a unit of angles. Its value is the size of a right angle.
type Unit float64

// The units of angles.
const (
	Degree Unit = 90
	Radian Unit = math.Pi / 2
	Grad   Unit = 100
)

// String gives the statement that chooses the unit.
func (u Unit) String() string {
	switch u {
	case Radian:
		return "RADIAN"
	case Grad:
		return "GRAD"
	}
	return "DEGREE"
}

// reduce gives an angle as a count of right angles and a rest, in radians, of half a one at most.
func (u Unit) reduce(angle float64) (quarters int64, rest float64) {
	if math.Abs(angle)*(90/float64(u)) >= 1e10 {
		refuse("an angle must be below 1E10 degrees")
	}
	n := math.Round(angle / float64(u))
	if u == Radian {
		const beyond = 6.123233995736766e-17 // π/2 less its float64
		return int64(n), math.FMA(-n, float64(u), angle) + (residue(angle) - n*beyond)
	}
	return int64(n), Sub(angle, n*float64(u)) * (math.Pi / 2 / float64(u))
}

func sine(quarters int64, rest float64) float64 {
	switch quarters & 3 {
	case 0:
		return math.Sin(rest)
	case 1:
		return math.Cos(rest)
	case 2:
		return -math.Sin(rest)
	}
	return -math.Cos(rest)
}

// Sin is the sine.
func (u Unit) Sin(angle float64) float64 { return Near(sine(u.reduce(angle))) }

// Cos is the cosine.
func (u Unit) Cos(angle float64) float64 {
	quarters, rest := u.reduce(angle)
	return Near(sine(quarters+1, rest))
}

// Tan is the tangent.
func (u Unit) Tan(angle float64) float64 {
	quarters, rest := u.reduce(angle)
	switch {
	case quarters&1 == 0:
		return Near(math.Tan(rest))
	case rest == 0:
		panic(number.Overflow)
	}
	return Near(-1 / math.Tan(rest))
}

// direction gives the angle of a point. Adding zero takes the sign off a zero, which a decimal has not.
func (u Unit) direction(x, y float64) float64 {
	return Near(math.Atan2(y+0, x+0) * (float64(u) / float64(Radian)))
}

// otherSide gives the cosine that goes with a sine, or the reverse.
func otherSide(x float64) float64 {
	size := math.Abs(x)
	if size > 1 {
		refuse("ASN and ACS need a number from -1 to 1")
	}
	return math.Sqrt(-lessOne(size) * (1 + size))
}

// Asn is the inverse of Sin.
func (u Unit) Asn(x float64) float64 { return u.direction(otherSide(x), x) }

// Acs is the inverse of Cos.
func (u Unit) Acs(x float64) float64 { return u.direction(x, otherSide(x)) }

// Atn is the inverse of Tan.
func (u Unit) Atn(x float64) float64 { return u.direction(1, x) }

// Polar gives a point's distance and angle.
func (u Unit) Polar(x, y float64) (distance, angle float64) {
	return Near(math.Hypot(x, y)), u.direction(x, y)
}

// Rectangular is the inverse of Polar.
func (u Unit) Rectangular(distance, angle float64) (x, y float64) {
	quarters, rest := u.reduce(angle)
	return Near(distance * sine(quarters+1, rest)), Near(distance * sine(quarters, rest))
}
