package sound

const (
	tones        = 3 // channels 0 to 2
	noiseChannel = 3

	// Shorter periods are above half the sample rate. Nobody could hear them,
	// but their aliases would be heard.
	shortestPeriod = 3
)

// registers is what a program has told the SN76489. The zero value is silent.
type registers struct {
	divider [tones]int
	volume  [tones + 1]byte // 15 less the attenuation, so 0 is off
	noise   byte            // bit 2 white; bits 1 and 0 the shift rate
	latched byte            // bits 2 and 1 the channel; bit 0 its attenuator
}

// write takes a latch byte, 1rrrdddd, or a data byte for the register that was
// last latched, 0xdddddd. It reports whether that restarts the noise.
func (r *registers) write(value byte) (restartNoise bool) {
	latch := value&0x80 != 0
	if latch {
		r.latched = value >> 4 & 7
	}
	switch channel := r.latched >> 1; {
	case r.latched&1 != 0:
		r.volume[channel] = 15 - value&15
	case channel == noiseChannel:
		r.noise = value & 7
		return true
	case latch:
		r.divider[channel] = r.divider[channel]&^15 | int(value&15)
	default:
		r.divider[channel] = r.divider[channel]&15 | int(value&63)<<4
	}
	return false
}

// period returns the N of a tone, whose frequency is 62500/N Hz.
func (r *registers) period(tone int) int {
	if r.divider[tone] == 0 {
		return 1024 // the ten-bit counter wraps
	}
	return r.divider[tone]
}

// noisePeriod returns the N at which the noise shifts 62500/N times a second.
func (r *registers) noisePeriod() int {
	if rate := r.noise & 3; rate < 3 {
		return 16 << rate
	}
	return r.period(tones - 1)
}

func (r *registers) whiteNoise() bool { return r.noise&4 != 0 }

func (r *registers) sounds(tone int) bool {
	return r.volume[tone] > 0 && r.period(tone) >= shortestPeriod
}

func (r *registers) audible() bool {
	return r.sounds(0) || r.sounds(1) || r.sounds(2) || r.volume[noiseChannel] > 0
}
