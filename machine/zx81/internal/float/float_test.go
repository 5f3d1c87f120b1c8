package float

import (
	"cmp"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"cathode/basic/number"
)

// parts is a value as the firmware has it, for a model that works step by step as the firmware does.
type parts struct {
	m int64 // with its sign
	e int
}

func split(x float64) parts {
	if x == 0 {
		return parts{}
	}
	f, e := math.Frexp(x)
	return parts{int64(f * (1 << 32)), e + 128}
}

func (p parts) value() float64 {
	switch {
	case p.m == 0 || p.e < 0:
		return 0
	case p.e > 255:
		panic(number.Overflow)
	case p.e == 0:
		return math.Copysign(0x1p-128, float64(p.m))
	}
	return math.Ldexp(float64(p.m), p.e-160)
}

func shifted(v int64, n int) int64 {
	if n > 32 {
		return 0
	}
	return (v + 1<<n>>1) >> n
}

func modelAdd(x, y float64) float64 {
	a, b := split(x), split(y)
	if a.e < b.e {
		a, b = b, a
	}
	s := parts{a.m + shifted(b.m, a.e-b.e), a.e}
	if s.m >= 1<<32 || s.m < -1<<32 {
		s = parts{shifted(s.m, 1), s.e + 1}
	}
	if s.m == 1<<32 || s.m == -1<<32 {
		s = parts{s.m / 2, s.e + 1}
	}
	for s.m != 0 && s.m < 1<<31 && s.m > -1<<31 {
		s = parts{2 * s.m, s.e - 1}
	}
	return s.value()
}

// outcome is NaN for a fault.
func outcome(f func(a, b float64) float64, a, b float64) (x float64) {
	defer func() {
		if _, faulted := recover().(number.Fault); faulted {
			x = math.NaN()
		}
	}()
	return f(a, b)
}

// sample favours few bits, runs of ones, and exponents near a given one.
func sample(r *rand.Rand, near int) float64 {
	m := r.Uint32() << r.IntN(32) >> r.IntN(2)
	if r.IntN(3) == 0 {
		m = ^(r.Uint32() >> r.IntN(33))
	}
	return constant(uint64(max(0, min(near+r.IntN(71)-35, 255)))<<32 | uint64(m))
}

func TestArithmeticAgreesWithTheModel(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 81))
	for range 400_000 {
		near := []int{0, 64, 128, 128, 192, 255}[r.IntN(6)]
		a, b := sample(r, near), sample(r, near)
		for i, pair := range [][2]func(a, b float64) float64{{add, modelAdd}, {mul, exactProduct}} {
			if got, want := outcome(pair[0], a, b), outcome(pair[1], a, b); got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
				t.Fatalf("operation %d on %x and %x gives %x, want %x", i, a, b, got, want)
			}
		}
	}
}

func TestTheShortcutIsExact(t *testing.T) {
	r, short, taken := rand.New(rand.NewPCG(2, 81)), Format().Short, 0
	operand := func() float64 {
		return math.Ldexp(float64(r.Int32()>>(7+r.IntN(25))), r.IntN(1+r.IntN(130))-r.IntN(1+r.IntN(80))) * float64(1-2*r.IntN(2))
	}
	for range 300_000 {
		a, b := operand(), operand()
		if !short.HoldsAll(a, b, 0) {
			continue
		}
		for i, host := range []float64{a + b, a - b, a * b, a / b} {
			if f := []func(a, b float64) float64{add, sub, mul, div}[i]; (b != 0 || i < 3) && short.Holds(host) {
				taken++
				if f(a, b) != host {
					t.Fatalf("operation %d on %v and %v gives %v, and the host %v", i, a, b, f(a, b), host)
				}
			}
		}
		if order := compare(a, b); order > 0 != (a > b) || order < 0 != (a < b) || a >= 0 && floor(a) != math.Floor(a) {
			t.Fatalf("%v and %v compare as %d, and the first's floor is %v", a, b, order, floor(a))
		}
	}
	if taken < 100_000 {
		t.Errorf("only %d cases were short", taken)
	}
}

func TestValuesSurviveBytesAndText(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 81))
	for range 20_000 {
		x := sample(r, 40+r.IntN(180))
		var bytes [Size]byte
		Encode(bytes[:], x)
		if Decode(bytes[:]) != x {
			t.Fatalf("%v is % X, which is %v", x, bytes, Decode(bytes[:]))
		}
		text := appendText(nil, math.Abs(x))
		host, err := strconv.ParseFloat(string(text), 64)
		if own, n := parse(text); err != nil || n != len(text) || math.Abs(host/math.Abs(x)-1) > 6e-8 || math.Abs(own/host-1) > 1e-8 {
			t.Fatalf("%v prints as %s, which reads as %v", x, text, own)
		}
	}
}

func TestFunctionsAreNearTheTruth(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 81))
	for name, pair := range map[string][2]func(float64) float64{
		"SIN": {sin, math.Sin}, "COS": {cos, math.Cos}, "TAN": {tan, math.Tan}, "ATN": {atn, math.Atan}, "EXP": {exp, math.Exp},
		"LN": {ln, math.Log}, "SQR": {sqr, math.Sqrt}, "ASN": {Asn, math.Asin}, "ACS": {Acs, math.Acos},
	} {
		for range 1000 {
			if x := float64(1+r.IntN(990)) / 1024; math.Abs(pair[0](x)-pair[1](x)) > 1e-8 {
				t.Fatalf("%s %v is %v", name, x, pair[0](x))
			}
		}
	}
}

func TestSeriesAgreesWithTheOperators(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 81))
	for range 100_000 {
		var b, u, v float64
		z, coefficients := sub(math.Abs(sample(r, 94)), float64(r.IntN(2))), make([]uint64, 2+r.IntN(4))
		for i := range coefficients {
			coefficients[i] = uint64(120+r.IntN(8))<<32 | uint64(r.Uint32()<<r.IntN(32))
			b, u, v = add(sub(mul(b, add(z, z)), u), constant(coefficients[i])), b, u
		}
		if got := newSeries(coefficients...).at(z); got != sub(b, v) {
			t.Fatalf("the series %x at %x is %x, want %x", coefficients, z, got, sub(b, v))
		}
	}
}

func TestValuesThatAreApartCompareAsOnTheHost(t *testing.T) {
	r, short, taken := rand.New(rand.NewPCG(3, 81)), Format().Short, 0
	for range 300_000 {
		bytes := r.Uint64N(1 << 40)
		a, b := constant(bytes), constant(bytes^r.Uint64N(2<<r.IntN(40)))
		if short.Apart(a, b) {
			if taken++; compare(a, b) != cmp.Compare(a, b) {
				t.Fatalf("%x and %x compare as %d", a, b, compare(a, b))
			}
		}
	}
	if taken < 50_000 {
		t.Errorf("only %d pairs were apart", taken)
	}
}
