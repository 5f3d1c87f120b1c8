package pace

import (
	"testing"
	"time"
)

func TestAhead(t *testing.T) {
	start := time.Unix(0, 0)
	for _, c := range []struct {
		speed                Speed
		elapsed, clock, want time.Duration
	}{
		{Original, 30, 100, 70},
		{4, 10, 100, 15},
		{.5, 100, 100, 100},
		{Original, 200, 100, 0},
		{Max, 0, 100, 0},
	} {
		p := Pacer{Speed: c.speed}
		p.Restart(start, 0)
		if got := p.Ahead(start.Add(c.elapsed*time.Millisecond), c.clock*time.Millisecond); got != c.want*time.Millisecond {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestALongStallIsNotMadeUp(t *testing.T) {
	p, later := Pacer{Speed: Original}, time.Unix(60, 0)
	p.Restart(time.Unix(0, 0), 0)
	p.Ahead(later, time.Second)
	if got := p.Ahead(later, 2*time.Second); got != time.Second {
		t.Error(got)
	}
}
