package sorcerer

import (
	"fmt"

	"cathode/basic"
	"cathode/basic/microsoft"
	"cathode/basic/number/mbf32"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/z80"
)

// The firmware's entry points that have a use here.
const (
	basicCold      = 0xC000
	basicWarm      = 0xC06B
	noUSREntry     = 0xC7E5
	returnEntry    = 0xC800 // is where every call of ours comes back to
	keyboardEntry  = 0xE018
	parallelDriver = 0xE77F
	printerDriver  = 0xE993
	videoDriver    = 0xE9F0
	keyboardDriver = 0xEB1C
)

// deepestNesting stops code behind a vector that calls the vector.
const deepestNesting = 64

func (m *computer) setVectors() {
	const jp, out, in, ret = 0xC3, 0xD3, 0xDB, 0xC9
	m.mem[warmJump], m.mem[usrJump] = jp, jp
	m.setWord(warmJump+1, basicWarm)
	m.setWord(usrJump+1, noUSREntry)
	copy(m.mem[outCode:], []byte{out, 0, ret})
	copy(m.mem[inCode:], []byte{in, 0, ret})
}

// run runs a subroutine, with the registers as they are.
func (m *computer) run(address uint16) {
	const heldByBASIC = 16
	cpu := &m.cpu
	if m.nesting == 0 {
		cpu.SP = uint16(m.StackPointer() - heldByBASIC)
		if m.Activity == machine.InMonitor {
			cpu.SP = monitorWorkArea - 1
		}
	}
	m.nesting++
	defer func() { m.nesting, cpu.Halted = m.nesting-1, false }()
	if m.nesting > deepestNesting {
		basic.Raise(microsoft.OutOfMemory, "machine code behind the input or output vector keeps calling itself")
	}
	for cpu.Call(address, returnEntry); cpu.PC != returnEntry; m.Checkpoint() {
		if firmwareStart <= cpu.PC && cpu.PC < videoRAM {
			m.enterFirmware(cpu.PC)
		} else if m.Spend(basic.Cycles(cpu.Step())); cpu.Halted {
			basic.Raise(microsoft.Unsupported, fmt.Sprintf("machine code reached a HALT at %04X, and nothing would wake it", cpu.PC-1))
		}
	}
}

// hook calls a routine with a byte in A, and gives A back. The caller's registers are kept.
func (m *computer) hook(address uint16, a byte) byte {
	if m.drive(address, a) {
		return a
	}
	kept := m.cpu
	m.cpu.A = a
	m.run(address)
	a, m.cpu = m.cpu.A, kept
	return a
}

// usr passes a number both ways in the firmware's accumulator.
func (m *computer) usr(x float64) float64 {
	mbf32.Encode(m.mem[accumulator:], x)
	m.run(usrJump)
	return mbf32.Decode(m.mem[accumulator:])
}

// drive gives a character to the output driver at an address, if there is one.
func (m *computer) drive(address uint16, c byte) (found bool) {
	switch address {
	case 0xE01B, videoDriver:
		m.show(c)
	case printerDriver:
		m.show(c)
		m.printOnPaper(c)
	case 0xE021, parallelDriver:
		m.printOnPaper(c)
	default:
		return false
	}
	return true
}

// enterFirmware does what the code at an address would, up to its RET or its jump elsewhere.
func (m *computer) enterFirmware(address uint16) {
	m.Spend(callCost)
	if address == 0xE009 {
		m.cpu.PC = m.word(inputVector)
		return
	}
	if !m.drive(address, m.cpu.A) && !m.monitorRoutine(address) {
		m.leave(address)
	}
	m.cpu.Return()
}

// answer leaves a byte in A, and Z set if it is zero.
func (m *computer) answer(a byte) {
	m.cpu.A, m.cpu.F = a, a&z80.Sign
	if a == 0 {
		m.cpu.F = z80.Zero
	}
}

func (m *computer) monitorRoutine(address uint16) (found bool) {
	cpu := &m.cpu
	switch address {
	case keyboardEntry, keyboardDriver:
		m.answer(m.pollKey())
	case 0xE015:
		m.answer(0)
		if m.heldKey() == escape {
			m.answer(escape)
		}
	case 0xE00C:
		m.send(cpu.A)
	case 0xE1A2:
		cpu.IY = monitorWorkArea
	case 0xE9E8:
		m.hideCursor()
	case 0xE9CC:
		m.showCursor()
	case 0xE1BA:
		m.sendMessage()
	case 0xE205:
		m.sendText(newLine)
	case 0xE1E8:
		m.sendText(fmt.Sprintf("%04X", cpu.DE()))
	case 0xE1ED:
		m.sendText(fmt.Sprintf("%02X", cpu.A))
	default:
		return m.tapeRoutine(address)
	}
	return true
}

// sendMessage prints the text at HL, and leaves that just past its end.
func (m *computer) sendMessage() {
	for ; ; m.Checkpoint() {
		c := m.Peek(m.cpu.HL())
		m.cpu.SetHL(m.cpu.HL() + 1)
		if c == 0 {
			m.answer(0)
			return
		}
		m.send(c)
		if c == carriageReturn {
			m.send(lineFeed)
		}
	}
}

// leave is for the routines that never return.
func (m *computer) leave(address uint16) {
	switch address {
	case 0xE000:
		m.resetMonitor()
		chassis.Transfer(m.monitor)
	case 0xE003:
		chassis.Transfer(m.monitor)
	case basicCold, 0xDFFD:
		chassis.Transfer(m.restart)
	case basicWarm, 0xDFFA:
		chassis.Transfer(m.warmStart)
	case noUSREntry:
		basic.Raise(microsoft.IllegalQuantity, "USR has no machine code yet; POKE its address into 260 and 261")
	case 0xE01E:
		basic.Raise(microsoft.Unsupported, "the monitor's routine at E01E waits for the parallel port, where nothing is sending")
	}
	basic.Raise(microsoft.Unsupported, fmt.Sprintf("there is no firmware routine at %04X in cathode, which runs without the ROM", address))
}

// restart is BASIC's cold start, which forgets the program.
func (m *computer) restart() {
	m.coldStart()
	m.sayLine("")
	m.showBanner()
	m.warmStart()
}
