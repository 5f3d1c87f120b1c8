package northstar

import (
	"errors"
	"fmt"

	"cathode/basic"
	"cathode/basic/ascii"
)

// functionName is what follows FN.
type functionName struct {
	name     name
	isString bool
}

func (n functionName) String() string {
	return "FN" + reference{name: n.name, isString: n.isString}.String()
}

// function is what a DEF defines.
type function struct {
	functionName
	parameters []reference
	oneLine    bool
	// flaw is a mistake in the definition's heading, which only a call meets.
	flaw *basic.Error
	// A call goes to the body. A run that comes to the definition goes on beyond it.
	definition, body, beyond basic.Position
}

// call is a call that has not returned, and how high the stacks were when it was made.
type call struct {
	*function
	depth, saved, strings int
}

// newestCall has no function, and a depth that no frame has, if there is none.
func (m *computer) newestCall() call {
	if len(m.calls) == 0 {
		return call{depth: -1}
	}
	return m.calls[len(m.calls)-1]
}

func (m *computer) functionName(c *basic.Compiler) functionName {
	return functionName{m.bareName(c), c.Accept("$")}
}

// collectFunctions reads every definition before a run.
func (m *computer) collectFunctions() {
	m.functions = map[functionName]*function{}
	var open *function
	for r := range m.search(m.beginning(), m.Spend) {
		line := r.Start.Line
		m.Spend(statementCost)
		m.blame = &line
		switch {
		case r.Accept("DEF"):
			if open != nil {
				basic.Raise(functionDef, fmt.Sprintf("%s needs its FNEND before another DEF", open))
			}
			if f := m.define(r); !f.oneLine {
				open = f
			}
		case !r.Accept("FN"):
		case open == nil && r.Word().Name != "END":
			basic.Raise(functionDef, "a statement cannot start with a function; DEF defines one, and X=FNA(1) calls it")
		case open == nil:
			basic.Raise(functionDef, "this FNEND has no DEF; one with = anywhere on its line is a one-line function")
		case line != open.definition.Line:
			m.expect(r, "END")
			pass(r)
			open.beyond, open = m.after(r), nil
		}
	}
	if open != nil {
		basic.Raise(functionDef, fmt.Sprintf("%s has no FNEND on a later line%s", open, m.searchHint()))
	}
	m.blame = nil
}

// define reads what follows DEF.
func (m *computer) define(r *basic.Compiler) *function {
	m.expect(r, "FN")
	f := &function{functionName: m.functionName(r), definition: r.Start}
	if first := m.functions[f.functionName]; first != nil {
		basic.Raise(doubleDef, fmt.Sprintf("%s is defined already, in line %d", f, first.definition.Line))
	}
	m.expect(r, "(")
	f.flaw, _ = errors.AsType[*basic.Error](basic.Guard(func() { m.readHeading(r, f) }))
	for ; r.At < len(r.Text) && !f.oneLine; r.At += itemLength(r.Text[r.At:]) {
		f.oneLine = r.Text[r.At] == '='
	}
	pass(r)
	f.beyond = m.after(r)
	m.allocate(functionBytes, f.String())
	m.functions[f.functionName] = f
	return f
}

// readHeading reads the parameters, and finds the body.
func (m *computer) readHeading(r *basic.Compiler, f *function) {
	for more := true; more; more = r.Accept(",") {
		f.parameters = append(f.parameters, reference{name: m.name(r), isString: r.Accept("$")})
	}
	if !r.Accept(")") {
		basic.Raise(argMismatch, fmt.Sprintf("the parameters of %s, in line %d, must be names with commas between them and ) after", f, r.Start.Line))
	}
	if f.oneLine = r.Accept("="); f.oneLine {
		f.body = reached(r)
	} else {
		f.body = m.following(r)
	}
}

// def steps over a definition.
func (m *computer) def(c *basic.Compiler) {
	m.expect(c, "FN")
	f := m.functions[m.functionName(c)]
	if f == nil || f.definition != c.Start {
		basic.Raise(controlStack, "DEF must begin a statement, and cannot follow THEN or ELSE")
	}
	if f.flaw != nil {
		c.NoteMistake(f.flaw.Code, f.flaw.Cause)
	}
	skipStatement(c)
	c.Goto(f.beyond)
}

func (m *computer) fnEnd(c *basic.Compiler) {
	if c.Surveying() { // whether a run can get here depends on its values
		m.expect(c, "END")
		c.Stop()
		return
	}
	basic.Raise(controlStack, "the run has come to FNEND; a function must RETURN its value before that")
}

func (m *computer) numericCall(c *basic.Compiler) basic.Value { return m.alone(c, m.call(c, false)) }

// call compiles what follows FN in an expression. A string is left on the string stack.
//
// The held values and the parameters' old ones wait on the stack of saved
// numbers, since the function may change variables, or run this very statement.
func (m *computer) call(c *basic.Compiler, wantsString bool) basic.Value {
	f := m.callee(c, wantsString)
	if f.flaw != nil {
		m.failCall(c, f)
	}
	c.Settle()
	held := m.held
	var restored []*float64
	for i, v := range held {
		if _, constant := v.Known(); !constant {
			m.save(c, v.Number)
			held[i] = basic.Variable(new(float64))
			restored = append(restored, held[i].Number)
		}
	}
	m.held = nil
	restored = append(restored, enclosed(m, c, func(c *basic.Compiler) []*float64 { return m.bind(c, f) })...)
	m.held = held

	c.Spend(callCost)
	c.Do(func() { m.calls = append(m.calls, call{f, m.Depth(), len(m.saved), len(m.strings.starts)}) })
	frame := callBytes
	if f.oneLine {
		frame = formulaBytes
	}
	c.Invoke(f.body, frame+numberBytes*len(restored))
	return c.Compute(func() float64 {
		rest := len(m.saved) - len(restored)
		for i := len(restored) - 1; i >= 0; i-- {
			*restored[i] = m.saved[rest+i]
		}
		m.saved, m.calls = m.saved[:rest], m.calls[:len(m.calls)-1]
		return m.result
	})
}

// failCall compiles the call of a function whose heading is wrong.
func (m *computer) failCall(c *basic.Compiler, f *function) {
	if f.flaw.Code == syntax {
		m.failIn(c, f.definition.Line, syntax, f.flaw.Cause)
	}
	basic.Raise(f.flaw.Code, f.flaw.Cause)
}

func (m *computer) callee(c *basic.Compiler, wantsString bool) *function {
	if !m.inquiry.asking {
		needProgram(c)
	}
	n := m.functionName(c)
	switch {
	case n.isString != wantsString:
		basic.Raise(wrongType, fmt.Sprintf("%s gives the wrong kind of value here; a function whose name ends in $ gives a string", n))
	case m.functions[n] == nil:
		basic.Raise(functionDef, fmt.Sprintf("the program has no DEF %s%s", n, m.searchHint()))
	}
	return m.functions[n]
}

func (m *computer) save(c *basic.Compiler, cell *float64) {
	c.Do(func() { m.saved = append(m.saved, *cell) })
}

// bind compiles the arguments, each of which sees the parameters before it
// changed. It gives the cells that are saved. A string, as in Version 6, is not.
func (m *computer) bind(c *basic.Compiler, f *function) (saved []*float64) {
	mismatch := fmt.Sprintf("%s takes %d argument(s)", f, len(f.parameters))
	for i, p := range f.parameters {
		if i > 0 {
			if c.Peek() == ')' {
				basic.Raise(argMismatch, mismatch)
			}
			m.expect(c, ",")
		}
		c.Spend(variableCost)
		if p.isString {
			m.assignText(c, p, func() { m.text(c) })
			continue
		}
		saved = append(saved, m.cell(c, p.name))
		m.save(c, m.cell(c, p.name))
		m.assignNumber(c, p, func() basic.Value { return m.number(c) })
	}
	if c.Peek() == ',' {
		basic.Raise(argMismatch, mismatch)
	}
	return saved
}

// formula compiles the body of a one-line function.
func (m *computer) formula(c *basic.Compiler) {
	for _, f := range m.functions {
		if f.body == c.Start {
			m.leave(c, f.isString)
		}
	}
}

func (m *computer) returnValue(c *basic.Compiler) { m.leave(c, startsString(c)) }

// leave compiles a function's value, and the return with it.
func (m *computer) leave(c *basic.Compiler, isString bool) {
	mismatch := syntax
	if ascii.IsCapital(c.Peek()) || c.Word().Name == "FN" {
		mismatch = wrongType
	}
	check := func() (depth int) {
		depth, f := m.returnee()
		switch {
		case f == nil:
			basic.Raise(syntax, "the RETURN for a GOSUB takes no value")
		case f.isString != isString:
			basic.Raise(mismatch, fmt.Sprintf("this RETURN has the wrong kind of value for %s; a function whose name ends in $ gives a string", f))
		}
		return depth
	}
	c.Owe(func() { check() })
	value := c.Constant(0)
	if isString {
		m.text(c)
	} else {
		value = m.number(c)
	}
	m.expectEnd(c)
	c.Leave(func() {
		m.Unwind(check() + 1)
		m.result = *value.Number
	})
}

// stackFull is the engine's way to say that there is no room for another frame.
func (m *computer) stackFull() {
	call := m.newestCall()
	if call.depth != m.Depth() {
		basic.Raise(memoryFull, "too many GOSUBs and FOR loops are open; a subroutine may be left by GOTO, or a loop by GOTO instead of EXIT")
	}
	code := memoryFull
	if call.oneLine {
		code = internalStack
	}
	basic.Raise(code, fmt.Sprintf("functions call one another too deeply; %s may be calling itself without end", call.function))
}
