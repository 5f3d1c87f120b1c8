package microsoft

import (
	"errors"
	"fmt"

	"cathode/basic"
	"cathode/basic/number"
)

// The codes of the errors, as ONERR shows them.
const (
	NextWithoutFor     = 0
	Syntax             = 16
	ReturnWithoutGosub = 22
	OutOfData          = 42
	IllegalQuantity    = 53
	Overflow           = 69
	OutOfMemory        = 77
	UndefinedStatement = 90
	BadSubscript       = 107
	RedimensionedArray = 120
	DivisionByZero     = 133
	IllegalDirect      = 149
	TypeMismatch       = 163
	StringTooLong      = 176
	FormulaTooComplex  = 191
	CannotContinue     = 210
	UndefinedFunction  = 224
	BadInput           = 254
	Break              = 255
	// Unsupported is cathode's own, for what it cannot do. ONERR does not trap it.
	Unsupported = 256
	// These come only where there is no ONERR.
	OutOfStringSpace = 257
	MissingOperand   = 258
)

// Report says why a program or a command stopped short.
type Report struct {
	basic.Error
	// Line is basic.Direct if no program line is to blame.
	Line int
}

// ReportOf is the report for what basic.Guard returns.
func ReportOf(err error, line int) *Report {
	report := &Report{basic.Error{Code: Unsupported, Cause: err.Error()}, line}
	switch mistake, ok := errors.AsType[*basic.Error](err); {
	case ok:
		report.Code = mistake.Code
	case errors.Is(err, basic.ErrBreak):
		report.Code = Break
	case errors.Is(err, number.Overflow):
		report.Code = Overflow
	case errors.Is(err, number.DivisionByZero):
		report.Code = DivisionByZero
	case errors.Is(err, number.LogOfNonPositive) || errors.Is(err, number.RootOfNegative):
		report.Code = IllegalQuantity
	}
	return report
}

// Within gives the whole part of x, which must lie in a range, both ends
// included. The error calls x by the given name.
func Within(x float64, least, most int, name string) int {
	if x < float64(least) || x >= float64(most+1) {
		outOfRange(x, least, most, name)
	}
	return int(x)
}

// Checked gives x back, and owes the check that will turn it into a whole number.
func Checked[T int | uint16](c *basic.Compiler, x *float64, check func(float64) T) *float64 {
	c.Owe(func() { check(*x) })
	return x
}

// Byte checks an argument whose meaning is not yet known, as the firmware did.
func Byte(x float64) int { return Within(x, 0, 255, "this argument") }

func outOfRange(x float64, least, most int, name string) {
	basic.Raise(IllegalQuantity, fmt.Sprintf("%s must be from %d to %d, but it is %.9g", name, least, most, x))
}

// Address gives the address that x stands for. A negative one counts down from the top.
func Address(x float64) uint16 { return uint16(signed(x, 0xFFFF, "an address")) }

// signed gives the floor of x, whose magnitude is checked first.
func signed(x float64, most int, name string) int {
	if limit := float64(most + 1); x <= -limit || x >= limit {
		outOfRange(x, -most, most, name)
	}
	n := int(x)
	if float64(n) > x {
		n--
	}
	return n
}

func stackFull() {
	basic.Raise(OutOfMemory, "too many GOSUBs and FOR loops are open; a subroutine may be left by GOTO instead of RETURN")
}
