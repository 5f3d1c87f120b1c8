package laser

import (
	"time"

	"cathode/basic"
	"cathode/basic/microsoft"
)

const (
	switchesSize = 0x200
	keyAddress   = 0xC000
	// paddleStep is how long a paddle's timer runs for each unit of its position.
	paddleStep = 11 * time.Microsecond
	frameTime  = time.Second / 60
	scanLines  = 262
)

func highBit(set bool) byte {
	if set {
		return 0x80
	}
	return 0
}

func (m *computer) readSwitch(address uint16) byte {
	switch {
	case address&^0xF == keyAddress && (address < 0xC008 || !m.variant.laserHardware):
		return m.pollKey()
	case 0xC061 <= address && address <= 0xC063:
		return highBit(m.paddles.Buttons[address-0xC061])
	case 0xC064 <= address && address <= 0xC067:
		return highBit(m.Clock()-m.trigger < (time.Duration(m.paddles.Knobs[address-0xC064])+1)*paddleStep)
	case !m.variant.laserHardware:
	case address == 0xC1C2:
		return highBit(m.Clock()%(frameTime/scanLines) > frameTime/scanLines*40/65)
	case address == 0xC1C3:
		return highBit(m.Clock()%frameTime > frameTime*pictureHeight/scanLines)
	case address == 0xC1C5:
		return highBit(m.fast())
	}
	m.touch(address)
	return 0
}

func (m *computer) writeSwitch(address uint16, value byte) {
	switch {
	case !m.variant.laserHardware:
	case address == 0xC068:
		m.writeChip(value)
	case 0xC07C <= address && address <= 0xC07F:
		m.selectBank(int(address-0xC07C), value)
	case address == 0xC090:
		m.printByte(value & 0x7F)
	}
	m.touch(address)
}

// touch works the switches that take any read or write.
func (m *computer) touch(address uint16) {
	if m.variant.laserHardware && m.touchLaser(address) {
		return
	}
	on := address&1 != 0
	switch {
	case address&^0xF == 0xC010:
		m.fresh = false
	case address&^0xF == 0xC030:
		m.toggleSpeaker()
	case address&^1 == 0xC050:
		m.graphics = !on
	case address&^1 == 0xC052:
		m.mixed = on
	case address&^1 == 0xC054:
		m.secondPage = on
	case address == 0xC056 && !m.variant.laserHardware:
		m.setMode(blocks)
	case address == 0xC057 && !m.variant.laserHardware:
		m.setMode(dots280)
	case address == 0xC070:
		m.trigger = m.Clock()
	}
}

func (m *computer) touchLaser(address uint16) bool {
	switch c := colour(address & 7); {
	case address&^7 == 0xC008:
		m.border = c
	case address&^7 == 0xC018:
		m.background = c
	case address == 0xC028:
		m.ink = fullColour
	case address&^7 == 0xC028:
		m.ink = c
	case address == 0xC04C:
		m.setWide(false)
		m.setMode(dots280)
	case address == 0xC04D:
		m.setMode(dotsRGB)
	case address == 0xC04E:
		m.setMode(dots560)
	case address == 0xC04F:
		m.setWide(true)
	default:
		return false
	}
	return true
}

func (m *computer) peek(x float64) float64 { return float64(bus{m}.Read(microsoft.Address(x))) }

func (m *computer) poke(c *basic.Compiler) {
	address := microsoft.Checked(c, m.Number(c), microsoft.Address)
	m.Expect(c, ",")
	m.setting(c, 0, 255, "the byte for POKE", func(value int) { bus{m}.Write(microsoft.Address(*address), byte(value)) })
}

func (m *computer) wait(c *basic.Compiler) {
	x := m.Number(c)
	m.Expect(c, ",")
	mask, inversion := m.Number(c), m.optional(c, 0)
	c.Do(func() {
		address := microsoft.Address(*x)
		mask := byte(microsoft.Within(*mask, 0, 255, "the mask for WAIT"))
		inversion := byte(microsoft.Within(*inversion, 0, 255, "the inversion for WAIT"))
		for (bus{m}.Read(address)^inversion)&mask == 0 {
			if m.Spend(14); address == keyAddress && !m.fresh {
				m.Yield(basic.WantsKey)
			}
			m.Checkpoint()
		}
	})
}

// optional compiles a number after a comma, if there is one.
func (m *computer) optional(c *basic.Compiler, otherwise float64) *float64 {
	if c.Accept(",") {
		return m.Number(c)
	}
	return &otherwise
}

func (m *computer) readPaddle(n byte) byte {
	position := m.paddles.Knobs[n%4]
	m.Thread.Idle(time.Duration(position) * paddleStep)
	return position
}

func (m *computer) pdl(x float64) float64 {
	return float64(m.readPaddle(byte(microsoft.Within(x, 0, 255, "the paddle for PDL"))))
}
