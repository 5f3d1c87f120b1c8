package sound

// speaker is the one-bit speaker as an endless beep.Streamer.
type speaker struct {
	level float64
	// carry makes the next sample the mean over its length, by counting the
	// levels that it had before its last toggle.
	carry float64
}

// toggle moves the cone when the given fraction of the next sample has passed.
func (s *speaker) toggle(fraction float64) {
	level := 2*voiceLevel - s.level
	s.carry += (s.level - level) * fraction
	s.level = level
}

// skip forgets the toggles within a sample that will not be rendered.
func (s *speaker) skip() { s.carry = 0 }

// Stream implements beep.Streamer.
func (s *speaker) Stream(samples [][2]float64) (int, bool) {
	for i := range samples {
		mean := s.level + s.carry
		samples[i] = [2]float64{mean, mean}
		s.carry = 0
	}
	return len(samples), true
}

// Err implements beep.Streamer.
func (*speaker) Err() error { return nil }
