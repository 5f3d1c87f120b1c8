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
	c.Begin(machine.Running, func() {
		value, err = evaluate()
		c.thread.Yield(basic.Ended)
	})
	c.thread.Run(patience)
	c.thread.Close()
	return value, err
}
