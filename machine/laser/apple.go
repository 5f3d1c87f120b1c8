package laser

import "strings"

// appleRoutine is the firmware that only the Apple has at these addresses.
func (m *computer) appleRoutine(address uint16) (found bool) {
	switch address {
	case 0xF3F2: // HCLR
		m.fillPicture(0)
	case 0xF3F4:
		m.fillPicture(m.cpu.A)
	case 0xF3F6: // BKGND
		m.fillPicture(m.mem[penColour])
	case 0xF3E2: // HGR
		m.startPicture(1, true)
	case 0xF3D8: // HGR2
		m.startPicture(2, false)
	case 0xD683: // STKINI
		m.Unwind(0)
	case 0xF328: // mends the stack after ONERR, which leaves ours whole
	case 0xFB2F: // INIT
		m.showText()
	case 0xFB5B: // TABV
		m.moveToRow(m.cpu.A)
	case 0xFBDD, 0xFBE4: // BELL1 and BELL2
		m.ring()
	case 0xFC70: // SCROLL
		m.scroll()
	case 0xF94A: // PRBL2
		m.putLast(strings.Repeat(" ", int(m.cpu.X-1)+1))
		m.cpu.X = 0
	case 0xFD35: // RDCHAR
		return m.kernelRoutine(inputEntry)
	case 0xFD67: // GETLNZ
		m.put("\r")
		m.lineToBuffer()
	default:
		return m.blockRoutine(address)
	}
	return true
}
