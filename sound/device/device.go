// Package device plays sound on the host without cgo: through PulseAudio,
// pw-cat or aplay on Linux, and through oto on macOS and Windows.
//
// A sound system that is missing, stalls or dies is never the caller's
// problem: the sound moves to the next backend, and in the end to none.
package device

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/faiface/beep"

	"cathode/sound"
)

const (
	// tailLimit is how long Close lets sound play on.
	tailLimit = 750 * time.Millisecond
	// abortLimit is how long it then waits for the backend to be stopped, so
	// that no player process outlives this one.
	abortLimit = 100 * time.Millisecond
)

// Device is the host's sound output, as a [sound.Device]. It holds a backend
// and a goroutine only while a stream is playing.
type Device struct {
	backends []backend
	ctx      context.Context
	abort    context.CancelFunc
	closing  chan struct{}
	streams  sync.WaitGroup
	turn     sync.Mutex // some hardware takes only one stream at a time
}

// New returns a Device without opening anything. On macOS and Windows only one
// Device or [Check] in a process can play, which is a limit of oto.
func New() *Device { return newDevice(hostBackends()) }

func newDevice(backends []backend) *Device {
	ctx, abort := context.WithCancel(context.Background())
	return &Device{backends: backends, ctx: ctx, abort: abort, closing: make(chan struct{})}
}

// Play returns at once, and plays s to its end. Each stream tries every backend
// afresh, so a sound system that has come back is found again.
func (d *Device) Play(s beep.Streamer) {
	d.streams.Go(func() {
		d.turn.Lock()
		defer d.turn.Unlock()
		for _, b := range d.backends {
			if b.play(d.ctx, s) == nil || d.ctx.Err() != nil {
				return
			}
		}
		d.discard(s)
	})
}

// discard takes s at the pace of a real device, so that it ends when it would.
func (d *Device) discard(s beep.Streamer) {
	const interval = 100 * time.Millisecond
	samples := make([][2]float64, sound.Rate.N(interval))
	for {
		if _, ok := s.Stream(samples); !ok {
			return
		}
		select {
		case <-time.After(interval):
		case <-d.closing:
			return
		}
	}
}

// Close lets what is playing end, and returns within a second in any case.
// Call it once.
func (d *Device) Close() {
	close(d.closing)
	done := make(chan struct{})
	go func() {
		d.streams.Wait()
		close(done)
	}()
	for _, limit := range []time.Duration{tailLimit, abortLimit} {
		select {
		case <-done:
		case <-time.After(limit):
		}
		d.abort()
	}
}

// Check plays a moment of silence and returns the name of the backend that took
// it. If none did, the error has a line for each, and a last one of advice. A
// backend that stalls costs three seconds.
func Check() (string, error) { return check(hostBackends()) }

func check(backends []backend) (string, error) {
	var reasons []error
	for _, b := range backends {
		err := b.play(context.Background(), beep.Silence(0))
		if err == nil {
			return b.name, nil
		}
		reasons = append(reasons, fmt.Errorf("%s: %w", b.name, err))
	}
	return "", errors.Join(append(reasons, errors.New(advice))...)
}
