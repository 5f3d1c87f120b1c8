package microsoft

import (
	"fmt"

	"cathode/basic"
)

// A defined function is a variable that holds the address of its formula, the
// address of its parameter's value, and the formula's first byte if there is room.

// formulaLine marks the position of a formula rather than a statement.
const formulaLine = basic.Direct - 1

// realName reads the name of a function or its parameter.
func (in *Interpreter) realName(c *basic.Compiler) name {
	n := in.name(c)
	switch n.kind() {
	case stringKind:
		basic.Raise(TypeMismatch, "a function defined with DEF FN takes and gives a number, not a string")
	case integerKind:
		basic.Raise(Syntax, "a name that ends in % cannot be used here")
	}
	return n
}

func (in *Interpreter) def(c *basic.Compiler) {
	in.Expect(c, "FN")
	function := in.settable(c, in.realName(c).as(functionKind))
	c.NoteGiven(functionSign + function.name.String())
	needProgram(c, "DEF FN")
	in.Expect(c, "(")
	parameter := in.settable(c, in.realName(c))
	in.Expect(c, ")")
	in.Expect(c, "=")
	c.Peek()
	formula := c.At
	if c.Surveying() { // otherwise the formula is not read until it is used
		c.NoteGiven(parameter.name.String())
		in.Number(c)
		in.ExpectEnd(c)
	}
	c.Do(func() {
		in.setWord(uint16(function.at), formula)
		in.setWord(uint16(function.at+2), parameter.at)
		copy(in.mem[function.at+4:function.at+in.model.Format.Size], in.mem[formula:])
	})
	in.skipStatement(c)
}

func (in *Interpreter) fn(c *basic.Compiler) basic.Value {
	c.Settle() // the parameter may be what a check reads
	n := in.realName(c)
	function, argument := in.settable(c, n.as(functionKind)), new(float64)
	c.Assign(argument, numeric(in.argument(c)))
	var formula basic.Label
	formulaAt, held := -1, in.held+in.rules.Stack.Formula
	return c.Compute(func() float64 {
		parameter := in.parameterOf(function)
		if parameter == nil {
			basic.Raise(UndefinedFunction, fmt.Sprintf("FN %s is used before a DEF FN %[1]s has been run", n))
		}
		if at := in.word(uint16(function.at)); at != formulaAt {
			formula, formulaAt = in.Label(basic.Position{Line: formulaLine, At: at}), at
		}
		in.calls++
		if in.calls > in.rules.Stack.DeepestCalls {
			basic.Raise(OutOfMemory, fmt.Sprintf("functions call one another too deeply; FN %s may be calling itself", n))
		}
		outer := parameter.cell
		parameter.cell = *argument
		in.callers += held
		in.Call(formula)
		in.callers -= held
		parameter.cell = outer
		in.calls--
		return in.result
	})
}

func (in *Interpreter) parameterOf(function *variable) *variable {
	if function.at == 0 {
		return nil
	}
	at := in.word(uint16(function.at + 2))
	if slot := in.slot(at); 0 <= slot && slot < len(in.table) && in.table[slot].at == at {
		return in.table[slot]
	}
	return nil
}

// formula compiles a function's body. Its result keeps its rounding byte.
func (in *Interpreter) formula(c *basic.Compiler) {
	x := in.Number(c)
	in.ExpectEnd(c)
	c.Do(func() { in.result = *x })
	c.Stop()
}
