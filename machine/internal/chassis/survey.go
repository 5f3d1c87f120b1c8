package chassis

import (
	"strings"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/tape/listing"
)

// Typed gives the text of each line.
func Typed(program *listing.Listing) []string {
	texts := make([]string, len(program.Lines))
	for i, line := range program.Lines {
		texts[i] = line.Text
	}
	return texts
}

// Typewritten is Typed for a machine that loads a listing as its Typewritten method gives it.
// That makes three characters of an ellipsis, which take just as many bytes.
func Typewritten(program *listing.Listing) []string {
	texts := Typed(program)
	for i, text := range texts {
		texts[i] = strings.ReplaceAll(text, "…", "...")
	}
	return texts
}

// Try starts a routine of the firmware on a twin of the machine, to see whether there is one. It gives
// the error that the routine raises at once, if any. One that waits or never returns raises none.
func (c *Chassis) Try(routine func()) (err error) {
	c.Begin(machine.Running, func() {
		err = basic.Guard(routine)
		c.thread.Yield(basic.Ended)
	})
	c.thread.Run(time.Millisecond)
	c.thread.Close()
	return err
}
