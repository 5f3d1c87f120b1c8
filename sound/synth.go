package sound

import (
	"math"
	"slices"
)

const (
	// voiceLevel is the amplitude of one channel at full volume, and of the
	// speaker. It leaves room for all five at once.
	voiceLevel = 0.15

	// dcPole makes a high-pass filter at 20 Hz, below the lowest tone of 61 Hz.
	dcPole = 1 - 2*math.Pi*20/float64(Rate)
)

// synth is an endless beep.Streamer of the chip and the speaker together, less
// their DC, so that a speaker at rest is silent in either position.
type synth struct {
	chip            chip
	speaker         speaker
	lastIn, lastOut float64
	// beep.Mix would allocate a buffer like this at each call, which is at
	// each toggle of the speaker.
	scratch [256][2]float64
}

func newSynth() *synth { return &synth{chip: chip{shifter: noiseSeed}} }

// Stream implements beep.Streamer.
func (s *synth) Stream(samples [][2]float64) (int, bool) {
	for block := range slices.Chunk(samples, len(s.scratch)) {
		s.chip.Stream(block)
		s.speaker.Stream(s.scratch[:len(block)])
		for i := range block {
			in := block[i][0] + s.scratch[i][0]
			s.lastIn, s.lastOut = in, in-s.lastIn+dcPole*s.lastOut
			out := max(-1, min(s.lastOut, 1))
			block[i] = [2]float64{out, out}
		}
	}
	return len(samples), true
}

// Err implements beep.Streamer.
func (*synth) Err() error { return nil }
