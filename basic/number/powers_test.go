package number

import (
	"math/rand/v2"
	"testing"
)

func TestKeptPowersAreTheOnesAskedFor(t *testing.T) {
	calls := 0
	label := func(base, power float64) float64 {
		calls++
		return base*1e4 + power
	}
	pow, r := KeepingWholePowers(label), rand.New(rand.NewPCG(2, 10))
	some := func() float64 { return float64(r.IntN(9)-4) * []float64{1, 1, .5, 64, 1 << 14, 1 << 32}[r.IntN(6)] }
	for range 100_000 {
		if base, power := some(), some(); pow(base, power) != label(base, power) {
			t.Fatalf("%v^%v gives %v", base, power, pow(base, power))
		}
	}
	pow(2, 10)
	before := calls
	pow(2, 10)
	if calls != before {
		t.Error("2^10 was worked out again")
	}
}
