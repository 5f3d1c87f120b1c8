package signal

import "math"

// rate is what the readers work at. Their times are counted in its samples.
const (
	rate        = 19200
	microsecond = rate / 1e6
)

// chooser follows the loudest channel. Their sum would be silent if one were inverted.
type chooser struct {
	powers []float64
	chosen int
}

func (c *chooser) choose(channels [][]float32) []float32 {
	if len(channels) == 1 {
		return channels[0]
	}
	if c.powers == nil {
		c.powers = make([]float64, len(channels))
	}
	for i, samples := range channels {
		c.powers[i] = c.powers[i]/2 + liveliness(samples)
	}
	for i, power := range c.powers {
		if power > 3*c.powers[c.chosen] { // a change may cost a bit, so it must be worth while
			c.chosen = i
		}
	}
	return channels[c.chosen]
}

// liveliness is the power of the changes over a few samples, to which hum and an offset add little.
func liveliness(samples []float32) (power float64) {
	const lag = 5
	for i := lag; i < len(samples); i += lag {
		change := float64(samples[i] - samples[i-lag])
		power += change * change
	}
	return power
}

// resampler brings a recording to the readers' rate, with a Lanczos filter.
type resampler struct {
	from    int
	kernels [phases][]float32
	pending []float32
	at      int // of the next output in pending, in units of 1/rate of a sample
}

const phases = 64

func newResampler(from int) *resampler {
	const highestTone = 5500
	lobes := 3.0
	if from <= 4800 {
		lobes = 1 // such a file is drawn, not recorded, and a sample is a whole half cycle
	} else if from < 2*highestTone {
		lobes = 12 // the ZX81's tone is then so near half the rate that it would beat with its mirror image
	}
	sinc := func(x float64) float64 {
		if x == 0 {
			return 1
		}
		return math.Sin(math.Pi*x) / (math.Pi * x)
	}
	stretch := max(1, float64(from)/(2*highestTone))
	reach := int(math.Ceil(lobes * stretch))
	r := &resampler{from: from, pending: make([]float32, reach-1)}
	for phase := range r.kernels {
		kernel, total := make([]float32, 2*reach), float32(0)
		for i := range kernel {
			if x := (float64(i-reach+1) - float64(phase)/phases) / stretch; math.Abs(x) < lobes {
				kernel[i] = float32(sinc(x) * sinc(x/lobes))
			}
			total += kernel[i]
		}
		for i := range kernel {
			kernel[i] /= total // or an offset would come out as a tone
		}
		r.kernels[phase] = kernel
	}
	return r
}

// convert appends to out what more samples yield.
func (r *resampler) convert(out, samples []float32) []float32 {
	r.pending = append(r.pending, samples...)
	at, last := r.at, len(r.pending)-len(r.kernels[0])
	for ; at/rate <= last; at += r.from {
		kernel := r.kernels[at%rate*phases/rate]
		window := r.pending[at/rate:][:len(kernel)]
		var even, odd float32 // two sums run side by side
		for i := 1; i < len(kernel); i += 2 {
			even += kernel[i-1] * window[i-1]
			odd += kernel[i] * window[i]
		}
		out = append(out, even+odd)
	}
	r.pending, r.at = r.pending[:copy(r.pending, r.pending[at/rate:])], at%rate
	return out
}
