package microsoft

import "cathode/basic"

func (in *Interpreter) forTo(c *basic.Compiler) {
	n := in.name(c)
	if n.kind() == integerKind {
		basic.Raise(Syntax, "a FOR loop cannot count with an integer variable; leave out the %")
	}
	v := in.settable(c, n)
	c.NoteLoop(n.String())
	in.Expect(c, "=")
	if n.kind() == stringKind {
		basic.Raise(TypeMismatch, "a FOR loop counts with a number, not a string")
	}
	c.Assign(&v.cell, numeric(c.Expression(0)))
	in.noteTarget(c, reference{name: n})
	in.Expect(c, "TO")
	limit, step := new(float64), new(1.0)
	c.Assign(limit, numeric(c.Expression(0)))
	if c.Accept("STEP") {
		c.Spend(in.costOf("STEP"))
		c.Assign(step, numeric(c.Expression(0)))
	}
	body := in.Label(in.following(c))
	c.Do(func() {
		if depth, open := in.FindLoop(&v.cell); open {
			in.Unwind(depth)
		}
		in.OpenLoop(basic.Loop{Counter: &v.cell, Limit: *limit, Step: *step, GoesOn: goesOn(*step), Body: body})
	})
}

// goesOn has a loop end when the counter lies from the limit as the step does from zero.
func goesOn(step float64) basic.Relation {
	switch {
	case step > 0:
		return basic.Less | basic.Equal
	case step < 0:
		return basic.Greater | basic.Equal
	}
	return basic.Less | basic.Greater
}

func (in *Interpreter) next(c *basic.Compiler) {
	if AtEnd(c) {
		in.noteCounter(c)
		c.Next(nil, func() { in.uncoverLoop(nil, "no FOR loop is open here") })
		return
	}
	for more := true; more; more = c.Accept(",") {
		v := in.counter(c)
		cause := "no FOR " + v.name.String() + " loop is open here; it may have ended, or have been jumped into"
		c.NoteNext(v.name.String())
		c.Spend(in.model.Costs.NamedNext)
		in.noteTarget(c, reference{name: v.name})
		c.Next(&v.cell, func() { in.uncoverLoop(&v.cell, cause) })
	}
}

// counter reads a variable in the list after NEXT.
func (in *Interpreter) counter(c *basic.Compiler) *variable {
	if in.rules.LooseCounters && AtEnd(c) {
		basic.Raise(NextWithoutFor, "a loop's variable must follow the comma")
	}
	n := in.name(c)
	if c.Accept("(") {
		a, subscripts := in.array(n), in.subscripts(c)
		c.Do(func() { in.locate(a, subscripts) })
		basic.Raise(NextWithoutFor, "no FOR loop counts with an element of an array")
	}
	return in.settable(c, n)
}

func (in *Interpreter) uncoverLoop(counter *float64, cause string) {
	depth, found := in.FindLoop(counter)
	if !found {
		basic.Raise(NextWithoutFor, cause)
	}
	in.Unwind(depth + 1)
}
