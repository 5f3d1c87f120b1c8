package pace

import (
	"slices"
	"time"
)

// Stopwatch is a Wall that moves only when it is told to. It is for one goroutine.
type Stopwatch struct {
	elapsed time.Duration
	set     []*alarm // the earliest first, and among equals the first to be set
}

// Now counts from the start of 1970.
func (s *Stopwatch) Now() time.Time { return time.Unix(0, int64(s.elapsed)).UTC() }

// Elapsed is how far it has been moved.
func (s *Stopwatch) Elapsed() time.Duration { return s.elapsed }

// AfterFunc has Advance call the function.
func (s *Stopwatch) AfterFunc(d time.Duration, f func()) Timer {
	a := &alarm{watch: s, ring: f}
	a.Reset(d)
	return a
}

// Advance moves on to an elapsed time. If a timer is due by then, it stops there, calls it, and says so.
func (s *Stopwatch) Advance(to time.Duration) (rang bool) {
	if len(s.set) == 0 || s.set[0].due > to {
		s.elapsed = to
		return false
	}
	first := s.set[0]
	first.Stop()
	s.elapsed = first.due
	first.ring()
	return true
}

type alarm struct {
	watch *Stopwatch
	due   time.Duration
	ring  func()
}

func (a *alarm) Reset(d time.Duration) (wasSet bool) {
	s := a.watch
	wasSet, a.due = a.Stop(), s.elapsed+max(d, 0)
	place := len(s.set)
	for place > 0 && s.set[place-1].due > a.due {
		place--
	}
	s.set = slices.Insert(s.set, place, a)
	return wasSet
}

func (a *alarm) Stop() (wasSet bool) {
	i := slices.Index(a.watch.set, a)
	if i >= 0 {
		a.watch.set = slices.Delete(a.watch.set, i, i+1)
	}
	return i >= 0
}
