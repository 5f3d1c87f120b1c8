package signal

import "math"

// The Sorcerer sends a start bit, eight bits from the lowest and two stop bits.
// A 1 is a tone with an edge at every tick, and a 0 has one at every other.
type baud struct {
	kind        Kind
	ticks       int // in a second
	ticksPerBit int
}

func baudOf(kind Kind) baud {
	if kind == SlowSorcerer {
		return baud{kind, 4800, 16}
	}
	return baud{kind, 2400, 2}
}

// SorcererWave is some bytes, with the idle tone of the motor's start before them and of its stop after.
func SorcererWave(kind Kind, data []byte) Wave {
	b := baudOf(kind)
	tick := 1 / float64(b.ticks)
	return draw(func(p *pen) {
		p.swing(3*b.ticks, tick)
		for _, value := range data {
			for frame := 3<<9 | int(value)<<1; frame != 0; frame >>= 1 {
				if frame&1 == 1 {
					p.swing(b.ticksPerBit, tick)
				} else {
					p.swing(b.ticksPerBit/2, 2*tick)
				}
			}
		}
		p.swing(b.ticks, tick)
	})
}

func readSorcerer(h *head) {
	u := newUART(h, Sorcerer)
	u.receive(u.fastStart, u.fastByte)
}

func readSlowSorcerer(h *head) {
	u := newUART(h, SlowSorcerer)
	u.receive(u.slowStart, u.slowByte)
}

// uart finds bytes among the ticks of a clock. It counts them, and so needs no steady speed.
type uart struct {
	clock
	baud
	// The latest ticks. now is the one at which a byte may start, and the clock is a byte ahead of it.
	edges, areas, times [uartRing]float64
	steadies            [uartRing]int
	now, ahead          uint
}

const uartRing = 256

func newUART(h *head, kind Kind) *uart {
	b := baudOf(kind)
	return &uart{clock: newClock(h, rate/float64(b.ticks)), baud: b}
}

func (u *uart) advance(ticks int) {
	for u.now += uint(ticks); u.ahead <= u.now+uint(11*u.ticksPerBit); u.ahead++ {
		u.tick()
		i := u.ahead % uartRing
		u.edges[i], u.areas[i], u.times[i], u.steadies[i] = u.edge, u.after, u.at, u.steady
	}
}

func (u *uart) slot(tick int) uint { return (u.now + uint(tick)) % uartRing }

// receive gathers runs. Between recordings it hears junk, of which it keeps little.
func (u *uart) receive(starts func() bool, read func() (b byte, sound bool)) {
	const patience = 150 // bytes, to get over a hole in the tape
	run := Run{Kind: u.kind}
	solid, streak, idle, tone := 0, 0, 0, 0
	finish := func() {
		run.cut(solid)
		u.found(run)
		run, solid = Run{Kind: u.kind}, 0
	}
	for u.advance(0); !u.ended; {
		if !starts() {
			idle++
			if u.steadies[u.slot(0)] > 8 {
				tone++
			}
			u.advance(1)
			if idle == 2*u.ticks {
				finish()
			}
			continue
		}
		b, sound := read()
		mark := Mark{End: timeOf(u.times[u.slot(11*u.ticksPerBit)]), Doubtful: !sound, AfterPause: idle > 30*u.ticksPerBit, AfterTone: tone > u.ticks/4}
		if len(run.Bytes) == 0 {
			run.Start = timeOf(max(u.times[u.slot(0)]-float64(tone)*u.period, 0))
		}
		streak++
		if !sound {
			streak = 0
		} else if mark.AfterTone {
			streak += 8
		}
		if streak > 0 || solid > 0 || mark.AfterTone {
			run.add(b, mark)
		} else {
			run.cut(0)
		}
		if streak >= 8 {
			solid = len(run.Bytes)
		} else if len(run.Bytes) > solid+patience {
			finish()
		}
		idle, tone = 0, 0
		u.advance(10*u.ticksPerBit - u.ticksPerBit/4)
	}
	finish()
}

// fastStart reports whether a 0 is here: two opposite edges, and none between them.
func (u *uart) fastStart() bool {
	first, between, last := u.edges[u.slot(0)], math.Abs(u.edges[u.slot(1)]), u.edges[u.slot(2)]
	return first*last < -faintest*faintest && between < math.Abs(first) && between < math.Abs(last)
}

// fastByte looks only at the edges between the bits. They point the same way on both sides of a 1.
func (u *uart) fastByte() (b byte, sound bool) {
	frame, weakest, strongest := 0, math.Inf(1), 0.0
	for bit := range 10 {
		edge := u.edges[u.slot(2*bit+2)]
		if edge*u.edges[u.slot(2*bit)] > 0 {
			frame |= 1 << bit
		}
		weakest, strongest = min(weakest, math.Abs(edge)), max(strongest, math.Abs(edge))
	}
	return byte(frame >> 1), frame>>9 == 1 && weakest > max(strongest, math.Abs(u.edges[u.slot(0)]))/4
}

// likeness compares some ticks with those two later. It is 1 for the high tone and -1 for the low.
func (u *uart) likeness(from, count int) float64 {
	product, power := 0.0, faintest*faintest
	for i := from; i < from+count; i++ {
		a, b := u.areas[u.slot(i-1)], u.areas[u.slot(i+1)]
		product, power = product+a*b, power+(a*a+b*b)/2
	}
	return product / power
}

// slowStart reports whether the low tone takes over here.
func (u *uart) slowStart() bool {
	return u.areas[u.slot(0)]*u.areas[u.slot(2)] < -faintest*faintest && u.likeness(-4, 8) < 0.3 && u.likeness(2, 12) < -0.5
}

func (u *uart) slowByte() (b byte, sound bool) {
	frame, weakest := 0, 1.0
	for bit := range 10 {
		likeness := u.likeness(bit*u.ticksPerBit+2, u.ticksPerBit-4)
		if likeness > 0 {
			frame |= 1 << bit
		}
		weakest = min(weakest, math.Abs(likeness))
	}
	return byte(frame >> 1), frame>>9 == 1 && weakest > 0.4
}
