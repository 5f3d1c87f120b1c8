package wizard

import (
	"errors"
	"fmt"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/machine/wizard/internal/calc"
)

// The codes of the errors, which ERR gives. STOP and BREAK are reported as one with no code.
const (
	broken             = 0
	syntax             = 10
	directCommand      = 11
	wrongMode          = 12
	cannotContinue     = 13
	overflow           = 20
	divisionByZero     = 21
	illegalCall        = calc.BadArgument
	duplicateArray     = 30
	arrayWithoutDim    = 31
	badSubscript       = 32
	outOfRange         = 33
	undefinedLine      = 40
	illegalLineNumber  = 41
	nestingExceeded    = 50
	returnWithoutGosub = 51
	nextWithoutFor     = 52
	outOfData          = 53
	outOfMemory        = 60
	stringTooLong      = 61
	resumeWithoutError = 70
	doesNotFit         = 80
	badFormat          = 81
	ioError            = 82
	tooManyFiles       = 83
	fileNotOpen        = 85
	fileAlreadyOpen    = 86
	inputPastEnd       = 87
	typeMismatch       = 90
	fileNotFound       = 94
	badFileName        = 95
)

var messages = [...]string{
	broken:             "Break",
	syntax:             "Syntax error",
	directCommand:      "Direct command error",
	wrongMode:          "Mode error",
	cannotContinue:     "Can't continue",
	overflow:           "Overflow",
	divisionByZero:     "Division by Zero",
	illegalCall:        "Illegal function call",
	duplicateArray:     "Duplicate Definition",
	arrayWithoutDim:    "Array specified without DIM",
	badSubscript:       "Subscript out of range",
	outOfRange:         "Data out of range",
	undefinedLine:      "Undefined line",
	illegalLineNumber:  "Illegal line number",
	nestingExceeded:    "GOSUB or FOR nesting exceeded",
	returnWithoutGosub: "RETURN without GOSUB",
	nextWithoutFor:     "NEXT without FOR",
	outOfData:          "Out of data",
	outOfMemory:        "Out of memory",
	stringTooLong:      "String too long",
	resumeWithoutError: "RESUME without error",
	doesNotFit:         "Can't print in specified format",
	badFormat:          "USING format error",
	ioError:            "I/O error",
	tooManyFiles:       "Too many files open",
	fileNotOpen:        "File not open",
	fileAlreadyOpen:    "File already open",
	inputPastEnd:       "Input past end",
	typeMismatch:       "Type mismatch",
	fileNotFound:       "File not found",
	badFileName:        "Bad file name",
}

func fail(code int, cause string, details ...any) { basic.Raise(code, fmt.Sprintf(cause, details...)) }

func codeOf(err error) int {
	if e, ok := errors.AsType[*basic.Error](err); ok {
		return e.Code
	}
	switch {
	case errors.Is(err, basic.ErrBreak):
		return broken
	case errors.Is(err, number.Overflow):
		return overflow
	case errors.Is(err, number.DivisionByZero):
		return divisionByZero
	}
	return illegalCall
}
