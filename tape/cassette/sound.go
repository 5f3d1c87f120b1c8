package cassette

import (
	"io"
	"iter"
	"time"

	"cathode/sound/wav"
	"cathode/tape/cassette/internal/signal"
	"cathode/tape/cassette/internal/tzx"
)

// sound is a tape that has to be listened to.
type sound struct {
	format wav.Format // of a WAV
	rate   int
	length time.Duration
	// next gives a quarter of a second of each channel, or io.EOF.
	next func() ([][]float32, error)
	stop func()
}

func timeOf(frames int64, rate int) time.Duration {
	return time.Duration(float64(frames) / float64(rate) * float64(time.Second))
}

func (t *tape) sound() (sound, error) {
	if t.format == TZX {
		return t.pulses()
	}
	r, err := wav.NewReader(t.SectionReader)
	if err != nil {
		return sound{}, err
	}
	next := func() ([][]float32, error) { return r.Next(r.Rate / 4) }
	return sound{r.Format, r.Rate, timeOf(r.Frames, r.Rate), next, func() {}}, nil
}

// pulses plays a TZX file.
func (t *tape) pulses() (s sound, err error) {
	const rate = 19200
	file, err := t.readAll()
	if err == nil {
		s.length, err = tzx.Tape(file).Length()
	}
	if err != nil {
		return sound{}, err
	}
	pull, stop := iter.Pull(func(yield func([]float32) bool) {
		var block []float32
		for x := range signal.Sample(tzx.Tape(file).Wave, rate) {
			block = append(block, float32(x))
			if len(block) == rate/4 {
				if !yield(block) {
					return
				}
				block = block[:0]
			}
		}
		yield(block)
	})
	s.rate, s.stop = rate, stop
	s.next = func() ([][]float32, error) {
		if block, _ := pull(); len(block) > 0 {
			return [][]float32{block}, nil
		}
		return nil, io.EOF
	}
	return s, nil
}
