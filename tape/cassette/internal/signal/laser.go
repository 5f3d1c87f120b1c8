package signal

import (
	"math"
	"time"
)

// The Laser's half cycles, in microseconds. A 1 has twice those of a 0.
const (
	leaderHalf            = 650
	syncFirst, syncSecond = 200, 250
	zeroHalf              = 250

	leaderHalves = 16400
)

// LaserWave is a record of the Laser or the Apple: leader, sync cycle, bytes, and the pause in which it beeps.
func LaserWave(data []byte) Wave {
	const second = 1e6
	return draw(func(p *pen) {
		p.swing(leaderHalves, leaderHalf/second)
		p.swing(1, syncFirst/second)
		p.swing(1, syncSecond/second)
		for _, b := range data {
			for bit := 7; bit >= 0; bit-- {
				p.swing(2, float64(1+b>>bit&1)*zeroHalf/second)
			}
		}
		p.swing(1, 4*zeroHalf/second) // the last bit needs an edge to end it
		p.hold(0, 0.125)
	})
}

func readLaser(h *head) {
	const shortestLeader = 100 // half cycles
	c := newClock(h, leaderHalf*microsecond)
	leader, lapse, start := 0, 0, 0.0
	for !h.ended {
		lapse++
		if c.steady >= 8 {
			if leader == 0 {
				start = c.at - 8*c.period
			}
			leader, lapse = leader+1, 0
		} else if lapse > 64 {
			leader = 0
		}
		if leader > shortestLeader && lapse < 16 && leaderFalters(&c) && !toneAt(c, c.at, 2, 16) {
			r := laserReader{head: h, leader: c, half: c.period * zeroHalf / leaderHalf, level: c.level() / c.period}
			r.at, r.sign = afterSync(&c)
			h.found(r.record(timeOf(start)))
			c.at, c.steady, leader = r.at, 0, 0
		}
		c.tick()
	}
}

// leaderFalters reports whether the half cycle after the next tick is much weaker than the leader's.
func leaderFalters(c *clock) bool {
	return -math.Copysign(1, c.edge)*c.area(c.at+c.period, c.at+2*c.period) < 0.6*c.level()
}

// afterSync tries the sync cycle at each tick near by, and a little off each since filters delay
// high tones more than low. It gives the end of the one that fits best, and the sign of its first half.
func afterSync(c *clock) (end, sign float64) {
	scale, best, leader := c.period/leaderHalf, math.Inf(-1), 0.0
	s := -math.Copysign(1, c.edge)
	for tick := -1.0; tick < 18; tick, s = tick+1, -s {
		at := c.at + tick*c.period
		for _, delay := range [...]float64{0, -50, 50, 100} {
			first := at + delay*scale
			second, data := first+syncFirst*scale, first+(syncFirst+syncSecond)*scale
			fit := c.area(first, second) - c.area(second, data) + c.area(data, data+zeroHalf*scale)
			fit = leader + s*fit
			if fit > best {
				best, end, sign = fit, data, s
			}
		}
		leader += s*c.area(at, at+c.period) - 0.8*c.level() // a gain only while the leader lasts
	}
	return end, sign
}

// toneAt reports whether a copy of the leader's clock, given some ticks to settle, finds the leader's tone.
func toneAt(c clock, at float64, settling, ticks int) bool {
	c.at = at
	for i := range settling + ticks {
		c.tick()
		if i >= settling && c.steady == 0 {
			return false
		}
	}
	return true
}

// laserReader reads the bytes after a sync cycle.
type laserReader struct {
	*head
	leader clock
	at     float64 // the start of the next bit
	half   float64 // of a 0
	sign   float64 // of a bit's first half
	level  float64 // the usual height of the signal
}

// record reads until the signal has gone, or another leader comes. Nothing on the tape gives its length.
func (r *laserReader) record(start time.Duration) Run {
	const (
		longest  = 1<<16 + 8
		patience = 80 // bytes, to get over a hole in the tape
	)
	run := Run{Kind: Laser, Start: start}
	solid, streak := 0, patience
	for last := false; !last && len(run.Bytes) < min(solid+patience, longest) && !r.ended; {
		r.leader.period = r.half * leaderHalf / zeroHalf
		edge := 2 * r.level * r.leader.period
		r.leader.power = edge * edge
		last = toneAt(r.leader, r.at, 6, 40) // a byte can pass while that clock settles
		b, sound := r.byte()
		run.add(b, Mark{End: timeOf(r.at), Doubtful: !sound})
		streak++
		if !sound {
			streak = 0
		} else if streak >= 4 { // noise can look like one byte, but not like several
			solid = len(run.Bytes)
		}
	}
	for i := solid; i < len(run.Marks); i++ {
		run.Marks[i].Doubtful = true
	}
	return run
}

func (r *laserReader) byte() (b byte, sound bool) {
	start, half := r.at, r.half
	var fitting, all float64
	for range 8 {
		// In a 0 the second quarter is low and the next bit is high. In a 1 it is the other way round.
		slots := 1
		b <<= 1
		if r.sign*(r.area(r.at+r.half, r.at+2*r.half)-r.area(r.at+2*r.half, r.at+3*r.half)) > 0 {
			b, slots = b|1, 2
		}
		for _, sign := range [2]float64{r.sign, -r.sign} {
			for range slots {
				fitting += sign * r.area(r.at, r.at+r.half)
				all += math.Abs(r.area(r.at, r.at+r.half/2)) + math.Abs(r.area(r.at+r.half/2, r.at+r.half))
				r.at += r.half
			}
			r.follow(-sign)
		}
	}
	level := fitting / (r.at - start)
	sound = fitting > 0.7*all && level > r.level/4
	if sound {
		r.level += (level - r.level) / 4
	} else {
		r.half, r.level = half, 0.99*r.level
	}
	return b, sound
}

// follow moves towards the edge that should be here.
func (r *laserReader) follow(sign float64) {
	const phaseGain, periodGain, widest = 0.35, 0.008, 0.2
	late := clamp(sign*r.area(r.at-r.half/2, r.at+r.half/2)/(2*r.level+faintest), -r.half/2, r.half/2)
	r.at -= phaseGain * late
	r.half = clamp(r.half-periodGain*late, (1-widest)*zeroHalf*microsecond, (1+widest)*zeroHalf*microsecond)
}
