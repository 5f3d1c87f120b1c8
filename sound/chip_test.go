package sound

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestPitch(t *testing.T) {
	for _, c := range []struct {
		name  string
		bytes []byte
		hertz float64
	}{
		{"A4", tone(0, 142, 0), 440.14},
		{"SOUND 1", tone(1, 16, 0), 3906.25},
		{"the lowest", tone(2, 1023, 0), 61.09},
		{"period 0 as 1024", tone(0, 0, 0), 61.04},
		{"a latch alone changing the low bits", append(tone(0, 142, 0), 0x80), 488.28},
		{"a second data byte", []byte{0x90, 0x8E, 0x3F, 0x08}, 440.14},
		{"a data byte for the attenuator", append(tone(0, 142, 15), 0x00), 440.14},
		{"periodic noise 1", []byte{0xE0, 0xF0}, 3906.25 / 15},
		{"periodic noise 2", []byte{0xE1, 0xF0}, 1953.125 / 15},
		{"periodic noise 3", []byte{0xE2, 0xF0}, 976.5625 / 15},
		{"periodic noise from the third tone", append(tone(2, 10, 15), 0xE3, 0xF0), 6250.0 / 15},
	} {
		t.Run(c.name, func(t *testing.T) {
			samples := second(t, c.bytes...)
			for i := range samples {
				samples[i] -= voiceLevel / 2 // clear of the DC filter's slopes
			}
			near(t, "pitch", pitch(samples), c.hertz, 0.1)
		})
	}
}

func TestAttenuation(t *testing.T) {
	full := level(second(t, tone(0, 142, 0)...))
	near(t, "full level", full, voiceLevel, 0.002)
	for step := range byte(15) {
		got := 20 * math.Log10(level(second(t, tone(0, 142, step)...))/full)
		near(t, fmt.Sprint("decibels at step ", step), got, -2*float64(step), 0.02)
	}
	near(t, "level at step 15", level(second(t, tone(0, 142, 15)...)), 0, 0)
}

func TestChord(t *testing.T) {
	samples := second(t, slices.Concat(tone(0, 250, 0), tone(1, 200, 0), tone(2, 160, 0))...)
	for _, hertz := range []float64{250, 312.5, 390.625} {
		near(t, fmt.Sprint(hertz, " Hz"), amplitude(samples, hertz), voiceLevel*4/math.Pi, 0.003)
	}
}

func TestAliasesAreDamped(t *testing.T) {
	// The 11th harmonic of 3906 Hz folds down to 1131 Hz; unfiltered it is 0.017.
	near(t, "alias", amplitude(second(t, tone(0, 16, 0)...), 44100-11*3906.25), 0, 0.001)
	near(t, "level of 62.5 kHz", level(second(t, tone(0, 1, 0)...)), 0, 0)
}

func TestWhiteNoiseRates(t *testing.T) {
	for control, shifts := range []float64{3906.25, 1953.125, 976.5625} {
		// A whole sequence has 8192 runs of ones in 32767 shifts.
		c := newSynth().chip
		c.write(0xE4 + byte(control))
		c.write(0xF0)
		frames := make([][2]float64, int(32767/shifts*float64(Rate)))
		c.Stream(frames)
		samples := make([]float64, len(frames))
		for i, frame := range frames {
			samples[i] = frame[0]
		}
		near(t, fmt.Sprint("rises at ", shifts, " Hz"), float64(len(rises(samples))), 8192, 1)
	}
}

func TestNoiseRegister(t *testing.T) {
	var c chip
	c.write(0xE4)
	length := 1
	for c.shift(); c.shifter != noiseSeed && length < 1<<16; length++ {
		c.shift()
	}
	if length != 32767 {
		t.Errorf("white noise repeats after %d shifts, want 32767", length)
	}
	c.shift()
	c.write(0xE4)
	if c.shifter != noiseSeed {
		t.Error("a write did not restart the noise")
	}
}
