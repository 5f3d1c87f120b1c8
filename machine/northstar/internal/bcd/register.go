package bcd

import (
	"math"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/machine/internal/decimal"
)

const (
	digits = 8
	// limit is the first whole number that has too many digits.
	limit = 100_000_000
	// A number is .dddddddd times ten to a power no further from zero than this.
	widestPower = 63
)

// register is a number taken apart: coefficient × 10^place. The coefficient has
// a sign and just eight digits, or is zero. A function keeps its steps in this
// form, which takes half the time of going through a float64 at each.
type register struct {
	coefficient int32
	place       int
}

func load(x float64) register {
	if x == 0 {
		return register{}
	}
	place := decimal.Magnitude(x) - (digits - 1)
	return register{int32(math.RoundToEven(x * decimal.Ten(-place))), place}
}

func (r register) value() float64 {
	return decimal.Join(r.coefficient < 0, uint64(magnitude(r.coefficient)), r.place)
}

// power gives the e of .dddddddd × 10^e.
func (r register) power() int { return r.place + digits }

func (r register) negated() register { return register{-r.coefficient, r.place} }

// shifted gives r × 10^places.
func (r register) shifted(places int) register { return checked(r.coefficient, r.place+places) }

// checked gives zero for what is too small.
func checked(coefficient int32, place int) register {
	if place > widestPower-digits {
		panic(number.Overflow)
	}
	if place < -widestPower-digits {
		return register{}
	}
	return register{coefficient, place}
}

// magnitude and signed have no branch, which a run of mixed signs would mislead.
func magnitude(n int32) uint32 { return uint32((n ^ n>>31) - n>>31) }

func signed(n uint32, like int32) int32 { return (int32(n) ^ like>>31) - like>>31 }

// add first rounds the smaller to the last place of the larger.
func (u *Unit) add(x, y register) register {
	switch {
	case y.coefficient == 0:
		return x
	case x.coefficient == 0:
		return y
	case x.place < y.place:
		x, y = y, x
	}
	u.Clock.Spend(addCost)
	unit := uint32(decimal.Power(min(x.place-y.place, digits+1)))
	sum := x.coefficient + signed((magnitude(y.coefficient)+unit/2)/unit, y.coefficient)
	switch size := magnitude(sum); {
	case size >= limit:
		return checked(signed((size+5)/10, sum), x.place+1)
	case size >= limit/10:
		return register{sum, x.place}
	case size == 0:
		return register{}
	default:
		lost := digits - decimal.Length(uint64(size))
		return checked(sum*int32(decimal.Power(lost)), x.place-lost)
	}
}

func (u *Unit) sub(x, y register) register { return u.add(x, y.negated()) }

func (u *Unit) mul(x, y register) register {
	left := magnitude(x.coefficient)
	product := uint64(left) * uint64(magnitude(y.coefficient))
	if product == 0 {
		return register{}
	}
	u.Clock.Spend(multiplyCost + multiplyStep*u.digitSum(left))
	rounded, place := (product+5e6)/1e7, x.place+y.place+7
	if longer := (product + 5e7) / 1e8; rounded >= limit {
		rounded, place = longer, place+1
	}
	return checked(signed(uint32(rounded), x.coefficient^y.coefficient), place)
}

// div gives zero for a quotient that is too large, as the original did.
func (u *Unit) div(x, y register) register {
	dividend, divisor := uint64(magnitude(x.coefficient)), uint64(magnitude(y.coefficient))
	if divisor == 0 {
		panic(number.DivisionByZero)
	}
	if dividend == 0 {
		return register{}
	}
	place := x.place - y.place - (digits - 1)
	if dividend < divisor {
		dividend, place = dividend*10, place-1
	}
	quotient := uint32((dividend*1e7 + divisor/2) / divisor) // it never rounds up to the limit
	u.Clock.Spend(divideCost + divideStep*u.digitSum(quotient))
	if place > widestPower-digits {
		return register{}
	}
	return checked(signed(quotient, x.coefficient^y.coefficient), place)
}

func (u *Unit) digitSum(n uint32) basic.Cycles {
	return basic.Cycles(u.digitSums[n/1e4] + u.digitSums[n%1e4])
}
