package northstar

import (
	"bytes"
	"fmt"
	"iter"
	"slices"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/lines"
)

// statement compiles whatever starts at a position.
func (m *computer) statement(c *basic.Compiler) {
	c.Text, c.At = m.textOf(c.Start.Line), lines.Offset(c.Start)
	m.expression = expression{}
	if m.isEnd(c.Start) {
		c.Stop()
		return
	}
	if lead(c) == 0 || lead(c) == separator {
		m.unmake = nil
	}
	m.tap.Statement(c, false, func() (string, bool) { return m.describe(c.Start) })
	switch direct := c.Start.Line == basic.Direct; {
	case direct && m.inquiry.asking:
		m.answer(c)
	case direct && lead(c) == separator:
		basic.Raise(syntax, "a line without a number holds only one statement")
	case lead(c) == '=':
		m.formula(c)
	default:
		m.action(c)
	}
	if !c.Finished() {
		c.Goto(m.following(c))
	}
}

func (m *computer) action(c *basic.Compiler) {
	c.Spend(statementCost)
	switch w := c.Word(); {
	case w.Statement != nil:
		c.At++
		w.Statement(c)
	case c.Peek() == lineMark:
		m.jump(c)
	case ascii.IsCapital(c.Peek()):
		m.let(c)
	default:
		m.unexpected(c, "a statement")
	}
}

// lead is the byte before a statement, or 0 for the first of a line.
func lead(c *basic.Compiler) byte {
	if at := lines.Offset(c.Start); at > 0 {
		return c.Text[at-1]
	}
	return 0
}

func (m *computer) textOf(number int) []byte {
	if number == basic.Direct {
		return m.typed
	}
	line, _ := m.program.Find(number)
	return line.Text
}

// isEnd is true of the position that follows the last statement, which is just beyond its line.
func (m *computer) isEnd(p basic.Position) bool { return lines.Offset(p) > len(m.textOf(p.Line)) }

// reached gives the position that has been read up to.
func reached(c *basic.Compiler) basic.Position {
	return lines.Line{Number: c.Start.Line}.Position(c.At)
}

func (m *computer) reader(p basic.Position) *basic.Compiler {
	return m.Reader(p, m.textOf(p.Line), lines.Offset(p))
}

// inProgram forbids a statement at the prompt.
func inProgram(statement func(*basic.Compiler)) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		needProgram(c)
		statement(c)
	}
}

func needProgram(c *basic.Compiler) {
	if c.Start.Line == basic.Direct {
		basic.Raise(illegalDirect, "that works only in a program; put a line number before it, and RUN")
	}
}

func atSeparator(c *basic.Compiler) bool { return c.Peek() == separator || c.At >= len(c.Text) }

func atEnd(c *basic.Compiler) bool {
	return atSeparator(c) || c.Word().Name == "ELSE" && awaitsElse(*c)
}

// awaitsElse reports whether a statement is within the THEN clause of some IF.
func awaitsElse(r basic.Compiler) bool {
	open := 0
	for r.At = 0; r.Peek() != 0 && r.At < lines.Offset(r.Start); r.At += itemLength(r.Text[r.At:]) {
		switch name := r.Word().Name; {
		case r.Peek() == separator:
			open = 0
		case name == "IF":
			open++
		case name == "ELSE":
			open--
		}
	}
	return open > 0
}

func (m *computer) expect(c *basic.Compiler, what string) {
	if !c.Accept(what) {
		m.unexpected(c, `"`+what+`"`)
	}
}

// following gives the statement after the one that has been read, passing over the ELSE of a clause.
func (m *computer) following(c *basic.Compiler) basic.Position {
	m.expectEnd(c)
	if c.Start.Line == basic.Direct && !atSeparator(c) {
		c.At = len(c.Text)
	}
	skipStatement(c)
	return m.after(c)
}

func (m *computer) expectEnd(c *basic.Compiler) {
	if !atEnd(c) {
		m.unexpected(c, "the end of the statement")
	}
}

// after gives the statement after a separator or the end of a line.
func (m *computer) after(c *basic.Compiler) basic.Position {
	if c.At >= len(c.Text) && c.Start.Line != basic.Direct {
		if line, found := m.program.After(c.Start.Line); found {
			return line.Position(0)
		}
	}
	return lines.Line{Number: c.Start.Line}.Position(c.At + 1)
}

// pass reads up to the end of the statement, and gives the time that that takes.
func pass(c *basic.Compiler) basic.Cycles {
	start := c.At
	for !atSeparator(c) {
		c.At += itemLength(c.Text[c.At:])
	}
	return skipCost * basic.Cycles(c.At-start)
}

// skipStatement is blind to quotes, as the original is, which goes on to fail at the rest of the string.
func skipStatement(c *basic.Compiler) {
	start := c.At
	c.Spend(pass(c))
	for rest := c.Text[start:c.At]; len(rest) > 0; rest = rest[itemLength(rest):] {
		if rest[0] == '"' && slices.Contains(rest[:itemLength(rest)], separator) {
			basic.Raise(syntax, `a \ ends a DATA, DEF or ELSE that is being passed over, even in quotes; use CHR$(92), or jump past it`)
		}
	}
}

func skipLine(c *basic.Compiler) {
	c.Spend(skipCost * basic.Cycles(len(c.Text)-c.At))
	c.At = len(c.Text)
}

// search gives a reader at each statement from a position on, but none for a clause or within a remark.
// It gives up at an empty statement that ends a line.
func (m *computer) search(from basic.Position, spend func(basic.Cycles)) iter.Seq[*basic.Compiler] {
	return func(yield func(*basic.Compiler) bool) {
		spend(searchCost)
		for p := from; !m.isEnd(p); {
			r := m.reader(p)
			if r.Peek() == 0 && r.At >= len(r.Text) || !yield(r) {
				return
			}
			r.At = lines.Offset(p)
			remark := r.Accept("REM")
			for spend(skipCost + pass(r)); remark && r.At < len(r.Text); spend(pass(r)) {
				r.At++
			}
			p = m.after(r)
		}
	}
}

// searchHint is for the cause of a search that has failed, in case an empty statement is to blame.
func (m *computer) searchHint() string {
	for _, line := range m.program.All() {
		text := bytes.TrimRight(m.spell(line.Text), " ")
		if len(text) == 0 || text[len(text)-1] == separator && !bytes.Contains(text, []byte("REM")) {
			return fmt.Sprintf("; no search gets past the empty statement that ends line %d", line.Number)
		}
	}
	return ""
}

// beginning is the program's first statement. Without one it is an end.
func (m *computer) beginning() basic.Position {
	if line, found := m.program.After(basic.Direct); found {
		return line.Position(0)
	}
	return lines.Line{}.Position(1)
}

// lineNumber reads a reference to a line.
func (m *computer) lineNumber(c *basic.Compiler, purpose basic.Purpose) int {
	if c.Peek() != lineMark {
		m.unexpected(c, "a line number")
	}
	from, number := c.At, markedLine(c.Text[c.At:])
	c.At += itemLength(c.Text[c.At:])
	c.NoteLine(from, basic.Reference{Purpose: purpose, Line: number})
	return number
}

// find gives the start of a line, and the time that it takes to get there.
func (m *computer) find(number int) (basic.Position, basic.Cycles) {
	line, found := m.program.Find(number)
	if !found {
		basic.Raise(lineNumber, fmt.Sprintf("there is no line %d", number))
	}
	return line.Position(0), lineCost * basic.Cycles(m.program.Index(number))
}

// destination reads a reference to a line, and finds it.
func (m *computer) destination(c *basic.Compiler, purpose basic.Purpose) basic.Position {
	p, cost := m.find(m.lineNumber(c, purpose))
	c.Spend(cost)
	return p
}
