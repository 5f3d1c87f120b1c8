package signal

import "math"

// ZX81Wave is five seconds of silence, then a burst of pulses for each bit: four for a 0 and nine for a 1.
func ZX81Wave(data []byte) Wave {
	const hertz, pulse, gap = 3_250_000, 975.0, 4389.0
	return draw(func(p *pen) {
		p.hold(0, 5.1)
		for _, b := range data {
			for bit := 7; bit >= 0; bit-- {
				p.swing(2*(4+5*int(b>>bit&1)), pulse/2/hertz)
				p.hold(0, gap/hertz)
			}
		}
		p.hold(0, 0.25)
	})
}

// The loudness of the pulses' tone is measured at each of its half cycles. Lengths are in those steps, of 156 µs.
const (
	step      = 3   // samples
	foresight = 128 // lets the first burst silence the hiss before it

	shortestBurst, longestZero, shortestOne, longestBurst = 4, 12, 14, 24
	shortestGap, longestGap                               = 2, 17
)

// envelope tells the bursts from the gaps.
type envelope struct {
	*head
	steps            uint
	phase, crossed   [4]float64 // the latest half cycles, and those a quarter cycle on
	recent           [4]float64
	delayed          [foresight]float64
	peak, peakBehind float64
}

// next gives the loudness at the next step, as a fraction of the bursts around it.
func (e *envelope) next() float64 {
	const fading = 0.997
	at, i := float64(e.steps*step), e.steps%4
	e.phase[i], e.crossed[i] = e.area(at, at+step), e.area(at+step/2.0, at+step*1.5)
	x, y := e.phase[0]-e.phase[1]+e.phase[2]-e.phase[3], e.crossed[0]-e.crossed[1]+e.crossed[2]-e.crossed[3]
	e.recent[i] = math.Sqrt(x*x + y*y)
	ahead := e.recent[0] + e.recent[1] + e.recent[2] + e.recent[3]
	slot := &e.delayed[e.steps%foresight]
	loudness := *slot
	*slot = ahead
	e.steps++
	e.peak = clamp(fading*e.peak, ahead+faintest, math.MaxFloat64)
	e.peakBehind = clamp(fading*e.peakBehind, e.delayed[(e.steps+4)%foresight], math.MaxFloat64)
	// The peak ahead counts for less, so that a swell does not hide the bursts before it.
	return loudness / clamp(e.peakBehind+faintest, 0.8*e.peak, math.MaxFloat64)
}

func (e *envelope) now() float64 { return max(float64(e.steps)-foresight, 0) * step }

// burst waits for one, and gives its length and that of the gap before it.
func (e *envelope) burst() (gap, length int) {
	for gap = 1; length < shortestBurst && !e.ended; {
		for gap += length; e.next() < 0.55 && !e.ended; {
			gap++
		}
		for length = 1; e.next() > 0.5 && !e.ended; {
			length++
		}
	}
	return gap, length
}

func readZX81(h *head) {
	const (
		proof    = 48   // bits in good shape that noise never makes
		patience = 4000 // steps, to get over a hole in the tape
	)
	e := envelope{head: h}
	run := Run{Kind: ZX81}
	var b byte
	var doubtful bool
	bits, streak, solid, solidAt := 0, 0, 0, uint(0)
	for !h.ended {
		gap, length := e.burst()
		shapely := length <= longestBurst && (length <= longestZero || length >= shortestOne)
		follows := shortestGap <= gap && gap <= longestGap
		if solid > 0 && e.steps > solidAt+patience || h.ended || solid == 0 && !follows {
			run.cut(solid)
			h.found(run)
			run, bits, solid, streak = Run{Kind: ZX81, Start: timeOf(max(e.now()-float64(length*step), 0))}, 0, 0, 0
			follows, doubtful = true, false
		}
		streak++
		if !shapely || !follows {
			streak, doubtful = 0, true
		}
		b <<= 1
		if 2*length > longestZero+shortestOne {
			b |= 1
		}
		bits++
		if bits%8 == 0 {
			run.add(b, Mark{End: timeOf(e.now()), Doubtful: doubtful})
			doubtful = false
		}
		if streak >= proof {
			solid, solidAt = len(run.Bytes), e.steps
		}
	}
}
