package microsoft

import (
	"iter"
	"strconv"

	"cathode/basic"
	"cathode/basic/ascii"
)

func (in *Interpreter) run(c *basic.Compiler) {
	c.Do(in.clear)
	if !AtEnd(c) {
		in.goTo(c)
		return
	}
	c.Do(func() { // not before the code runs, since clearing drops the labels
		start := basic.Position{Line: basic.Direct, At: nowhere}
		if first := in.firstLine(); !in.isEnd(first) {
			start = in.startOf(first)
		}
		in.Jump(in.Label(start))
	})
}

func (in *Interpreter) clearAll(c *basic.Compiler) {
	in.ExpectEnd(c)
	c.Do(in.clear)
}

// newProgram is NEW, which may leave spare bytes after the empty program.
func (in *Interpreter) newProgram(spare int) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		in.ExpectEnd(c)
		c.Do(func() { in.erase(spare) })
		c.Stop()
	}
}

func (in *Interpreter) del(c *basic.Compiler) {
	if !ascii.IsDigit(c.Peek()) {
		in.Unexpected(c, "a line number")
	}
	first := in.bound(c, basic.RangeStart)
	in.Expect(c, ",")
	last := in.bound(c, basic.RangeEnd)
	if l, _ := in.search(in.firstLine(), last+1); !in.isEnd(l) && in.numberOf(l) < first {
		return // the range runs backwards over a line, and the firmware goes on as if there were no DEL
	}
	c.Do(func() { in.splice(first, max(last, first-1), nil) })
	c.Stop()
}

func (in *Interpreter) trace(on bool) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		c.Do(func() {
			if in.tracing != on {
				in.tracing = on
				in.Forget()
			}
		})
	}
}

func (in *Interpreter) list(c *basic.Compiler) {
	first := in.bound(c, basic.Mention)
	last, open := first, false
	if c.Accept("-") || c.Accept(",") {
		open = !ascii.IsDigit(c.Peek())
		last = in.bound(c, basic.RangeEnd)
	}
	if last == 0 {
		last = 0xFFFF
	}
	if !open { // otherwise the firmware lists first, and then finds fault
		in.ExpectEnd(c)
	}
	c.Do(func() {
		for l := range in.listed(first) {
			if in.numberOf(l) > last {
				break
			}
			in.listLine(l)
		}
		in.console.NewLine()
	})
}

// listed gives the lines from a number on, and starts a row for each.
func (in *Interpreter) listed(first int) iter.Seq[line] {
	return func(yield func(line) bool) {
		from, _ := in.search(in.firstLine(), first)
		for l := range in.lines(from) {
			in.TakeBreak()
			in.console.NewLine()
			if !yield(l) {
				return
			}
		}
	}
}

func (in *Interpreter) listLine(l line) {
	in.Print([]byte(strconv.Itoa(in.numberOf(l)) + " "))
	in.terminal.Fold()
	for _, c := range in.tokensOf(l) {
		if name := in.dialect.Words[c].Name; name != "" {
			in.Spend(basic.Cycles(c-firstToken) * 6 * in.model.Costs.Skip) // the letters of the words before it
			in.Print([]byte(" " + name))
			c = ' '
		}
		in.console.Print(c)
		in.terminal.Fold()
	}
}
