package microsoft

import (
	"fmt"

	"cathode/basic"
	"cathode/basic/ascii"
)

// lineNumber reads digits. None means 0.
func (in *Interpreter) lineNumber(c *basic.Compiler) int {
	number := 0
	for ; ascii.IsDigit(c.Peek()); c.At++ {
		number = in.appendDigit(number, c.Peek())
	}
	return number
}

// destination is where a line number leads, and what the search for it costs.
type destination struct {
	basic.Position
	found bool
	// The cost includes that of reading the number.
	cost, reading basic.Cycles
}

// destination reads a line number. The search starts from the next line when
// the number shows that it lies ahead.
func (in *Interpreter) destination(c *basic.Compiler, purpose basic.Purpose) destination {
	start := c.At
	number, from := in.lineNumber(c), in.firstLine()
	c.NoteLine(start, basic.Reference{Purpose: purpose, Line: number})
	reading := basic.Cycles(c.At-start) * in.model.Costs.LineDigit
	if grain := in.model.Costs.SearchGrain; c.Start.Line != basic.Direct && number/grain > c.Start.Line/grain {
		from = line(uint16(in.endOfLine(c.At) + 1))
	}
	l, passed := in.search(from, number)
	return destination{
		Position: basic.Position{Line: number, At: int(l) + lineHeader},
		found:    !in.isEnd(l) && in.numberOf(l) == number,
		cost:     reading + basic.Cycles(passed)*in.model.Costs.LinePassed,
		reading:  reading,
	}
}

func (d destination) check() {
	if !d.found {
		basic.Raise(UndefinedStatement, fmt.Sprintf("there is no line %d", d.Line))
	}
}

func (in *Interpreter) goTo(c *basic.Compiler) {
	to := in.destination(c, basic.Jump)
	to.check()
	c.Spend(to.cost)
	c.Goto(to.Position)
}

func (in *Interpreter) gosub(c *basic.Compiler) {
	to := in.destination(c, basic.Call)
	to.check()
	c.Spend(to.cost)
	in.skipStatement(c)
	c.Gosub(to.Position, in.returnTo(in.following(c)))
}

// returnTo gives where RETURN leads, from the statement after a call.
func (in *Interpreter) returnTo(next basic.Position) basic.Position {
	if next.Line == basic.Direct && in.rules.ReturnEndsTyped {
		next.At = nowhere
	}
	return next
}

// uncoverCall drops the loops of the innermost subroutine.
func (in *Interpreter) uncoverCall() {
	depth, found := in.FindCall()
	if !found {
		in.Unwind(0)
		basic.Raise(ReturnWithoutGosub, "no GOSUB led here; the program may have run on into a subroutine that needs END or GOTO before it")
	}
	in.Unwind(depth + 1)
}

func (in *Interpreter) goBack(c *basic.Compiler) {
	in.ExpectEnd(c)
	c.Return(in.uncoverCall)
}

func (in *Interpreter) pop(c *basic.Compiler) {
	in.ExpectEnd(c)
	c.Do(func() {
		in.uncoverCall()
		in.Unwind(in.Depth() - 1)
	})
}

func onValue(x float64) int { return Within(x, 0, 255, "the value after ON") }

func (in *Interpreter) on(c *basic.Compiler) {
	x := Checked(c, in.Number(c), onValue)
	calls := c.Accept("GOSUB")
	jump, purpose := in.costOf("GOSUB"), basic.Call
	if !calls {
		in.Expect(c, "GOTO")
		jump, purpose = in.costOf("GOTO"), basic.Jump
	}
	var choices []destination
	var labels []basic.Label
	var passed basic.Cycles // every number before the chosen one is read
	unreadable := basic.Guard(func() {
		for more := true; more; more = c.Accept(",") {
			to := in.destination(c, purpose)
			to.cost += passed + jump
			passed += to.reading + 2*in.model.Costs.Skip
			choices, labels = append(choices, to), append(labels, in.Label(to.Position))
		}
	})
	back := in.Label(in.returnTo(in.after(c.Start.Line, in.endOfStatement(c.At))))
	c.Do(func() {
		n := onValue(*x) - 1
		if n < 0 || n >= len(choices) {
			in.Spend(passed)
			return
		}
		choices[n].check()
		in.Spend(choices[n].cost)
		if calls {
			in.Gosub(labels[n], back)
		} else {
			in.Jump(labels[n])
		}
	})
	if unreadable != nil { // the numbers before it still work
		panic(unreadable)
	}
}

// ifThen compiles what follows THEN as part of the same statement, which is where RESUME starts again.
func (in *Interpreter) ifThen(c *basic.Compiler) {
	condition := c.Expression(0)
	if condition.IsString() && in.rules.StringConditions {
		condition = in.lengthOf(c, condition)
	}
	if c.Word().Name != "GOTO" {
		in.Expect(c, "THEN")
	} else if in.rules.GotoIsThen {
		c.At++
	}
	end, costs := in.endOfLine(c.At), &in.model.Costs
	c.Unless(numeric(condition), in.after(c.Start.Line, end), costs.NewLine+basic.Cycles(end-c.At)*costs.Skip)
	if ascii.IsDigit(c.Peek()) {
		c.Spend(in.costOf("GOTO"))
		in.goTo(c)
	} else {
		in.clause(c)
	}
}
