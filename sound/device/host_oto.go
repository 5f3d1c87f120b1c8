//go:build darwin || windows

package device

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/ebitengine/oto/v3"

	"cathode/sound"
)

const advice = "choose an output in the system's sound settings; --wav records without one"

// otoBuffer is the length of the driver's buffer, and of the player's before it.
const otoBuffer = 50 * time.Millisecond

func hostBackends() []backend {
	// oto allows one context in a process, and cannot close it.
	var ready chan struct{}
	start := sync.OnceValues(func() (driver *oto.Context, err error) {
		driver, ready, err = oto.NewContext(&oto.NewContextOptions{
			SampleRate:   int(sound.Rate),
			ChannelCount: channels,
			Format:       oto.FormatFloat32LE,
			BufferSize:   otoBuffer,
		})
		return driver, err
	})
	open := func(ctx context.Context) (io.WriteCloser, error) {
		driver, err := start()
		if err != nil {
			return nil, err
		}
		select {
		case <-ready:
			return openOto(ctx, driver)
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	return []backend{{name: "system audio", depth: 2*otoBuffer + 10*time.Millisecond, open: open}}
}

// otoStream feeds an oto player through a pipe.
type otoStream struct {
	*io.PipeWriter
	driver *oto.Context
	player *oto.Player
}

func openOto(ctx context.Context, driver *oto.Context) (io.WriteCloser, error) {
	if err := driver.Err(); err != nil {
		return nil, err
	}
	if err := driver.Resume(); err != nil {
		return nil, err
	}
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.Close() })
	player := driver.NewPlayer(r)
	player.SetBufferSize(bytesIn(otoBuffer))
	go player.Play() // it may wait for its buffer to fill
	return &otoStream{w, driver, player}, nil
}

// Close suspends the driver, which would otherwise go on mixing silence.
func (s *otoStream) Close() error {
	s.PipeWriter.Close()
	s.player.Pause()
	return s.driver.Suspend()
}
