package laser

import (
	"fmt"

	"cathode/basic"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/microsoft"
	"cathode/machine/internal/mos6502"
)

// The firmware's entry points that programs use. The names in capitals are those that Apple's manuals give them.

const (
	printerEntry  = 0xC100
	coldEntry     = 0xE000
	warmEntry     = 0xE003
	noUSREntry    = 0xE199
	irqEntry      = 0xFA40
	brkEntry      = 0xFA59
	inputEntry    = 0xFD0C
	keyboardEntry = 0xFD1B
	outputEntry   = 0xFDED
	screenEntry   = 0xFDF0
)

const (
	returnCost = 6  // of an RTS
	rangeCost  = 55 // for each byte
)

func (m *computer) setVectors() {
	const jmp, irqVector = 0x4C, 0xFFFE
	m.mem[usrVector] = jmp
	m.setWord(usrVector+1, noUSREntry)
	m.setWord(breakVector, brkEntry)
	m.setWord(irqVector, irqEntry)
}

// enterFirmware does what the code at an address would, up to its RTS or its jump elsewhere.
func (m *computer) enterFirmware(address uint16) {
	m.Spend(returnCost)
	switch address {
	case outputEntry:
		m.cpu.PC = m.word(outputVector)
	case irqEntry:
		m.cpu.ReturnFromInterrupt()
		copy(m.mem[registers:], []byte{m.cpu.A, m.cpu.X, m.cpu.Y, m.cpu.P, m.cpu.S})
		m.setWord(breakAddress, m.cpu.PC)
		m.cpu.PC = m.word(breakVector)
	default:
		if !m.screenRoutine(address) && !m.kernelRoutine(address) && !m.variant.routine(m, address) {
			basic.Raise(microsoft.Unsupported, fmt.Sprintf(
				"there is no firmware routine at $%04X (CALL %d) in cathode, which runs without the ROM", address, int16(address)))
		}
		m.cpu.Return()
	}
}

// put prints as the kernel does, with no regard for SPEED or FLASH's extra bit.
func (m *computer) put(text string) {
	for i := range len(text) {
		m.output(text[i] | 0x80)
	}
}

// putLast is put for machine code, which finds the last character still in A.
func (m *computer) putLast(text string) {
	m.put(text)
	m.cpu.A = text[len(text)-1] | 0x80
}

func (m *computer) screenRoutine(address uint16) (found bool) {
	cpu := &m.cpu
	switch address {
	case screenEntry:
		m.show(cpu.A)
	case printerEntry:
		m.printAndShow(cpu.A)
	case 0xC300: // the 80-column card
		m.selectOutput(3)
	case 0xFD8E: // CROUT
		m.putLast("\r")
	case 0xFF3A: // BELL
		m.putLast("\a")
	case 0xFF2D: // PRERR
		m.putLast(m.variant.errorText + "\a")
	case 0xFDDA: // PRBYTE
		m.putLast(fmt.Sprintf("%02X", cpu.A))
	case 0xFDE3: // PRHEX
		m.putLast(fmt.Sprintf("%X", cpu.A&0xF))
	case 0xF941: // PRNTAX
		m.putLast(fmt.Sprintf("%02X%02X", cpu.A, cpu.X))
	case 0xF940: // PRNTYX
		m.putLast(fmt.Sprintf("%02X%02X", cpu.Y, cpu.X))
	case 0xF948: // PRBLNK
		m.putLast("   ")
		cpu.X = 0
	case 0xFC58: // HOME
		m.clearScreen()
		cpu.A, cpu.Y = m.mem[rowAddress], 0
	case 0xFC42: // CLREOP
		m.clearBelow()
		m.Spend(m.share(m.variant.homeCost, m.mem[cursorRow]))
		cpu.A, cpu.Y = m.mem[rowAddress], 0
	case 0xFC9C: // CLREOL
		m.clearRight()
		m.Spend(m.share(m.variant.scrollCost, m.mem[windowBottom]))
		cpu.A, cpu.Y = blank, m.mem[windowWidth]
	case 0xFC22: // VTAB
		m.useRow(m.mem[cursorRow])
		cpu.A = m.mem[rowAddress]
	case 0xFC1A: // UP
		m.up()
	case 0xFC66: // LF
		m.down()
	case 0xFC10: // BS
		m.left()
	case 0xFBF4: // ADVANCE
		m.right()
	case 0xFC62: // CR
		m.newLine()
	case 0xFE80: // SETINV
		m.mem[characterMask], cpu.Y = inverseMask, inverseMask
	case 0xFE84: // SETNORM
		m.mem[characterMask], cpu.Y = normalMask, normalMask
	case 0xFB39: // SETTXT
		m.showText()
	default:
		return false
	}
	return true
}

func (m *computer) kernelRoutine(address uint16) (found bool) {
	cpu := &m.cpu
	switch address {
	case inputEntry:
		cpu.A, cpu.Y = cpu.Result(byte(m.readKey().Code)|0x80), m.mem[cursorColumn]
	case keyboardEntry:
		cpu.A = cpu.Result(byte(m.waitForKey().Code) | 0x80)
	case 0xFD6A: // GETLN
		m.lineToBuffer()
	case 0xFCA8: // WAIT
		m.Spend(delay(cpu.A))
		cpu.A = cpu.Result(0)
		cpu.SetFlag(mos6502.Carry, true)
	case 0xFE2C: // MOVE
		m.eachInRange(uint16(cpu.Y), func(from, to uint16) { bus{m}.Write(to, bus{m}.Read(from)) })
		cpu.SetFlag(mos6502.Carry, true)
	case 0xFB1E: // PREAD
		cpu.Y = m.readPaddle(cpu.X)
	case 0xFE89: // SETKBD
		m.selectInput(0)
	case 0xFE93: // SETVID
		m.selectOutput(0)
	case 0xFF58: // IORTS, which only returns
	case 0xFECD: // WRITE
		m.writeRange()
	case 0xFEFD: // READ
		m.readRange()
	case noUSREntry:
		basic.Raise(microsoft.IllegalQuantity, "USR has no machine code yet; POKE its address into 11 and 12")
	default:
		return m.leavingRoutine(address)
	}
	return true
}

func (m *computer) lineToBuffer() {
	line := m.readLine(&m.answers)
	for i, c := range append(line, carriageReturn) {
		m.mem[lineBuffer+i] = c | 0x80
	}
	m.cpu.A, m.cpu.X = carriageReturn|0x80, byte(len(line))
}

// leavingRoutine is for those that never return.
func (m *computer) leavingRoutine(address uint16) (found bool) {
	switch address {
	case brkEntry:
		m.put(fmt.Sprintf("\r!BREAK AT $%04X", m.word(breakAddress)-2))
		chassis.Transfer(m.monitor)
	case 0xFF59, 0xFF65: // OLDRST and MON
		m.put("\a")
		chassis.Transfer(m.monitor)
	case 0xFF69: // MONZ
		chassis.Transfer(m.monitor)
	case coldEntry:
		m.coldStart()
		chassis.Transfer(m.warmStart)
	case warmEntry:
		chassis.Transfer(m.warmStart)
	}
	return false
}

// eachInRange steps the kernel's pointers over a range, which has at least its first byte.
func (m *computer) eachInRange(offset uint16, do func(from, to uint16)) {
	for last := false; !last; m.Checkpoint() {
		from, to := m.word(rangeStart), m.word(rangeTarget)
		do(from+offset, to+offset)
		last = from >= m.word(rangeEnd)
		m.setWord(rangeStart, from+1)
		m.setWord(rangeTarget, to+1)
		m.Spend(rangeCost)
	}
}

// laserRoutine is the firmware that only the Laser has at these addresses.
func (m *computer) laserRoutine(address uint16) (found bool) {
	switch address {
	case 0xF806:
		m.setWidth(40)
	case 0xF809:
		m.setWidth(80)
	case 0xF80C:
		m.writeChip(m.cpu.A)
	default:
		return false
	}
	return true
}
