package sound

import (
	"sync"

	"github.com/faiface/beep"
)

// Lengths in samples.
const (
	// cushion is how far the device plays behind the machine. It absorbs the
	// jitter of both.
	cushion = int(Rate) * 40 / 1000
	// queueLimit bounds that distance when the machine runs fast.
	queueLimit = int(Rate) / 4
	// sustainLimit is how long a note is held for a machine that is late.
	// After that it is taken to be paused.
	sustainLimit = int(Rate) / 4
	// idleLimit is how much silence ends a stream, which frees the device.
	idleLimit = 3 * int(Rate)
)

// Device plays in real time. Package device has the real one.
type Device interface {
	// Play returns at once, and pulls s at [Rate] until it ends.
	Play(s beep.Streamer)
	// Close waits a short while for what is playing to end.
	Close()
}

// Attach plays the run on a device, which the Board now owns and closes. The
// device is not touched before the first sound.
func (b *Board) Attach(device Device) {
	b.outputs = append(b.outputs, &live{device: device, synth: newSynth(), resting: true})
}

// live is the output to a device: a short queue between the emulated clock and
// the real one. When the machine is ahead, samples are dropped unrendered; when
// it is behind, the synth runs on. Either way a tone keeps its pitch and phase.
type live struct {
	device Device

	mu        sync.Mutex // never held during a call to the device
	synth     *synth
	queue     [][2]float64
	starved   int  // samples the device took since the queue ran dry
	resting   bool // there is nothing to sustain
	streaming bool // the device has a stream that has not ended
	closed    bool
}

func (l *live) writeChip(value byte) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.synth.chip.write(value)
}

func (l *live) toggleSpeaker(fraction float64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.synth.speaker.toggle(fraction)
}

func (l *live) rest(int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.resting = true
}

func (l *live) play(n int64) {
	if streaming := l.enqueue(n); !streaming {
		l.device.Play(l)
	}
}

// enqueue renders as many of n samples as fit, and reports whether the device
// had a stream already.
func (l *live) enqueue(n int64) (streaming bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case l.resting:
		l.extend(max(0, cushion-len(l.queue)))
	case l.starved > 0:
		l.synth.Stream(l.extend(cushion))
	}
	room := int64(queueLimit - len(l.queue))
	l.synth.Stream(l.extend(int(min(n, room))))
	l.synth.speaker.skip()
	streaming = l.streaming
	l.starved, l.resting, l.streaming = 0, false, true
	return streaming
}

// extend adds n silent samples to the queue and returns them.
func (l *live) extend(n int) [][2]float64 {
	l.queue = append(l.queue, make([][2]float64, n)...)
	return l.queue[len(l.queue)-n:]
}

// Stream implements beep.Streamer, for the device's goroutine.
func (l *live) Stream(samples [][2]float64) (int, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.queue) == 0 && (l.closed || l.starved >= idleLimit) {
		l.streaming = false
		return 0, false
	}
	n := copy(samples, l.queue)
	l.queue = l.queue[:copy(l.queue, l.queue[n:])]
	missing := samples[n:]
	l.starved += len(missing)
	l.resting = l.resting || l.starved > sustainLimit
	if l.resting {
		clear(missing)
	} else {
		l.synth.Stream(missing)
	}
	return len(samples), true
}

// Err implements beep.Streamer.
func (*live) Err() error { return nil }

func (l *live) close() error {
	l.mu.Lock()
	l.closed, l.resting = true, true
	l.mu.Unlock()
	l.device.Close()
	return nil
}
