package basic

import (
	"errors"
	"slices"
)

// An interpreter checks each subscript or argument as soon as it has it.
// Compiled code checks them all at the end, which is faster, but would report
// the wrong one of two mistakes. So a dialect says what checks the original
// has made by now, and they are made only if something else fails.

// debt is the checks that are owed when an instruction runs.
type debt struct {
	at     *instruction
	checks []func()
}

// Owe notes a check that later code is sure to make, up to the end of the
// enclosing Owing or statement. If anything fails before then, the check's error comes first.
func (c *Compiler) Owe(check func()) { c.owed = append(c.owed, check) }

// Owing calls compile, and then drops what that has owed.
func (c *Compiler) Owing(compile func()) {
	outer := len(c.owed)
	compile()
	c.owed = slices.Clip(c.owed[:outer])
}

// Settle compiles the checks that are owed, before code that may change what they read.
func (c *Compiler) Settle() {
	if checks := c.owed; len(checks) > 0 {
		c.owed = slices.Repeat([]func(){func() {}}, len(checks))
		c.Do(debt{checks: checks}.pay)
	}
}

func (d debt) pay() {
	for _, check := range d.checks {
		check()
	}
}

// firstMistake gives the error that the original would have met before this one, or else this one.
// Of two with one code, the later check is the more exact.
func (e *Engine) firstMistake(err error) error {
	at := e.running()
	for _, d := range e.debts[at.where] {
		if d.at != at {
			continue
		}
		if earlier := Guard(d.pay); earlier != nil && !sameCode(earlier, err) {
			return earlier
		}
	}
	return err
}

func sameCode(a, b error) bool {
	first, ok := errors.AsType[*Error](a)
	second, alsoOK := errors.AsType[*Error](b)
	return ok && alsoOK && first.Code == second.Code
}
