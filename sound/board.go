// Package sound turns what a machine does to its SN76489 and its one-bit
// speaker into samples, for a WAV file and for a live device.
//
// A machine sees a [Port]. A front end holds the [Board] behind it. Everything
// follows the emulated clock, so a recording is the same at any speed.
package sound

import (
	"errors"
	"time"

	"github.com/faiface/beep"
)

// Rate is the sample rate of everything that a Board renders.
const Rate beep.SampleRate = 44100

// linger is how long a sound counts as playing after its end: enough for a
// person to see the sign, and for the DC filter to settle below one bit.
const linger = 100 * time.Millisecond

// Port is the sound hardware as a machine sees it. Times are emulated, count
// from power-on and never decrease.
type Port interface {
	// WriteChip sends a latch or data byte to the SN76489.
	WriteChip(at time.Duration, value byte)
	// ToggleSpeaker moves the speaker's cone to its other position.
	ToggleSpeaker(at time.Duration)
}

// An output has a synth of its own, because a live device skips and stretches
// time where a recording must not.
type output interface {
	writeChip(value byte)
	// toggleSpeaker takes the fraction of the next sample that has passed.
	toggleSpeaker(fraction float64)
	// play lets n samples pass that may hold sound, and rest n that do not.
	play(n int64)
	rest(n int64)
	close() error
}

// Board is a [Port] with any number of outputs. The zero value is ready to use
// and has none. Add outputs before the machine starts, and call every method
// from one goroutine.
type Board struct {
	chip    registers
	now     time.Duration
	quietAt time.Duration // when the latest sound stops lingering
	outputs []output
}

// WriteChip implements [Port].
func (b *Board) WriteChip(at time.Duration, value byte) {
	b.Advance(at)
	b.chip.write(value)
	for _, out := range b.outputs {
		out.writeChip(value)
	}
}

// ToggleSpeaker implements [Port].
func (b *Board) ToggleSpeaker(at time.Duration) {
	b.Advance(at)
	b.quietAt = b.now + linger
	for _, out := range b.outputs {
		_, fraction := sampleAt(b.now)
		out.toggleSpeaker(fraction)
	}
}

// Advance renders up to the emulated time now. It never waits for a device.
//
// A device holds a quarter of a second and loses the rest, so at the original
// pace a long note must pass in slices rather than in one jump of the clock.
func (b *Board) Advance(now time.Duration) {
	if now <= b.now {
		return
	}
	if b.chip.audible() {
		b.quietAt = now + linger
	}
	if len(b.outputs) > 0 {
		b.render(now)
	}
	b.now = now
}

func (b *Board) render(now time.Duration) {
	from, _ := sampleAt(b.now)
	quiet, _ := sampleAt(min(max(b.quietAt, b.now), now))
	to, _ := sampleAt(now)
	for _, out := range b.outputs {
		if quiet > from {
			out.play(quiet - from)
		}
		if to > quiet {
			out.rest(to - quiet)
		}
	}
}

// Playing reports whether something is audible, or was in the last tenth of a
// second of emulated time. While it is true, keep calling [Board.Advance].
func (b *Board) Playing() bool {
	return b.chip.audible() || b.now < b.quietAt
}

// Close finishes the recording and lets the device play what it still holds.
// The error says why a recording is incomplete.
func (b *Board) Close() error {
	var err error
	for _, out := range b.outputs {
		err = errors.Join(err, out.close())
	}
	b.outputs = nil
	return err
}

// sampleAt returns the sample that t falls in, and how far into it. Whole
// seconds are taken apart because t times Rate overflows after 58 hours.
func sampleAt(t time.Duration) (index int64, fraction float64) {
	const rate, second = int64(Rate), int64(time.Second)
	part := int64(t) % second * rate
	return int64(t)/second*rate + part/second, float64(part%second) / float64(second)
}
