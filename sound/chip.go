package sound

import "math"

// The chip's counters step at 2 MHz / 16. Time is kept in units that divide
// both a step and a sample, so that pitch is exact and never drifts.
const (
	unitsPerStep   = int(Rate)
	unitsPerSample = 2_000_000 / 16
)

// noiseSeed is the top bit of the 15-bit shift register.
const noiseSeed = 1 << 14

// chip is the SN76489 as an endless beep.Streamer.
type chip struct {
	registers
	waves   [tones + 1]wave
	gain    [tones + 1]float64
	shifter uint16
}

// A wave is a two-level signal that can change when its counter runs out.
type wave struct {
	high bool
	left int // units until the counter runs out
}

// average moves on by one sample and returns the mean level, from -1 to 1.
// Whenever the counter runs out, it starts again from steps, at the next level.
func (w *wave) average(steps int, next func() bool) float64 {
	sum := 0
	for todo := unitsPerSample; todo > 0; {
		if w.left == 0 {
			w.high, w.left = next(), steps*unitsPerStep
		}
		span := min(todo, w.left)
		if w.high {
			sum += span
		} else {
			sum -= span
		}
		todo -= span
		w.left -= span
	}
	return float64(sum) / unitsPerSample
}

func (w *wave) flipped() bool { return !w.high }

func (c *chip) write(value byte) {
	if c.registers.write(value) {
		c.shifter = noiseSeed
	}
	channel := c.latched >> 1
	decibels := -2 * float64(15-c.volume[channel])
	c.gain[channel] = voiceLevel * math.Pow(10, decibels/20)
}

// shift steps the noise register and returns the bit that it puts out.
func (c *chip) shift() bool {
	feedback := c.shifter
	if c.whiteNoise() {
		feedback ^= c.shifter >> 1
	}
	c.shifter = c.shifter>>1 | feedback&1*noiseSeed
	return c.shifter&1 != 0
}

// Stream implements beep.Streamer.
func (c *chip) Stream(samples [][2]float64) (int, bool) {
	for i := range samples {
		sum := 0.0
		for tone := range tones {
			if w := &c.waves[tone]; c.sounds(tone) {
				sum += c.gain[tone] * w.average(c.period(tone), w.flipped)
			}
		}
		if c.volume[noiseChannel] > 0 {
			// The register shifts once a cycle, where a tone flips twice.
			sum += c.gain[noiseChannel] * c.waves[noiseChannel].average(2*c.noisePeriod(), c.shift)
		}
		samples[i] = [2]float64{sum, sum}
	}
	return len(samples), true
}

// Err implements beep.Streamer.
func (*chip) Err() error { return nil }
