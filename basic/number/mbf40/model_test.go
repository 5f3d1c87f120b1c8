package mbf40

import (
	"math/big"

	"cathode/basic/number"
)

// register is the firmware's accumulator. Its methods are the rules of the
// format at their plainest, for the real ones to be held against.
type register struct {
	negative bool
	e        int // 0 is zero
	m        uint64
}

func registerOf(x float64) register {
	if x == 0 {
		return register{}
	}
	return register{x < 0, exponent(x), mantissa(x)}
}

func (a register) value() float64 {
	if a.e == 0 {
		return 0
	}
	x, _ := new(big.Float).SetMantExp(new(big.Float).SetUint64(a.m), a.e-128-40).Float64()
	if a.negative {
		return -x
	}
	return x
}

func (a register) carried() register {
	if a.m >= 1<<40 {
		a.m, a.e = a.m>>1, a.e+1
	}
	if a.e > 255 {
		panic(number.Overflow)
	}
	return a
}

func (a register) rounded() register {
	a.m += 0x80
	a = a.carried()
	a.m &^= 0xFF
	return a
}

func (a register) normalized() register {
	if a.m>>8 == 0 {
		return register{}
	}
	for ; a.m < 1<<39; a.m <<= 1 {
		a.e--
	}
	if a.e <= 0 {
		return register{}
	}
	return a
}

func (a register) plus(b register) register {
	a = a.rounded()
	switch {
	case a.e == 0:
		return b
	case b.e == 0:
		return a
	case a.e < b.e:
		a, b = b, a
	}
	switch b.m >>= a.e - b.e; {
	case a.negative == b.negative:
		a.m += b.m
		return a.carried()
	case a.m < b.m:
		a.negative, a.m, b.m = b.negative, b.m, a.m
	}
	a.m -= b.m
	return a.normalized()
}

func (a register) times(b register) register {
	a = a.rounded()
	product := register{a.negative != b.negative, a.e + b.e - 128, 0}
	if a.e == 0 || b.e == 0 || product.e <= 0 {
		return register{}
	}
	for i := range 5 {
		product.m = (product.m + b.m>>(8*i)&0xFF*a.m) >> 8
		if i > 0 && b.m>>(8*i-8)&0xFFFF == 0 {
			product.m = product.m>>9<<8 | product.m&0xFF
		}
	}
	return product.carried().normalized()
}

func (a register) over(b register) register {
	if a, b = a.rounded(), b.rounded(); b.e == 0 {
		panic(number.DivisionByZero)
	}
	e := a.e - b.e + 129
	if a.e == 0 || e < 1 {
		return register{}
	}
	quotient := new(big.Int).Lsh(new(big.Int).SetUint64(a.m), 33)
	quotient.Quo(quotient, new(big.Int).SetUint64(b.m))
	return register{a.negative != b.negative && e != 1, e, quotient.Uint64() << 6}.carried().normalized()
}
