package laser

import "strings"

// appleRoutine is the firmware that only the Apple has at these addresses.
func (m *computer) appleRoutine(address uint16) (found bool) {
	switch address {
	case 0xF3F2:
		m.fillPicture(0)
	case 0xF3F4:
		m.fillPicture(m.cpu.A)
	case 0xF3F6:
		m.fillPicture(m.mem[penColour])
	case 0xF3E2:
		m.startPicture(1, true)
	case 0xF3D8:
		m.startPicture(2, false)
	case 0xD683:
		m.Unwind(0)
	case 0xF328: // mends the stack after ONERR, which leaves ours whole
	case 0xFB2F:
		m.showText()
	case 0xFB5B:
		m.moveToRow(m.cpu.A)
	case 0xFBDD, 0xFBE4:
		m.ring()
	case 0xFC70:
		m.scroll()
	case 0xF94A:
		m.putLast(strings.Repeat(" ", int(m.cpu.X-1)+1))
		m.cpu.X = 0
	case 0xFD35:
		return m.kernelRoutine(0xFD0C)
	case 0xFD67:
		m.put("\r")
		m.lineToBuffer()
	default:
		return m.blockRoutine(address)
	}
	return true
}
