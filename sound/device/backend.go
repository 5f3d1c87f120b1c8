package device

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"time"

	"github.com/faiface/beep"

	"cathode/sound"
)

const (
	// Backends take stereo frames of little-endian float32. Frames this wide
	// keep the smallest pipe, 4096 bytes, down to 12 ms of delay.
	channels  = 2
	frameSize = 4 * channels

	// period is how much sound one write holds.
	period = 5 * time.Millisecond

	// stallLimit is how long opening or a write may take. An idle PulseAudio
	// sink can need two seconds to start.
	stallLimit = 3 * time.Second
)

var errStalled = errors.New("it does not take any sound")

// A backend is one way to reach the loudspeakers.
type backend struct {
	name string
	// depth is a little more than the sound that it buffers.
	depth time.Duration
	// open returns a writer that blocks to keep the pace. Both give up as soon
	// as ctx is done.
	open func(ctx context.Context) (io.WriteCloser, error)
}

// play sends s to the backend, until s ends or the backend fails.
func (b backend) play(ctx context.Context, s beep.Streamer) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(stallLimit, func() { cancel(errStalled) })
	defer watchdog.Stop()

	w, err := b.open(ctx)
	if err == nil {
		// Silence in front fills the buffer, which would otherwise swallow s
		// faster than it is made, and shows that the backend works before any
		// of s is spent. Silence behind pushes the end of s out.
		depth := sound.Rate.N(b.depth)
		padded := beep.Seq(beep.Silence(depth), s, beep.Silence(depth))
		err = pump(w, padded, func() { watchdog.Reset(stallLimit) })
		if closeErr := w.Close(); err != nil && closeErr != nil {
			err = closeErr // a player's last words say more than a broken pipe
		}
	}
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// pump copies s to w, and calls progress after each write.
func pump(w io.Writer, s beep.Streamer, progress func()) error {
	samples := make([][2]float64, sound.Rate.N(period))
	data := make([]byte, 0, len(samples)*frameSize)
	for {
		n, ok := s.Stream(samples)
		if !ok {
			return nil
		}
		data = data[:0]
		for _, frame := range samples[:n] {
			for _, value := range frame {
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(value)))
			}
		}
		if _, err := w.Write(data); err != nil {
			return err
		}
		progress()
	}
}

// bytesIn returns the size of the frames that play for d.
func bytesIn(d time.Duration) int { return sound.Rate.N(d) * frameSize }
