package zx81

import "encoding/binary"

// Image is part of machine.Imager. It is a .p file as a typed SAVE makes it, unless
// what was loaded last was one that starts itself and has not yet done so.
func (m *computer) Image() []byte {
	image := m.image()
	if !m.resumes {
		binary.LittleEndian.PutUint16(image[nxtLin-versn:], uint16(m.word(dFile)))
	}
	return image
}
