package z80

const (
	bitPrefix      = 0xCB
	extendedPrefix = 0xED
	ixPrefix       = 0xDD
	iyPrefix       = 0xFD
)

// prefixed runs the instruction that follows a prefix, and gives the T-states of both.
func (c *CPU) prefixed(prefix opcode) int {
	switch prefix {
	case ixPrefix:
		return c.indexed(&c.IX)
	case iyPrefix:
		return c.indexed(&c.IY)
	}
	c.refresh()
	if prefix == bitPrefix {
		return c.execute(c.sets.bits, opcode(c.fetch()))
	}
	return c.execute(c.sets.extended, opcode(c.fetch()))
}

// indexed runs an instruction with (IX+d) for its (HL) or, if it has none, with IX for HL.
func (c *CPU) indexed(index *uint16) int {
	const prefixStates, offsetStates = 4, 8
	op := opcode(c.Bus.Read(c.PC))
	if op == ixPrefix || op == iyPrefix || op == extendedPrefix {
		return prefixStates // the later prefix wins, in a step of its own, so that every step ends
	}
	c.PC++
	c.refresh()
	switch {
	case op == bitPrefix:
		c.at = *index + c.fetchOffset()
		return offsetStates + c.indexedBits(opcode(c.fetch()))
	case op.usesMemory():
		c.at = *index + c.fetchOffset()
		if op == 0x36 { // LD (IX+d),n fetches n while it adds
			c.extra = -3
		}
		return prefixStates + offsetStates + c.execute(c.sets.z80, op)
	case op == 0xEB || op == 0xD9: // EX DE,HL and EXX ignore the prefix
		return prefixStates + c.execute(c.sets.z80, op)
	}
	c.SetHL(exchange(index, c.HL()))
	states := c.execute(c.sets.z80, op)
	c.SetHL(exchange(index, c.HL()))
	return prefixStates + states
}

// usesMemory tells whether an unprefixed instruction has (HL) as an operand.
func (op opcode) usesMemory() bool {
	switch op.x() {
	case 0:
		return op.y() == memory && op.z() >= 4 && op.z() <= 6
	case 1:
		return (op.y() == memory) != (op.z() == memory) // both would be HALT
	case 2:
		return op.z() == memory
	}
	return false
}
