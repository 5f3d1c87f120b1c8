package northstar

import (
	"errors"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/machine/northstar/internal/bcd"
)

// The errors that ERRSET traps, with the numbers that it gives them.
const (
	badArgument = 1
	dimension   = 2
	outOfBounds = bcd.OutOfBounds
	wrongType   = 4
	badFormat   = 5
	lineNumber  = 6
	badFile     = 7
	divideZero  = 9
	syntax      = 10
	badRead     = 11
	badInput    = 12
	argMismatch = 13
	overflow    = 14
	tooLong     = 16

	lastTrapped = tooLong
)

// The other ways for a statement to end early.
const (
	cannotContinue = lastTrapped + 1 + iota
	controlStack
	doubleDef
	functionDef
	illegalDirect
	internalStack
	memoryFull
	missingNext
	noProgram
	unsupported // is cathode's own, for what it cannot do
	stopped
	retype // starts an INPUT again
)

var errorNames = [...]string{
	badArgument: "ARG", dimension: "DIMENSION", outOfBounds: "OUT OF BOUNDS", wrongType: "TYPE",
	badFormat: "FORMAT", lineNumber: "LINE NUMBER", badFile: "FILE", divideZero: "DIVIDE ZERO",
	syntax: "SYNTAX", badRead: "READ", badInput: "INPUT", argMismatch: "ARG MISMATCH", overflow: "NUMERIC OV",
	cannotContinue: "CONTINUE", controlStack: "CONTROL STACK", doubleDef: "DOUBLE DEF", functionDef: "FUNCTION DEF",
	illegalDirect: "ILLEGAL DIRECT", internalStack: "INTERNAL STACK OV", tooLong: "LENGTH", memoryFull: "MEMORY FULL",
	missingNext: "MISSING NEXT", noProgram: "NO PROGRAM", unsupported: "NOT SUPPORTED",
}

// report says why a program or a command stopped short.
type report struct {
	basic.Error
	line int // or basic.Direct
}

// reportOf is the report for what basic.Guard returns.
func reportOf(err error, line int) *report {
	if err == nil {
		return nil
	}
	r := &report{basic.Error{Code: unsupported, Cause: err.Error()}, line}
	if mistake, ok := errors.AsType[*basic.Error](err); ok {
		r.Code = mistake.Code
	}
	for cause, code := range map[error]int{
		basic.ErrBreak: stopped, number.Overflow: overflow, number.DivisionByZero: divideZero,
		number.LogOfNonPositive: outOfBounds, number.RootOfNegative: outOfBounds,
	} {
		if errors.Is(err, cause) {
			r.Code = code
		}
	}
	return r
}

// raiseIn raises an error that belongs to another line than the running one.
func (m *computer) raiseIn(line, code int, cause string) {
	m.blame = &line
	basic.Raise(code, cause)
}
