package basic

import "math"

// CountWhole follows Next, for a format that has guard digits and no short
// values. It lets the host step a loop while counter and step are whole numbers
// that come to less than exact, below which the format's sum is the host's.
func (c *Compiler) CountWhole(exact float64) {
	e, counter, general := c.engine, c.last.l, c.last.general
	c.last.general = func() {
		f := e.top()
		if f == nil || f.counter == nil || counter != nil && f.counter != counter {
			general()
			return
		}
		switch x := *f.counter; {
		case float64(int64(x)) != x || float64(int64(f.step)) != f.step || math.Abs(x)+math.Abs(f.step) >= exact:
			general()
		case f.goesOn.between(x+f.step, f.limit):
			*f.counter = x + f.step
			e.Jump(Label{f.resume})
		default:
			*f.counter = x + f.step
			e.pop()
		}
	}
}
