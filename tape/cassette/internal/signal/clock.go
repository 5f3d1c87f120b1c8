package signal

import "math"

// faintest is an area that counts as silence. It is far below the last bit of a
// 16-bit sample, and above what rounding makes of an offset.
const faintest = 1e-5

// clock is a phase-locked loop that ticks at every place where a signal may
// change its level. It follows a tape that is fast, slow or unsteady.
type clock struct {
	*head
	nominal, period float64
	at              float64 // the time of the latest tick
	// after is the area from that tick to the next, and edge how much that exceeds the one before.
	after, edge float64
	power       float64 // the mean square of the edges
	// steady counts the ticks for which there has been a pure tone, with an edge at each.
	steady int
}

func newClock(h *head, period float64) clock {
	return clock{head: h, nominal: period, period: period, at: period}
}

func (c *clock) tick() {
	const (
		phaseGain, periodGain = 0.22, 0.006
		leak                  = 0.002 // brings the period back when there is nothing to follow
		widest                = 0.13
	)
	c.at += c.period
	before, here := c.total(c.at-c.period), c.total(c.at)
	across := c.area(c.at-c.period/2, c.at+c.period/2)
	c.after = c.total(c.at+c.period) - here
	edge := c.after - (here - before)
	square := edge * edge
	c.power += (square - c.power) / 16
	c.steady++
	if edge*c.edge >= 0 || square < c.power/6+faintest*faintest {
		c.steady = 0
	}
	c.edge = edge
	// The area across an edge is zero if the tick is on it, and has the edge's sign if the tick is late.
	late := clamp(across*edge/(c.power+faintest*faintest), -0.6, 0.6) * c.period
	c.at -= phaseGain * late
	c.period += leak*(c.nominal-c.period) - periodGain*late
	c.period = clamp(c.period, (1-widest)*c.nominal, (1+widest)*c.nominal)
}

// level is the area of a half cycle of the tone.
func (c *clock) level() float64 { return math.Sqrt(c.power) / 2 }

// clamp is quicker than min and max, which must mind NaN.
func clamp(x, least, most float64) float64 {
	if x < least {
		return least
	}
	if x > most {
		return most
	}
	return x
}
