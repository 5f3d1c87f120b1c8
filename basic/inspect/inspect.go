// Package inspect is a debugger's window on a program, whatever its dialect.
package inspect

import (
	"strconv"
	"strings"

	"cathode/basic"
	"cathode/basic/number"
)

// Inspector shows a program and its state. It is for use between slices, or
// from a Probe. Only Assign changes anything that the program could notice.
type Inspector interface {
	Lines() []Line
	// Here is the statement that is running, or that ran last.
	Here() basic.Position
	// Stack gives the open loops and subroutines, outermost first.
	Stack() []Frame

	// Variables gives those that have been set, and then the arrays.
	Variables() []Variable
	// Value is false if there is no such variable or element now.
	Value(of Place) (Value, bool)
	// Assign takes an expression for a number, and the text itself for a string.
	Assign(to Place, text string) error
	// Evaluate works out an expression on a copy of the machine.
	Evaluate(expression string) (Value, error)

	SetProbe(Probe)
}

// Probe is told of each statement of the program as it runs. The zero Probe is none, and costs nothing.
type Probe struct {
	// Always has it told of every statement, and TakesTrace of those that TRON
	// would show, which then stay off the screen.
	Always, TakesTrace bool
	// Before has the machine yield with basic.Paused if it returns true. calls counts the open subroutines.
	Before func(s *Statement, calls int) (pause bool)
	// Assigned follows the statement that did it.
	Assigned func(Place, Value)
	// Cleared is called when RUN or an edit forgets the variables.
	Cleared func()
}

// Statement is a statement that is about to run.
type Statement struct {
	basic.Position
	Text        string
	FirstOfLine bool
	Traced      bool // TRON is on
}

// Line is a line of the program.
type Line struct {
	Number int
	// Text starts with the number. Marks has one for each of its characters.
	Text  string
	Marks []Mark
}

// Mark says what a character of a line belongs to.
type Mark struct {
	Kind Kind
	// Statement is the At of its statement's position.
	Statement int
}

// Kind is a part of speech.
type Kind uint8

// The kinds of text in a line.
const (
	Plain Kind = iota
	LineNumber
	Keyword
	Literal
	Remark
)

// Frame is an open loop or subroutine.
type Frame struct {
	// Line is where NEXT or RETURN will lead, or basic.Direct.
	Line int
	// Loop is a loop's counter, limit and step. It is empty for a subroutine.
	Loop string
	// Function is the name of a defined function, if it is one that was called.
	Function string
}

// Variable is a variable or an array.
type Variable struct {
	// Key is the name as the machine knows it, which is never that of another.
	Key string
	// Spellings are the names that the program has for it. There is at least one.
	Spellings []string
	// Counts has an array's number of elements for each subscript.
	Counts []int
	// Origin is the lowest subscript.
	Origin int
}

// Length is the number of elements in an array, or 1.
func (v *Variable) Length() int {
	length := 1
	for _, n := range v.Counts {
		length *= n
	}
	return length
}

// Place is a variable, or an element counted with the first subscript running fastest.
type Place struct {
	*Variable
	Index int
}

func (p Place) String() string {
	if len(p.Counts) == 0 {
		return p.Spellings[0]
	}
	var subscripts []string
	for _, n := range p.Counts {
		subscripts = append(subscripts, strconv.Itoa(p.Origin+p.Index%n))
		p.Index /= n
	}
	return p.Spellings[0] + "(" + strings.Join(subscripts, ",") + ")"
}

// Value is a number or a string. Values can be compared with ==.
type Value struct {
	Number float64
	Text   string // always printable
	// Format is what prints the number. It is nil for a string.
	Format *number.Format
}

// True is what IF would make of it.
func (v Value) True() bool { return v.Number != 0 || v.Text != "" }

func (v Value) String() string {
	if v.Format == nil {
		return `"` + v.Text + `"`
	}
	return string(v.Format.Append(nil, v.Number))
}
