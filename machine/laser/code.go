package laser

import (
	"encoding/binary"
	"fmt"
	"math"

	"cathode/basic"
	"cathode/machine/internal/microsoft"
)

// Running machine code.

const (
	// returnEntry is the place in the firmware that every call returns to.
	returnEntry = 0xD823
	stackTop    = 0xF6
	// reconnectDisk is what programs CALL after they change a vector. Our disk commands stay connected.
	reconnectDisk = 0x3EA
	// deepestNesting is how many calls through the vectors would fill the 6502's stack.
	deepestNesting = 64
)

// run runs a subroutine, with the registers as they are.
func (m *computer) run(address uint16) {
	if m.nesting == 0 {
		m.cpu.S = stackTop
	}
	m.nesting++
	defer func(pc uint16) { m.nesting, m.cpu.PC = m.nesting-1, pc }(m.cpu.PC)
	if m.nesting > deepestNesting {
		basic.Raise(microsoft.OutOfMemory, "machine code behind the input or output vector keeps calling itself")
	}
	for m.cpu.Call(address, returnEntry); m.cpu.PC != returnEntry; m.Checkpoint() {
		if home, elsewhere := m.resolve(m.cpu.PC); home >= firmwareStart && elsewhere == nil {
			m.enterFirmware(home)
		} else if cycles := m.cpu.Step(); cycles > 0 {
			m.Spend(basic.Cycles(cycles))
		} else {
			basic.Raise(microsoft.Unsupported, fmt.Sprintf(
				"machine code reached $%04X, where $%02X is not an instruction of the 6502", m.cpu.PC, m.Peek(m.cpu.PC)))
		}
	}
}

// hook calls what a vector points at with a byte in A, and gives A back. The caller's registers are kept.
func (m *computer) hook(vector uint16, a byte) byte {
	if vector == printerEntry {
		m.printAndShow(a)
		return a
	}
	kept := m.cpu
	m.cpu.A, m.cpu.Y = a, m.mem[cursorColumn]
	m.run(vector)
	a, m.cpu = m.cpu.A, kept
	return a
}

func (m *computer) call(c *basic.Compiler) {
	address := m.Number(c)
	c.Do(func() { m.callFromBASIC(microsoft.Address(*address)) })
}

// callFromBASIC leaves the address in the registers, as the firmware's conversion of it does.
func (m *computer) callFromBASIC(address uint16) {
	if address == reconnectDisk && m.mem[address] == 0 {
		return
	}
	m.cpu.A, m.cpu.Y = byte(address>>8), byte(address)
	m.cpu.X, m.cpu.P = accumulator, 0
	m.run(address)
}

func (m *computer) ampersand(c *basic.Compiler) { c.Do(func() { m.callFromBASIC(ampersandVector) }) }

// usr passes a number both ways in the firmware's accumulator.
func (m *computer) usr(x float64) float64 {
	const exponentBias, mantissaBits = 128, 40 // with the rounding byte
	number := m.mem[accumulator:][:6]
	fraction, exponent := math.Frexp(math.Abs(x))
	mantissa := uint64(math.Ldexp(fraction, mantissaBits))
	number[0] = 0
	if x != 0 {
		number[0] = byte(exponent + exponentBias)
	}
	binary.BigEndian.PutUint32(number[1:], uint32(mantissa>>8))
	number[5] = highBit(x < 0)
	m.mem[roundingByte] = byte(mantissa)

	m.callFromBASIC(usrVector)

	mantissa = uint64(binary.BigEndian.Uint32(number[1:]))<<8 | uint64(m.mem[roundingByte])
	x = math.Ldexp(float64(mantissa), int(number[0])-exponentBias-mantissaBits)
	switch {
	case number[0] == 0 || x < 0x1p-128:
		return 0
	case number[5]&0x80 != 0:
		return -x
	}
	return x
}
