package basic

import (
	"errors"
	"testing"
	"time"
)

func started(t *testing.T, body func(*Thread)) *Thread {
	thread := new(Thread)
	thread.SetRate(1_000_000)
	thread.Start(func() { body(thread) })
	t.Cleanup(thread.Close)
	return thread
}

func TestSleepPassesInSlices(t *testing.T) {
	thread := started(t, func(thread *Thread) { thread.Sleep(25 * time.Millisecond) })
	for i, want := range []time.Duration{10, 20, 25} {
		if reason := thread.Run(10 * time.Millisecond); thread.Clock() != want*time.Millisecond || (reason == Ended) != (i == 2) {
			t.Fatalf("slice %d ended at %v with reason %d", i, thread.Clock(), reason)
		}
	}
}

func TestBreakCutsShortOnlyWhatIsEndless(t *testing.T) {
	for steps, want := range map[int]error{100: nil, 1 << 30: ErrBreak} {
		var err error
		thread := started(t, func(thread *Thread) {
			err = Guard(func() {
				for range steps {
					thread.Spend(1000)
					thread.Pace()
				}
			})
		})
		thread.Run(time.Millisecond)
		thread.Break()
		if reason := thread.Run(time.Millisecond); reason != Ended || !errors.Is(err, want) {
			t.Errorf("%d steps: reason %d, error %v", steps, reason, err)
		}
	}
}

func TestAChangeOfRateKeepsTheTimeSoFar(t *testing.T) {
	thread := started(t, func(thread *Thread) {
		thread.Spend(1000)
		thread.SetRate(2_000_000)
		thread.Spend(1000)
	})
	thread.Run(time.Second)
	if thread.Clock() != 1500*time.Microsecond {
		t.Error(thread.Clock())
	}
}

func TestStartUnwindsWhatWasRunning(t *testing.T) {
	unwound := false
	thread := started(t, func(thread *Thread) {
		defer func() { unwound = true }()
		_ = Guard(func() { thread.Yield(WantsKey) })
		t.Error("it went on")
	})
	thread.Run(time.Second)
	thread.Start(func() {})
	if !unwound {
		t.Error("it was left waiting")
	}
}
