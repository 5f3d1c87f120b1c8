package microsoft

import "cathode/basic"

// nowhere is the At of the position that follows the last statement.
const nowhere = -1

func (in *Interpreter) statement(c *basic.Compiler) {
	c.Text = in.mem[:]
	in.nesting, in.held = 0, 0
	in.misreading = ""
	if c.Start.At == nowhere {
		in.halt(c, c.Start, nil)
		return
	}
	in.announce(c)
	switch c.Start.Line {
	case formulaLine:
		in.formula(c)
		return
	case inquiryLine:
		in.inquiry(c)
		return
	}
	c.Spend(in.model.Costs.Statement)
	in.clause(c)
	if !c.Finished() {
		c.Goto(in.following(c))
	}
}

// clause compiles a statement, or what follows THEN.
func (in *Interpreter) clause(c *basic.Compiler) {
	in.clauseAt = in.pastBlanks(c.At)
	switch w := c.Word(); {
	case w.Statement != nil:
		c.At++
		c.Spend(w.Cost)
		w.Statement(c)
	case !AtEnd(c):
		in.let(c)
	}
}

// AtEnd reports whether the statement has been read to its end.
func AtEnd(c *basic.Compiler) bool { return c.Peek() == 0 || c.Peek() == ':' }

// Expect reads a word or a character that must come next.
func (in *Interpreter) Expect(c *basic.Compiler, what string) {
	if !c.Accept(what) {
		in.Unexpected(c, what)
	}
}

// ExpectEnd is for a statement that does nothing if more follows it.
func (in *Interpreter) ExpectEnd(c *basic.Compiler) {
	if !AtEnd(c) {
		in.Unexpected(c, "the end of the statement")
	}
}

func needProgram(c *basic.Compiler, word string) {
	if c.Start.Line == basic.Direct {
		basic.Raise(IllegalDirect, word+" works only in a program; put a line number before it")
	}
}

// following gives the statement after the one that has been read.
func (in *Interpreter) following(c *basic.Compiler) basic.Position {
	in.ExpectEnd(c)
	if c.Peek() == 0 {
		c.Spend(in.model.Costs.NewLine)
	}
	return in.after(c.Start.Line, c.At)
}

// after gives the statement that follows a colon or the end of a line.
func (in *Interpreter) after(number, at int) basic.Position {
	switch {
	case in.mem[at] == ':':
		return basic.Position{Line: number, At: at + 1}
	case number == basic.Direct || at >= 0xFFFF || in.isEnd(line(at+1)):
		return basic.Position{Line: number, At: nowhere}
	}
	return in.startOf(line(at + 1))
}

func (in *Interpreter) startOf(l line) basic.Position {
	return basic.Position{Line: in.numberOf(l), At: int(l) + lineHeader}
}

func (in *Interpreter) pastBlanks(at int) int {
	for in.mem[at] == ' ' {
		at++
	}
	return at
}

// endOfStatement finds the next colon outside quotes, or the end of the line.
func (in *Interpreter) endOfStatement(at int) int {
	for quoted := false; in.mem[at] != 0 && (quoted || in.mem[at] != ':'); at++ {
		quoted = quoted != (in.mem[at] == '"')
	}
	return at
}

func (in *Interpreter) skipTo(c *basic.Compiler, at int) {
	c.Spend(basic.Cycles(at-c.At) * in.model.Costs.Skip)
	c.At = at
}

func (in *Interpreter) skipStatement(c *basic.Compiler) { in.skipTo(c, in.endOfStatement(c.At)) }
func (in *Interpreter) skipLine(c *basic.Compiler)      { in.skipTo(c, in.endOfLine(c.At)) }
