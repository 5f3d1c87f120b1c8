package wizard

import (
	"time"

	"cathode/basic"
)

func (m *computer) beep(c *basic.Compiler) {
	count := new(1.0)
	if !m.atEnd(c) {
		count = numberOf(c)
	}
	optional(c, 0) // the tone
	optional(c, 0) // the length
	m.do(c, func() {
		for range within(*count, 0, 65535, "the number of beeps") {
			m.chirp()
		}
	})
}

// chirp sounds 2 kHz, and then is silent for the rest of a quarter of a second.
func (m *computer) chirp() {
	const halfWave, halfWaves, whole = 250 * time.Microsecond, 500, 250 * time.Millisecond
	for range halfWaves {
		if m.Config.Sound != nil {
			m.Config.Sound.ToggleSpeaker(m.Clock())
		}
		m.Sleep(halfWave)
	}
	m.Sleep(whole - halfWaves*halfWave)
}
