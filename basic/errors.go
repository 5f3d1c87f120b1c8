package basic

import (
	"errors"

	"cathode/basic/number"
)

// Error is a mistake in a BASIC program.
type Error struct {
	// Code is the dialect's own number for it.
	Code int
	// Cause says in plain words what is likely to be wrong.
	Cause string
}

// Error gives the cause.
func (e *Error) Error() string { return e.Cause }

// ErrBreak is why a program stops when the user presses BREAK.
var ErrBreak = errors.New("stopped by BREAK")

// Raise abandons the statement that is running. In a statement that is being
// compiled, it takes effect when the code compiled so far has run, which is
// when an interpreter would have met the mistake.
func Raise(code int, cause string) {
	panic(&Error{code, cause})
}

// Guard calls work, and returns the *Error, number.Fault or ErrBreak that ended it, if any.
func Guard(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			err = cause
		case number.Fault:
			err = cause
		case interruption:
			err = ErrBreak
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}
