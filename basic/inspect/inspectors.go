package inspect

import (
	"errors"

	"cathode/basic/number"
)

// ErrGone is what Assign gives for a place that Value would not find.
var ErrGone = errors.New("that variable no longer exists")

// AssignNumber is Assign for a number that is kept in a cell.
func AssignNumber(cell *float64, evaluate func(string) (Value, error), expression string) error {
	value, err := evaluate(expression)
	switch {
	case err != nil:
		return err
	case value.Format == nil:
		return errors.New("a string stands where a number is needed")
	}
	*cell = value.Number
	return nil
}

// DescribeLoop gives the text for Frame.Loop.
func DescribeLoop(format *number.Format, name string, counter, limit, step float64) string {
	text := format.Append([]byte("FOR "+name+"="), counter)
	text = format.Append(append(text, " TO "...), limit)
	if step != 1 {
		text = format.Append(append(text, " STEP "...), step)
	}
	return string(text)
}
