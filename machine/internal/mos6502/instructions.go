package mos6502

import "sync"

type mode uint8

const (
	implied mode = iota
	immediate
	zeroPage
	zeroPageX
	zeroPageY
	absolute
	absoluteX
	absoluteY
	indirect
	indirectX
	indirectY
	relative
)

type instruction struct {
	run         func(c *CPU, address uint16)
	cycles      int
	mode        mode
	paysForPage bool // a cycle more if the index carries into the next page
}

// opcodes gives one operation's opcode for each mode that it has.
type opcodes map[mode]byte

// readCycles is how long it takes to read an operand. Writing and modifying follow from it.
var readCycles = [...]int{
	immediate: 2, zeroPage: 3, zeroPageX: 4, zeroPageY: 4,
	absolute: 4, absoluteX: 4, absoluteY: 4, indirectX: 6, indirectY: 5,
}

// writeCycles always includes the cycle for a carry into the next page.
func writeCycles(m mode) int {
	if m == absoluteX || m == absoluteY || m == indirectY {
		return readCycles[m] + 1
	}
	return readCycles[m]
}

type table [256]instruction

// instructions waits for the first to be run, since most programs run none.
var instructions = sync.OnceValue(newTable)

func newTable() *table {
	t := new(table)
	t.addOperandUsers()
	t.addFlow()
	t.addImplied()
	return t
}

func (t *table) reads(codes opcodes, use func(c *CPU, value byte)) {
	for m, code := range codes {
		t[code] = instruction{func(c *CPU, at uint16) { use(c, c.Bus.Read(at)) }, readCycles[m], m, true}
	}
}

func (t *table) writes(codes opcodes, value func(c *CPU) byte) {
	for m, code := range codes {
		t[code] = instruction{func(c *CPU, at uint16) { c.Bus.Write(at, value(c)) }, writeCycles(m), m, false}
	}
}

// modifies takes the opcode for the zero page, from which the others follow.
func (t *table) modifies(code byte, change func(c *CPU, value byte) byte) {
	for m, code := range (opcodes{zeroPage: code, absolute: code + 8, zeroPageX: code + 16, absoluteX: code + 24}) {
		t[code] = instruction{func(c *CPU, at uint16) { c.Bus.Write(at, change(c, c.Bus.Read(at))) }, writeCycles(m) + 2, m, false}
	}
}

func (t *table) implies(code byte, cycles int, do func(c *CPU)) {
	t[code] = instruction{run: func(c *CPU, _ uint16) { do(c) }, cycles: cycles}
}

// allModes gives the opcodes of an operation on the accumulator, from its first.
func allModes(code byte) opcodes {
	return opcodes{
		indirectX: code, zeroPage: code + 4, immediate: code + 8, absolute: code + 12,
		indirectY: code + 16, zeroPageX: code + 20, absoluteY: code + 24, absoluteX: code + 28,
	}
}

func (t *table) addOperandUsers() {
	t.reads(allModes(0x01), func(c *CPU, v byte) { c.A = c.Result(c.A | v) }) // ORA
	t.reads(allModes(0x21), func(c *CPU, v byte) { c.A = c.Result(c.A & v) }) // AND
	t.reads(allModes(0x41), func(c *CPU, v byte) { c.A = c.Result(c.A ^ v) }) // EOR
	t.reads(allModes(0x61), (*CPU).add)
	t.reads(allModes(0xA1), func(c *CPU, v byte) { c.A = c.Result(v) })
	t.reads(allModes(0xC1), func(c *CPU, v byte) { c.compare(c.A, v) })
	t.reads(allModes(0xE1), (*CPU).subtract)
	t.reads(opcodes{immediate: 0xA2, zeroPage: 0xA6, absolute: 0xAE, zeroPageY: 0xB6, absoluteY: 0xBE}, func(c *CPU, v byte) { c.X = c.Result(v) })
	t.reads(opcodes{immediate: 0xA0, zeroPage: 0xA4, absolute: 0xAC, zeroPageX: 0xB4, absoluteX: 0xBC}, func(c *CPU, v byte) { c.Y = c.Result(v) })
	t.reads(opcodes{immediate: 0xE0, zeroPage: 0xE4, absolute: 0xEC}, func(c *CPU, v byte) { c.compare(c.X, v) })
	t.reads(opcodes{immediate: 0xC0, zeroPage: 0xC4, absolute: 0xCC}, func(c *CPU, v byte) { c.compare(c.Y, v) })
	t.reads(opcodes{zeroPage: 0x24, absolute: 0x2C}, (*CPU).bit)

	storeA := allModes(0x81)
	delete(storeA, immediate)
	t.writes(storeA, func(c *CPU) byte { return c.A })
	t.writes(opcodes{zeroPage: 0x86, absolute: 0x8E, zeroPageY: 0x96}, func(c *CPU) byte { return c.X })
	t.writes(opcodes{zeroPage: 0x84, absolute: 0x8C, zeroPageX: 0x94}, func(c *CPU) byte { return c.Y })

	for i, shift := range []func(*CPU, byte) byte{(*CPU).shiftLeft, (*CPU).rotateLeft, (*CPU).shiftRight, (*CPU).rotateRight} {
		t.modifies(byte(i)<<5|0x06, shift)
		t.implies(byte(i)<<5|0x0A, 2, func(c *CPU) { c.A = shift(c, c.A) })
	}
	t.modifies(0xC6, (*CPU).decrement)
	t.modifies(0xE6, (*CPU).increment)
}

func (t *table) addFlow() {
	for i, flag := range []byte{Negative, Overflow, Carry, Zero} {
		t[i<<6|0x10] = branch(flag, 0)
		t[i<<6|0x30] = branch(flag, flag)
	}
	jump := func(c *CPU, to uint16) { c.PC = to }
	t[0x4C] = instruction{run: jump, cycles: 3, mode: absolute}
	t[0x6C] = instruction{run: jump, cycles: 5, mode: indirect}
	t[0x20] = instruction{run: func(c *CPU, to uint16) { c.Call(to, c.PC) }, cycles: 6, mode: absolute}
	t.implies(0x60, 6, (*CPU).Return)
	t.implies(0x40, 6, (*CPU).ReturnFromInterrupt)
	t.implies(0x00, 7, func(c *CPU) { // BRK
		c.pushWord(c.PC + 1)
		c.pushFlags()
		c.P |= Interrupt
		c.PC = c.pointer(breakVector)
	})
}

func branch(flag, when byte) instruction {
	return instruction{cycles: 2, mode: relative, run: func(c *CPU, to uint16) {
		if c.P&flag != when {
			return
		}
		c.extra++
		if to>>8 != c.PC>>8 {
			c.extra++
		}
		c.PC = to
	}}
}

func (t *table) addImplied() {
	t.implies(0x08, 3, (*CPU).pushFlags)
	t.implies(0x28, 4, (*CPU).pullFlags)
	t.implies(0x48, 3, func(c *CPU) { c.push(c.A) })
	t.implies(0x68, 4, func(c *CPU) { c.A = c.Result(c.pull()) })
	for code, do := range map[byte]func(c *CPU){
		0xAA: func(c *CPU) { c.X = c.Result(c.A) },
		0xA8: func(c *CPU) { c.Y = c.Result(c.A) },
		0x8A: func(c *CPU) { c.A = c.Result(c.X) },
		0x98: func(c *CPU) { c.A = c.Result(c.Y) },
		0xBA: func(c *CPU) { c.X = c.Result(c.S) },
		0x9A: func(c *CPU) { c.S = c.X },
		0xE8: func(c *CPU) { c.X = c.increment(c.X) },
		0xC8: func(c *CPU) { c.Y = c.increment(c.Y) },
		0xCA: func(c *CPU) { c.X = c.decrement(c.X) },
		0x88: func(c *CPU) { c.Y = c.decrement(c.Y) },
		0x18: func(c *CPU) { c.P &^= Carry },
		0x38: func(c *CPU) { c.P |= Carry },
		0x58: func(c *CPU) { c.P &^= Interrupt },
		0x78: func(c *CPU) { c.P |= Interrupt },
		0xD8: func(c *CPU) { c.P &^= Decimal },
		0xF8: func(c *CPU) { c.P |= Decimal },
		0xB8: func(c *CPU) { c.P &^= Overflow },
		0xEA: func(*CPU) {},
	} {
		t.implies(code, 2, do)
	}
}
