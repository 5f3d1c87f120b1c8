// Package mos6502 is the NMOS 6502: every documented instruction, decimal mode and cycle counts.
package mos6502

// Bus is the memory and devices that the processor addresses.
type Bus interface {
	Read(address uint16) byte
	Write(address uint16, value byte)
}

// The flags in P.
const (
	Carry = 1 << iota
	Zero
	Interrupt
	Decimal
	Break
	unused
	Overflow
	Negative
)

const (
	stackPage   = 0x100
	breakVector = 0xFFFE
)

// CPU is a processor's registers, and its bus.
type CPU struct {
	PC            uint16
	A, X, Y, S, P byte
	Bus           Bus

	table *table
	extra int // cycles that the running instruction takes beyond its least
}

// Step runs one instruction and gives the cycles that it took. For an
// undocumented one it does nothing, and gives 0.
func (c *CPU) Step() int {
	if c.table == nil {
		c.table = instructions()
	}
	in := &c.table[c.Bus.Read(c.PC)]
	if in.run == nil {
		return 0
	}
	c.PC++
	c.extra = 0
	in.run(c, c.address(in))
	return in.cycles + c.extra
}

// Call does what JSR does, for a subroutine that is to return to a given address.
func (c *CPU) Call(subroutine, back uint16) {
	c.pushWord(back - 1)
	c.PC = subroutine
}

// Return does what RTS does.
func (c *CPU) Return() { c.PC = c.pullWord() + 1 }

// ReturnFromInterrupt does what RTI does.
func (c *CPU) ReturnFromInterrupt() {
	c.pullFlags()
	c.PC = c.pullWord()
}

func (c *CPU) fetch() byte {
	c.PC++
	return c.Bus.Read(c.PC - 1)
}

func (c *CPU) fetchWord() uint16 {
	low := c.fetch()
	return uint16(c.fetch())<<8 | uint16(low)
}

// pointer reads an address. The second byte comes from the same page as the first.
func (c *CPU) pointer(at uint16) uint16 {
	low := c.Bus.Read(at)
	return uint16(c.Bus.Read(at&0xFF00|(at+1)&0xFF))<<8 | uint16(low)
}

func (c *CPU) address(in *instruction) uint16 {
	switch in.mode {
	case immediate:
		c.PC++
		return c.PC - 1
	case zeroPage:
		return uint16(c.fetch())
	case zeroPageX:
		return uint16(c.fetch() + c.X)
	case zeroPageY:
		return uint16(c.fetch() + c.Y)
	case absolute:
		return c.fetchWord()
	case absoluteX:
		return c.indexed(in, c.fetchWord(), c.X)
	case absoluteY:
		return c.indexed(in, c.fetchWord(), c.Y)
	case indirect:
		return c.pointer(c.fetchWord())
	case indirectX:
		return c.pointer(uint16(c.fetch() + c.X))
	case indirectY:
		return c.indexed(in, c.pointer(uint16(c.fetch())), c.Y)
	case relative:
		offset := int8(c.fetch())
		return c.PC + uint16(offset)
	}
	return 0
}

func (c *CPU) indexed(in *instruction, base uint16, index byte) uint16 {
	address := base + uint16(index)
	if in.paysForPage && address>>8 != base>>8 {
		c.extra++
	}
	return address
}

func (c *CPU) push(value byte) {
	c.Bus.Write(stackPage|uint16(c.S), value)
	c.S--
}

func (c *CPU) pull() byte {
	c.S++
	return c.Bus.Read(stackPage | uint16(c.S))
}

func (c *CPU) pushWord(value uint16) {
	c.push(byte(value >> 8))
	c.push(byte(value))
}

func (c *CPU) pullWord() uint16 {
	low := c.pull()
	return uint16(c.pull())<<8 | uint16(low)
}

func (c *CPU) pushFlags() { c.push(c.P | Break | unused) }
func (c *CPU) pullFlags() { c.P = c.pull()&^Break | unused }
