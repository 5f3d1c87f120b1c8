package chassis

import (
	"errors"
	"time"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
)

// A twin is a second machine that is plugged into nothing, on which things can be tried without effect.

// NoKeys is a keyboard that nobody types on.
type NoKeys struct{}

// Next never has a key.
func (NoKeys) Next() (machine.Key, bool) { return machine.Key{}, false }

// Inquire works out an expression for a debugger. The chassis is that of a twin,
// so that RND, an array's first use, the keyboard and the clock all stay as they were.
func (c *Chassis) Inquire(evaluate func() (inspect.Value, error)) (value inspect.Value, err error) {
	const patience = time.Minute // far more than any expression takes that ends at all
	err = errors.New("that expression does not come to an end")
	c.runOnce(patience, func() { value, err = evaluate() })
	return value, err
}

// Try starts a routine of the firmware on a twin of the machine, to see whether there is one. It gives
// the error that the routine raises at once, if any. One that waits or never returns raises none.
func (c *Chassis) Try(routine func()) (err error) {
	c.runOnce(time.Millisecond, func() { err = basic.Guard(routine) })
	return err
}

// runOnce runs a routine until it ends, waits or has used up its time.
func (c *Chassis) runOnce(limit time.Duration, routine func()) {
	c.Begin(machine.Running, func() {
		routine()
		c.thread.Yield(basic.Ended)
	})
	c.thread.Run(limit)
	c.thread.Close()
}
