package basic

// Peek passes over blanks and gives the next byte of the text, or zero at its end.
func (c *Compiler) Peek() byte {
	for ; c.At < len(c.Text); c.At++ {
		if b := c.Text[c.At]; b != c.engine.dialect.Blank {
			return b
		}
	}
	return 0
}

// Word gives the entry for the next byte, which has no name if that is no token.
func (c *Compiler) Word() *Word { return &c.engine.dialect.Words[c.Peek()] }

// Accept reads the next byte if it is the token of the given word, or the given character.
func (c *Compiler) Accept(what string) bool {
	name := c.Word().Name
	if name == what || name == "" && len(what) == 1 && c.Peek() == what[0] {
		c.At++
		return true
	}
	return false
}

// Expression compiles operands and the operators between them that rank above the given rank.
func (c *Compiler) Expression(above int) Value {
	from := c.At
	left := c.Operand()
	for w := c.Word(); w.Infix != nil && w.Rank > above; w = c.Word() {
		c.At++
		left = w.Infix(c, left)
		c.Spend(w.Cost)
	}
	c.noteExpression(from, left)
	return left
}

// Operand compiles one operand, with any prefix operator or function.
func (c *Compiler) Operand() Value {
	if w := c.Word(); w.Operand != nil {
		c.At++
		c.Spend(w.Cost)
		return w.Operand(c)
	}
	return c.engine.dialect.Operand(c)
}

// Reader is a Compiler that only parses, for a dialect that searches its program.
func (e *Engine) Reader(start Position, text []byte, at int) *Compiler {
	return &Compiler{Start: start, Text: text, At: at, engine: e}
}
