// Package crash turns a panic into an error, so that a bug which one person meets does not end a process that serves many.
package crash

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// Error is a panic that was caught.
type Error struct {
	Cause, Stack string
}

func (e *Error) Error() string { return "panic: " + e.Cause + "\n\n" + e.Stack }

// Catch does the work, and gives an *Error if that panics.
func Catch(work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Error{fmt.Sprint(cause), string(debug.Stack())}
		}
	}()
	work()
	return nil
}

// In reports whether a panic is behind an error.
func In(err error) bool {
	_, found := errors.AsType[*Error](err)
	return found
}
