// Package signal turns bytes into the sound that each machine recorded, and sound back into bytes.
//
// A recording is brought to one channel at one rate, and a reader for each
// signal follows it. The readers compare areas under the curve rather than look
// for crossings of zero, which makes them blind to volume, offset and most noise.
package signal

import (
	"iter"
	"time"
)

// Kind is a way of recording bytes.
type Kind uint8

// The signals.
const (
	Laser Kind = iota
	Sorcerer
	SlowSorcerer
	ZX81
)

// Run is the bytes of one stretch of signal.
type Run struct {
	Kind  Kind
	Start time.Duration
	Bytes []byte
	// Marks has an entry for each byte.
	Marks []Mark
}

// Mark is what is known of a byte, beside its value.
type Mark struct {
	End time.Duration
	// Doubtful is set if the signal was weak or out of shape.
	Doubtful bool
	// AfterPause is set if it did not follow straight on the byte before, and AfterTone if the pause was a long, clean tone.
	AfterPause, AfterTone bool
}

func (r *Run) add(b byte, mark Mark) { r.Bytes, r.Marks = append(r.Bytes, b), append(r.Marks, mark) }

// cut keeps the first n bytes.
func (r *Run) cut(n int) { r.Bytes, r.Marks = r.Bytes[:n], r.Marks[:n] }

// Wave is a signal as levels from -1 to 1, each with the seconds that it is held for.
type Wave = iter.Seq2[float64, float64]

// pen draws a Wave, and stops once nobody is looking.
type pen struct {
	yield func(level, seconds float64) bool
	level float64
	done  bool
}

func draw(wave func(*pen)) Wave {
	return func(yield func(level, seconds float64) bool) { wave(&pen{yield: yield, level: -1}) }
}

func (p *pen) hold(level, seconds float64) { p.done = p.done || !p.yield(level, seconds) }

// swing draws some half cycles.
func (p *pen) swing(count int, seconds float64) {
	for range count {
		p.level = -p.level
		p.hold(p.level, seconds)
	}
}

// Sample gives the mean of a wave over each sample's time, so that an edge keeps its place between two samples.
func Sample(wave Wave, rate int) iter.Seq[float64] {
	const volume = 0.7 // leaves room for the overshoot of a player's filter
	return func(yield func(float64) bool) {
		sum, room := 0.0, 1.0
		for level, seconds := range wave {
			length := seconds * float64(rate)
			for length >= room {
				if !yield(volume * (sum + level*room)) {
					return
				}
				length, sum, room = length-room, 0, 1
			}
			sum, room = sum+level*length, room-length
		}
	}
}
