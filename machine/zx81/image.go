package zx81

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// Image is part of machine.Imager. It is a .p file as a typed SAVE makes it, unless
// what was loaded last was one that starts itself and has not yet done so.
func (m *computer) Image() []byte {
	image := m.image()
	if !m.resumes {
		binary.LittleEndian.PutUint16(image[nxtLin-versn:], uint16(m.word(dFile)))
	}
	return image
}

// checkImage says how a .p file is damaged. What else it holds is the program's own business.
func checkImage(image []byte, top int) error {
	if len(image) < programStart-versn {
		return fmt.Errorf("not a ZX81 program: it has %d bytes, and the system variables alone take %d", len(image), programStart-versn)
	}
	pointer := func(at int) int { return int(image[at-versn]) | int(image[at-versn+1])<<8 }
	display, variables, end := pointer(dFile), pointer(vars), pointer(eLine)
	switch {
	case display < programStart || variables < display || end < variables:
		return fmt.Errorf("damaged, or not a ZX81 program: D_FILE, VARS and E_LINE must rise from %d, but are %d, %d and %d",
			programStart, display, variables, end)
	case end-versn > len(image):
		return fmt.Errorf("cut short: it has %d of its %d bytes", len(image), end-versn)
	case end+spareRoom > top:
		return fmt.Errorf("too large: it reaches address %d, and memory ends at %d", end, top)
	}
	return nil
}

func (m *computer) setImage(image []byte) {
	copy(m.mem[versn:], image[:programStart-versn])
	copy(m.mem[versn:m.word(eLine)], image)
	framesLoaded := m.word(frames)
	m.adopt()
	m.setWord(frames, framesLoaded)
	m.nextLinePoked = true // so that looking does not change it
	m.resumes = m.word(nxtLin) >= ramStart && m.isLine(line(m.word(nxtLin)))
	m.flaw = nil
	m.reported = false
}

func (m *computer) image() []byte {
	m.flush()
	for at := versn; at < programStart; at++ {
		m.refresh(at)
	}
	return slices.Clone(m.mem[versn:max(m.word(eLine), programStart)])
}
