package basic

// Fragment compiles, there and then, a text that is no part of the program,
// such as a string to be evaluated. It gives code for Call, which Forget does
// not reach. With an error it gives how far the text had been read, so it also
// serves to check a line's syntax.
func (e *Engine) Fragment(text []byte, compile func(c *Compiler)) (code Label, at int, err error) {
	c := &Compiler{Start: Position{Line: Direct}, Text: text, engine: e, entry: new(instruction)}
	if err = Guard(func() { compile(c) }); err == nil && !c.finished {
		c.Stop()
	}
	return Label{c.entry}, c.At, err
}
