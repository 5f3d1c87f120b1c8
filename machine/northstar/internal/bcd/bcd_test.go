package bcd

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"cathode/basic"
)

func timedUnit() *Unit {
	u := NewUnit()
	u.Clock = new(basic.Thread)
	u.Clock.SetRate(1e6)
	return u
}

// sample favours whole numbers, sixteenths and runs of the digits at which rounding turns.
func sample(random *rand.Rand) float64 {
	text := ""
	switch random.IntN(4) {
	case 0:
		text = strconv.Itoa(random.IntN(int(math.Pow10(1 + random.IntN(8)))))
	case 1:
		text = fmt.Sprint(float64(random.IntN(1<<random.IntN(20))) / 16)
	default:
		figures := []string{"0123456789", "09", "459"}[random.IntN(3)]
		for range 1 + random.IntN(digits) {
			text += string(figures[random.IntN(len(figures))])
		}
		text += "E" + strconv.Itoa([]int{random.IntN(12) - 10, random.IntN(126) - 71}[random.IntN(2)])
	}
	x, _ := Parse([]byte([]string{"", "-"}[random.IntN(2)] + text))
	return x
}

func exact(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', digits-1, 64))
	return r
}

func ten(n int) *big.Rat {
	r, _ := new(big.Rat).SetString("1e" + strconv.Itoa(n))
	return r
}

// powerOf gives the e of .dddddddd × 10^e.
func powerOf(r *big.Rat) int {
	f, _ := r.Float64()
	e := int(math.Floor(math.Log10(math.Abs(f)))) - 1
	for new(big.Rat).Abs(r).Cmp(ten(e)) >= 0 {
		e++
	}
	return e
}

// roundLike rounds r, half away from zero, at the eighth digit of another number.
func roundLike(r, other *big.Rat) *big.Rat {
	if r.Sign() == 0 || other.Sign() == 0 {
		return r
	}
	unit := ten(powerOf(other) - digits)
	whole, _ := new(big.Rat).SetString(new(big.Rat).Quo(r, unit).FloatString(0))
	return whole.Mul(whole, unit)
}

func TestArithmeticIsExact(t *testing.T) {
	u, random := timedUnit(), rand.New(rand.NewPCG(8, 80))
	for range 10000 {
		x, y := sample(random), sample(random)
		a, b := exact(x), exact(y)
		check := func(sign string, operate func(x, y float64) float64, want *big.Rat) {
			var got float64
			err := basic.Guard(func() { got = operate(x, y) })
			want = roundLike(want, want)
			over := want.Sign() != 0 && powerOf(want) > widestPower
			if want.Sign() != 0 && (over || powerOf(want) < -widestPower) {
				want = new(big.Rat)
			}
			if (err != nil) != (over && sign != "/") || exact(got).Cmp(want) != 0 {
				t.Fatalf("%v %s %v = %v (%v), want %v", x, sign, y, got, err, want.FloatString(12))
			}
		}
		check("+", u.Add, new(big.Rat).Add(roundLike(a, b), roundLike(b, a)))
		check("-", u.Sub, new(big.Rat).Sub(roundLike(a, b), roundLike(b, a)))
		check("*", u.Mul, new(big.Rat).Mul(a, b))
		if y != 0 {
			check("/", u.Div, new(big.Rat).Quo(a, b))
		}
	}
}

func TestShortCutsChangeNeitherResultNorTime(t *testing.T) {
	quick, slow := timedUnit(), timedUnit()
	plain, random := quick.Format().Plain, rand.New(rand.NewPCG(1, 6))
	for range 100000 {
		x, y := sample(random), sample(random)
		if y == 0 || math.Abs(x) > 1e20 || math.Abs(y) > 1e20 {
			continue
		}
		a, b := load(x), load(y)
		got := [...]float64{quick.Add(x, y), quick.Mul(x, y), quick.Div(x, y)}
		want := [...]float64{slow.add(a, b).value(), slow.mul(a, b).value(), slow.div(a, b).value()}
		if got != want || quick.Clock.Clock() != slow.Clock.Clock() || plain.Adds(x, y) && x+y != want[0] {
			t.Fatalf("%v and %v give %v in %v, want %v in %v", x, y, got, quick.Clock.Clock(), want, slow.Clock.Clock())
		}
	}
}

func TestTextReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 7))
	for range 20000 {
		x := sample(random)
		for _, l := range []Layout{{}, {Kind: 'E', Width: 14, Places: 7}} {
			text, err := l.Append(nil, x)
			text = bytes.TrimLeft(text, " ")
			if back, length := Parse(text); back != x || length != len(text) || err != nil {
				t.Fatalf("%v is written %q (%v), and read as %v", x, text, err, back)
			}
		}
	}
}

func TestFunctionsAreNearTheTruth(t *testing.T) {
	u, random := timedUnit(), rand.New(rand.NewPCG(3, 8))
	for range 5000 {
		x := float64(1+random.IntN(2e7)) / 1e6
		for name, pair := range map[string][2]float64{
			"SQRT": {u.Sqrt(x), math.Sqrt(x)}, "LOG": {u.Log(x), math.Log(x)}, "EXP": {u.Exp(x), math.Exp(x)},
			"SIN": {u.Sin(x), math.Sin(x)}, "COS": {u.Cos(x), math.Cos(x)}, "ATN": {u.Atn(-x), math.Atan(-x)},
		} {
			if math.Abs(pair[0]-pair[1]) > 1e-6*max(1, math.Abs(pair[1])) {
				t.Fatalf("%s(%v) = %v, and is truly %v", name, x, pair[0], pair[1])
			}
		}
	}
}
