// Package z80 is the Zilog Z80 and the Intel 8080 that it grew from: every
// instruction, undocumented ones too, with flags and T-states but no interrupts.
package z80

// Bus is the memory and devices that the processor addresses. A port is all
// sixteen address lines: most devices look only at the low eight.
type Bus interface {
	Read(address uint16) byte
	Write(address uint16, value byte)
	In(port uint16) byte
	Out(port uint16, value byte)
}

// The flags in F. An 8080 has no Subtract, flag3 or flag5: what F holds there means nothing.
const (
	Carry = 1 << iota
	Subtract
	Parity
	flag3
	HalfCarry
	flag5
	Zero
	Sign

	Overflow = Parity // what the same bit means after a Z80's arithmetic
)

// CPU is a processor's registers, and its bus.
type CPU struct {
	PC, SP, IX, IY         uint16
	A, F, B, C, D, E, H, L byte
	I, R                   byte
	IM                     byte // the interrupt mode
	IFF                    bool // interrupts are enabled; as none comes, the two flip-flops never differ
	Halted                 bool // HALT has run and PC is past it; Step idles until this is cleared
	Intel8080              bool
	Bus                    Bus

	sets      *instructionSets
	alternate struct{ af, bc, de, hl uint16 }
	at        uint16 // where the running instruction's (HL) or (IX+d) is
	extra     int    // T-states that the running instruction takes beyond its least
}

// Step runs one instruction, or one round of a repeating one, and gives the T-states that it took.
func (c *CPU) Step() int {
	if c.Halted {
		c.refresh()
		return 4
	}
	if c.sets == nil {
		c.sets = allSets()
	}
	set := c.sets.z80
	if c.Intel8080 {
		set = c.sets.intel
	}
	c.at, c.extra = c.HL(), 0
	c.refresh()
	op := opcode(c.fetch())
	if set[op].run == nil {
		return c.prefixed(op)
	}
	return c.execute(set, op)
}

// Call does what CALL does, for a subroutine that is to return to a given address.
func (c *CPU) Call(subroutine, back uint16) {
	c.Push(back)
	c.PC = subroutine
}

// Return does what RET does.
func (c *CPU) Return() { c.PC = c.Pop() }

// Push puts a word on the stack.
func (c *CPU) Push(value uint16) {
	c.SP -= 2
	c.Bus.Write(c.SP+1, high(value))
	c.Bus.Write(c.SP, byte(value))
}

// Pop takes a word off the stack.
func (c *CPU) Pop() uint16 {
	c.SP += 2
	return c.readWord(c.SP - 2)
}

func (c *CPU) execute(set *instructionSet, op opcode) int {
	set[op].run(c, op)
	return set[op].states + c.extra
}

// refresh counts the fetch of an opcode in the low seven bits of R.
func (c *CPU) refresh() { c.R = c.R&0x80 | (c.R+1)&0x7F }

func (c *CPU) fetch() byte {
	c.PC++
	return c.Bus.Read(c.PC - 1)
}

func (c *CPU) fetchWord() uint16 {
	c.PC += 2
	return c.readWord(c.PC - 2)
}

func (c *CPU) fetchOffset() uint16 { return uint16(int8(c.fetch())) }

func (c *CPU) readWord(address uint16) uint16 {
	low := c.Bus.Read(address)
	return word(c.Bus.Read(address+1), low)
}

func (c *CPU) writeWord(address, value uint16) {
	c.Bus.Write(address, byte(value))
	c.Bus.Write(address+1, high(value))
}
