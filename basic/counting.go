package basic

import "math"

// CountWhole follows Next, for a format that has guard digits and no short
// values. It lets the host step a loop while counter and step are whole numbers
// that come to less than exact, below which the format's sum is the host's.
func (c *Compiler) CountWhole(exact float64) {
	const fractionless = 3 << 51 // a sum of this size keeps no fraction
	e, counter, general := c.engine, c.last.l, c.last.general
	c.last.general = func() {
		f := e.top()
		if f == nil || f.counter == nil || counter != nil && f.counter != counter {
			general()
			return
		}
		x, step := *f.counter, f.step
		if x+fractionless-fractionless != x || step+fractionless-fractionless != step || math.Abs(x)+math.Abs(step) >= exact {
			general()
			return
		}
		if *f.counter = x + step; f.goesOn.between(x+step, f.limit) {
			e.Jump(Label{f.resume})
		} else {
			e.pop()
		}
	}
}
