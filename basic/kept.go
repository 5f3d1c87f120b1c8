package basic

// KeptLoop is a loop for a dialect that keeps each with its counter, not on a
// stack. Its zero value has no short cut.
type KeptLoop struct {
	frame
	cost Cycles
}

// Keep fixes a loop's terms, and the cost of going back to its body.
func (e *Engine) Keep(kept *KeptLoop, loop Loop, cost Cycles) {
	kept.resume, kept.cost = loop.Body.entry, cost
	kept.limit, kept.step, kept.goesOn = loop.Limit, loop.Step, loop.GoesOn
	kept.short = e.dialect.Format.Short.HoldsAll(loop.Limit, loop.Step, 0)
}

// Repeat compiles a NEXT for a kept loop. Whenever the short cut does not
// apply, step is called to do the whole job.
func (c *Compiler) Repeat(counter *float64, kept *KeptLoop, step func()) {
	in := c.emit(opRepeat, step)
	in.l, in.kept = counter, kept
}
