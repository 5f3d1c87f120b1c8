package classroom

import (
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestWrongPasswordsAreSlowedAndLockNobodyOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDoor(1)
		takes := func(who string, right bool, want time.Duration) {
			t.Helper()
			start := time.Now()
			if d.try(who, func() bool { return right }) != right || time.Since(start) != want {
				t.Errorf("%s, %v: %v", who, right, time.Since(start))
			}
		}
		for _, seconds := range []float64{.5, 1, 2, 4, 4} {
			takes("room ada", false, time.Duration(seconds*float64(time.Second)))
		}
		takes("room ben", true, 0)
		takes("room ada", true, 0)
		takes("room ada", false, firstWait)
		if d.forget(time.Now().Add(2 * memory)); len(d.records) > 0 {
			t.Error(d.records)
		}
	})
}

func TestGuessingInParallelGainsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDoor(1)
		var guessers sync.WaitGroup
		var checked atomic.Int32
		for range 40 {
			guessers.Go(func() { d.try("room ada", func() bool { return checked.Add(1) < 0 }) })
		}
		time.Sleep(time.Second)
		if synctest.Wait(); checked.Load() != freeTries+int32(time.Second/spacing) {
			t.Error(checked.Load(), "guesses in a second")
		}
		if !d.try("room ada", func() bool { return true }) {
			t.Error("the right password was refused")
		}
		guessers.Wait()
	})
}

func TestAnAddressIsOnLoopbackUnlessItSaysOtherwise(t *testing.T) {
	for given, want := range map[string]string{
		"": UsualAddress, "2022": "127.0.0.1:2022", ":2022": ":2022", "localhost": "localhost:2222", "::1": "[::1]:2222", "[::1]:22": "[::1]:22",
	} {
		if got := complete(given); got != want {
			t.Errorf("%q became %q", given, got)
		}
	}
}
