package calc

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/machine/internal/decimal"
)

// draw gives a working value. Its digits favour the 0s, 5s and 9s that make ties and carries.
func draw(random *rand.Rand, spread int) float64 {
	var coefficient uint64
	alphabet := []string{"0123456789", "09", "059", "1"}[random.IntN(4)]
	length := 1 + random.IntN(working)
	for range length {
		coefficient = coefficient*10 + uint64(alphabet[random.IntN(len(alphabet))]-'0')
	}
	return fit(random.IntN(2) == 0, coefficient, random.IntN(2*spread+1)-spread-length+1, working)
}

// model rounds half away from zero, by way of text, so that it shares nothing with fit.
func model(exact *big.Rat, digits int) (float64, error) {
	if exact.Sign() == 0 {
		return 0, nil
	}
	size := new(big.Rat).Abs(exact)
	exponent := len(size.Num().String()) - len(size.Denom().String()) - digits
	size.Mul(size, bigTen(-exponent))
	if size.Cmp(bigTen(digits)) >= 0 {
		size.Mul(size, bigTen(-1))
		exponent++
	}
	text := size.FloatString(0)
	switch magnitude := exponent + len(text) - 1; {
	case magnitude > reach:
		return 0, number.Overflow
	case magnitude < -reach:
		return 0, nil
	}
	var coefficient uint64
	short := strings.TrimRight(text, "0")
	_, err := fmt.Sscan(short, &coefficient)
	return decimal.Join(exact.Sign() < 0, coefficient, exponent+len(text)-len(short)), err
}

func agree(t *testing.T, name string, f func() float64, exact *big.Rat, digits int, operands ...float64) {
	t.Helper()
	var got float64
	err := basic.Guard(func() { got = f() })
	if want, fault := model(exact, digits); got != want || !errors.Is(err, fault) {
		t.Fatalf("%s %.12g gives %.12g (%v), want %.12g (%v)", name, operands, got, err, want, fault)
	}
}

func TestOperatorsGiveTheTrueResultRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 30))
	for i := range 12_000 {
		spread := []int{1, 7, 14, reach}[i%4]
		l, r := draw(random, spread), draw(random, spread)
		if i%5 == 0 {
			l, r = float64(random.IntN(1<<random.IntN(28)))/8, float64(random.IntN(1<<random.IntN(28))-9)/8
		}
		if i%7 == 0 && math.Abs(l) < 1e99 {
			r = Add(-l, Mul(l, decimal.Ten(-random.IntN(13)))) // nearly cancels
		}
		a, b := rational(l), rational(r)
		agree(t, "+", func() float64 { return Add(l, r) }, new(big.Rat).Add(a, b), working, l, r)
		agree(t, "-", func() float64 { return Sub(l, r) }, new(big.Rat).Sub(a, b), working, l, r)
		agree(t, "*", func() float64 { return Mul(l, r) }, new(big.Rat).Mul(a, b), working, l, r)
		if r != 0 {
			agree(t, "/", func() float64 { return Div(l, r) }, new(big.Rat).Quo(a, b), working, l, r)
		}
		agree(t, "storing", func() float64 { return Round(l) }, a, Stored, l)
		x, errL := model(a, Stored)
		y, errR := model(new(big.Rat).Neg(b), Stored)
		if errL == nil && errR == nil && Compare(l, -r) != rational(x).Cmp(rational(y)) {
			t.Fatalf("%.12g and %.12g compare as %d", l, -r, Compare(l, -r))
		}
	}
}

func TestWholePowersAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 50))
	for range 3000 {
		l, n := draw(random, 2), random.IntN(61)-20
		if l == 0 {
			continue
		}
		exact := big.NewRat(1, 1)
		for range max(n, -n) {
			exact.Mul(exact, rational(l))
		}
		if n < 0 {
			exact.Inv(exact)
		}
		agree(t, "^", func() float64 { return Pow(l, float64(n)) }, exact, working, l, float64(n))
	}
}

const precision = 400

func wide(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetRat(rational(x)) }

// series adds up the terms x^n/n! that have a sign in the cycle.
func series(x *big.Float, signs ...int) *big.Float {
	sum, term := wide(0), wide(1)
	for n := range 150 {
		sum.Add(sum, wide(0).Mul(term, wide(float64(signs[n%len(signs)]))))
		term.Quo(term.Mul(term, x), wide(float64(n+1)))
	}
	return sum
}

func TestFunctionsAreWithinAUnitOfTheTwelfthDigit(t *testing.T) {
	pi, _ := wide(0).SetString("3.14159265358979323846264338327950288419716939937510")
	sin := func(x *big.Float) *big.Float { return series(x, 0, 1, 0, -1) }
	cos := func(x *big.Float) *big.Float { return series(x, 1, 0, -1, 0) }
	exp := func(x *big.Float) *big.Float { return series(x, 1) }
	sinh := func(x *big.Float) *big.Float { return series(x, 0, 1) }
	cosh := func(x *big.Float) *big.Float { return series(x, 1, 0) }
	tan := func(x *big.Float) *big.Float { return wide(0).Quo(sin(x), cos(x)) }
	tanh := func(x *big.Float) *big.Float { return wide(0).Quo(sinh(x), cosh(x)) }
	same := func(x *big.Float) *big.Float { return x }
	type exact = func(*big.Float) *big.Float
	// A result is right if its neighbours, through undo, lie on either side of the argument through do.
	for name, c := range map[string]struct {
		f        func(float64) float64
		do, undo exact
	}{
		"SIN": {Radian.Sin, sin, same}, "COS": {Radian.Cos, cos, same}, "TAN": {Radian.Tan, tan, same},
		"SIN in degrees": {Degree.Sin, func(x *big.Float) *big.Float { return sin(x.Quo(x.Mul(x, pi), wide(180))) }, same},
		"EXP":            {Exp, exp, same}, "HSN": {Hsn, sinh, same}, "HCS": {Hcs, cosh, same}, "HTN": {Htn, tanh, same},
		"LN": {Ln, same, exp}, "ATN": {Radian.Atn, same, tan}, "AHS": {Ahs, same, sinh}, "AHC": {Ahc, same, cosh}, "AHT": {Aht, same, tanh},
		"ASN": {Radian.Asn, same, sin}, "ACS": {Radian.Acs, same, cos},
		"SQR": {Sqr, same, func(x *big.Float) *big.Float { return x.Mul(x, x) }},
	} {
		random, checked := rand.New(rand.NewPCG(7, 70)), 0
		for i := range 60 {
			x := draw(random, 0)
			if near := []float64{1, Pi, 0}[i%3]; i%2 == 0 {
				x = Add(near, Mul(x, decimal.Ten(-1-random.IntN(10))))
			}
			var y float64
			if basic.Guard(func() { y = c.f(x) }) != nil || y == 0 || name == "ASN" && math.Abs(x) == 1 || name == "ACS" && x == -1 {
				continue
			}
			_, _, exponent := decimal.Split(y)
			unit, truth := wide(decimal.Ten(exponent)), c.do(wide(x))
			if c.undo(wide(0).Sub(wide(y), unit)).Cmp(truth) == c.undo(wide(0).Add(wide(y), unit)).Cmp(truth) {
				t.Errorf("%s %.12g is not %.12g", name, x, y)
			}
			checked++
		}
		if checked < 10 {
			t.Errorf("%s was checked only %d times", name, checked)
		}
	}
}

func TestPrintedNumbersReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 90))
	for i := range 20_000 {
		x := Round(draw(random, []int{11, reach - 1}[i%2]))
		text := Append(nil, x)
		if y, length := Parse(text); y != x || length != len(text) {
			t.Fatalf("%.10g prints as %s, which reads as %.10g", x, text, y)
		}
	}
}

func TestArithmeticAllocatesNothing(t *testing.T) {
	third, huge := Div(1, 3), decimal.Ten(40)
	if n := testing.AllocsPerRun(10, func() {
		Compare(Round(Add(Mul(third, huge), Div(huge, 7))), Sub(Mul(third, third), Add(third, 2)))
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
