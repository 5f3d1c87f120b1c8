package zx81

import "time"

// SLOW and FAST, and the count of frames, which goes on only while there is a picture.

const frameTime = time.Second / 50

func (m *computer) setSlow(slow bool) {
	m.setBit(cdFlag, slowWanted, slow)
	m.setDisplay(slow)
}

func (m *computer) setDisplay(on bool) {
	m.countFrames()
	m.setBit(cdFlag, displayOn, on)
	if on {
		m.SetRate(hertz / slowdown)
	} else {
		m.SetRate(hertz)
	}
}

// countFrames counts down in 15 bits. The top bit is set from when they first run out, except at zero.
func (m *computer) countFrames() {
	passed := (m.Clock() - m.framesAt) / frameTime
	m.framesAt += passed * frameTime
	if m.mem[cdFlag]&displayOn == 0 || passed == 0 {
		return
	}
	left := int64(m.word(frames)) - int64(passed)
	if left&0x7FFF == 0 {
		left = 0
	} else if left < 0 || m.word(frames) >= 0x8000 {
		left |= 0x8000
	}
	m.setWord(frames, int(left&0xFFFF))
}
