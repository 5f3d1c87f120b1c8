// Package microsoft is what the Microsoft BASICs have in common: tokenized
// lines, variables and strings laid out in the machine's memory, and the
// statements and functions that need no particular hardware.
//
// A machine describes itself in a Model, and lists the words that it has: those
// of Interpreter.Words and its own.
package microsoft

import (
	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/basic/number"
)

// Memory is BASIC's 64K. The zeros after it end any text that runs off the top.
type Memory [0x10000 + 0x100]byte

// Model is what differs from one machine to the next.
type Model struct {
	Format  *number.Format
	Hertz   int
	Memory  *Memory
	Layout  Layout
	Costs   Costs
	Console Console
	// TightPrefixes makes negation and NOT bind before every other operator.
	TightPrefixes bool
}

// Layout gives the addresses at which the firmware keeps its state.
type Layout struct {
	// Pointers, low byte first. Variables, Arrays and Free follow one another.
	Program, ProgramEnd, Variables, Arrays, Free, Strings, Top uint16
	// Data points just past the last item read.
	Data uint16
	// Line numbers.
	Line, DataLine, ErrorLine uint16
	// Trapping has bit 7 set while ONERR is armed.
	Trapping, ErrorCode uint16
	// Temporaries has room for three string descriptors, and Buffer for a typed line.
	Temporaries, Buffer uint16
}

// Costs is the time taken by what is not a word.
type Costs struct {
	Statement, NewLine, Skip                  basic.Cycles // Skip is for a character passed over
	VariablePassed, LinePassed, LineDigit     basic.Cycles // in a search
	Literal, Digit, Decimal, StringLiteral    basic.Cycles // beyond what a variable takes
	Parentheses, Element, Subscript, Integer  basic.Cycles
	Assignment, Negation, Field               basic.Cycles // Field is an item of INPUT, READ or GET
	StringAssignment, StringOperator          basic.Cycles // beyond the same for numbers
	NamedNext, Item, NumberText, ArrayElement basic.Cycles // ArrayElement is for DIM to clear one
	Collection                                basic.Cycles // for each descriptor, once for each live string
	Creation, Allocation, Byte                basic.Cycles // of a variable, of a string, and for each byte moved
	TimesTen, MultiplierByte                  basic.Cycles // MultiplierByte is for each that is not zero
	NameCharacter                             basic.Cycles // for each after the first
	Argument                                  basic.Cycles // an optional one
}

// Console is the machine's screen and keyboard, as BASIC uses them.
type Console interface {
	Print(c byte)
	// NextZone is a comma in PRINT, and Tab is TAB(column).
	NextZone()
	Tab(column int)
	// Fold is called wherever LIST may start a new row.
	Fold()
	// Trace announces a statement under TRON.
	Trace(line int)
	// ReadLine and ReadKey wait. Only ReadLine echoes.
	ReadLine() []byte
	ReadKey() byte
}

// Interpreter is one machine's BASIC.
type Interpreter struct {
	*basic.Engine
	dialect basic.Dialect
	model   Model
	mem     *Memory
	layout  Layout
	console Console

	symbols
	catalogue
	tap         *inspect.Tap
	answer      inspect.Value // to the last inquiry
	temporaries int           // strings that an expression is holding
	live        []int         // the collector's list, kept for its room
	guests      []guest
	fence       int // no guest lies above it

	nesting  int     // of parentheses, while compiling
	clauseAt int     // where the statement being compiled starts, after any THEN
	calls    int     // of defined functions, while running
	result   float64 // of the last of those
	tracing  bool
	input    int // where INPUT or READ has got to
	outcome  *Report
	blame    *int // the line for an error, if not the one running
	resume   *basic.Position
	broken   bool // resume follows STOP or BREAK, not END
	trap     trap
	scratch  []byte
	revision int
}

// New returns an interpreter that has no words and no program yet. See Learn and ColdStart.
func New(model Model) *Interpreter {
	in := &Interpreter{model: model, mem: model.Memory, layout: model.Layout, console: model.Console}
	in.dialect = basic.Dialect{
		Format: model.Format, Blank: ' ', True: 1,
		Stack:     basic.StackRules{Limit: 168, LoopSize: 18, CallSize: 7, Full: stackFull},
		Statement: in.statement,
		Operand:   in.operand,
	}
	in.Engine = basic.NewEngine(&in.dialect, model.Hertz)
	in.tap = inspect.NewTap(in.Engine, in.Value)
	return in
}

// Learn sets the word table. The first word's token is 128, and a word with no name leaves a gap.
func (in *Interpreter) Learn(words []basic.Word) {
	copy(in.dialect.Words[firstToken:], words)
}

// ColdStart gives BASIC the memory between two addresses, with no program in it.
func (in *Interpreter) ColdStart(bottom, top int) {
	in.symbols = newSymbols()
	in.mem[bottom] = 0
	in.setWord(in.layout.Program, bottom+1)
	in.setWord(in.layout.Top, top)
	in.erase(0)
}

func (in *Interpreter) word(at uint16) int { return int(in.mem[at]) | int(in.mem[int(at)+1])<<8 }

func (in *Interpreter) setWord(at uint16, value int) {
	in.mem[at], in.mem[int(at)+1] = byte(value), byte(value>>8)
}

// move copies the bytes from one address up to another, if the pointers are in order.
func (in *Interpreter) move(to, from, end int) {
	if from < end {
		copy(in.mem[to:0x10000], in.mem[from:end])
	}
}
