package decimal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestADecimalHasOneValueAndKeepsItsDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		length := 1 + random.IntN(Digits)
		c := Power(length-1) + random.Uint64N(9*Power(length-1))
		if random.IntN(8) == 0 {
			c = []uint64{Power(length - 1), Power(length) - 1}[random.IntN(2)]
		}
		reach := []int{25, Reach - 1}[random.IntN(2)]
		magnitude, negative := random.IntN(2*reach+1)-reach, random.IntN(2) == 0
		e := magnitude - length + 1
		x := Join(negative, c, e)
		n, full, exponent := Split(x)
		if n != negative || full != c*Power(Digits-length) || exponent != magnitude-Digits+1 || Join(n, full, exponent) != x {
			t.Fatalf("%de%d came back as %de%d", c, e, full, exponent)
		}
		if Magnitude(x) != magnitude || Length(c) != length {
			t.Fatalf("%de%d has magnitude %d and length %d", c, e, Magnitude(x), Length(c))
		}
		if below := Join(false, full-1, exponent); below >= math.Abs(x) {
			t.Fatalf("%de%d is out of order", c, e)
		}
		if host, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", c, e), 64); math.Abs(math.Abs(x)/host-1) > 1e-15 || e >= 0 && host < 1<<53 && math.Abs(x) != host {
			t.Fatalf("%de%d is held as %v", c, e, x)
		}
	}
}

func TestPowersOfTen(t *testing.T) {
	for n := -Reach; n < Reach; n++ {
		host, _ := strconv.ParseFloat(fmt.Sprint("1e", n), 64)
		if Ten(n) != host || Ten(n) != Join(false, 1, n) || Magnitude(Ten(n)) != n {
			t.Errorf("10^%d is %v, of magnitude %d", n, Ten(n), Magnitude(Ten(n)))
		}
	}
}

func TestRoundingIsHalfAwayFromZero(t *testing.T) {
	for _, c := range []struct {
		x      float64
		digits int
		want   float64
	}{{0, 8, 0}, {2.5, 1, 3}, {-2.5, 1, -3}, {0.145, 2, 0.15}, {0.144999999999, 2, 0.14}, {999.95, 4, 1000}, {1.5, Digits, 1.5}} {
		negative, coefficient, exponent := Split(c.x)
		coefficient, exponent = Shorten(coefficient, exponent, c.digits)
		if got := Join(negative, coefficient, exponent); got != c.want {
			t.Errorf("%v to %d digits is %v", c.x, c.digits, got)
		}
	}
	if Shift(math.MaxUint64, 19) != 2 || Shift(math.MaxUint64, 20) != 0 || Shift(7, 0) != 7 || Length(0) != 0 || Length(math.MaxUint64) != 20 {
		t.Error("the ends of a word are wrong")
	}
}
