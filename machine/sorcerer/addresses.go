package sorcerer

import (
	"encoding/binary"

	"cathode/machine/internal/microsoft"
)

// BASIC's own variables, and the scraps of code that it keeps in RAM.
const (
	warmJump       = 0x100
	usrJump        = 0x103
	outCode        = 0x106 // OUT (port),A and RET
	randomCounters = 0x117
	lastRandom     = 0x13A
	inCode         = 0x13E // IN A,(port) and RET
	nulls          = 0x141 // one more than NULL was given
	lineWidth      = 0x142
	lastZone       = 0x143
	silenced       = 0x144 // by CTRL O
	printColumn    = 0x18E
	accumulator    = 0x1BF
	programBottom  = 0x1D4
)

// The monitor's stack and variables, at the top of RAM.
const (
	monitorBottom   = 0x7F00
	monitorWorkArea = 0x7F91
	characterDelay  = 0x7FCF
	outputVector    = 0x7FD0
	inputVector     = 0x7FD2
	monitorPrompt   = 0x7FD5
	underCursor     = 0x7FF8
	cursorRow       = 0x7FF9 // times the width
	cursorColumn    = 0x7FFB
)

// The map of memory.
const (
	ramEnd = 0x8000
	// lineBuffer is where the bus finds nothing, since the original's holds too few characters and has no guard.
	lineBuffer    = 0x8100
	firmwareStart = 0xC000
	videoRAM      = 0xF000 // starts with the address of the top of RAM
	screenStart   = 0xF080
	shapesStart   = 0xF800
	shapesInRAM   = 0xFC00
)

var layout = microsoft.Layout{
	Program: 0x149, ProgramEnd: 0x1B7, Variables: 0x1B7, Arrays: 0x1B9, Free: 0x1BB,
	Floor: 0x145, Strings: 0x1A6, Top: 0x192,
	Data: 0x1BD, Line: 0x147, DataLine: 0x1AA, Temporaries: 0x196, Buffer: lineBuffer,
}

const longestLine = 250

var rules = microsoft.Rules{
	LongestLine: longestLine, LastLine: 65529, KeepsBlanks: true, TypedTokens: true, StrictDelete: true,
	True: -1, PlainComparands: true, SignBlank: true, MissingOperands: true, ReturnEndsTyped: true, StringSpace: 50,
	GotoIsThen: true, LooseCounters: true,
	Stack: microsoft.Stack{
		Limit: ramEnd, Loop: 16, Call: 5, Operator: 10, Prefix: 6, Parentheses: 6, Function: 10, Formula: 16, Assignment: 4,
		DeepestNesting: longestLine, DeepestCalls: 1000,
	},
	Records: microsoft.Records{
		NameReversed: true, DescriptorSize: 4, StringSkew: 1, Uncounted: 4,
		Counts: binary.LittleEndian, OversizeError: microsoft.BadSubscript,
	},
}

// word and setWord are for the firmware's own variables, which are never among BASIC's.
func (m *computer) word(at uint16) uint16    { return binary.LittleEndian.Uint16(m.mem[at:]) }
func (m *computer) setWord(at, value uint16) { binary.LittleEndian.PutUint16(m.mem[at:], value) }
