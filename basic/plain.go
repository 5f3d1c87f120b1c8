package basic

// simplify gives a finished statement the short cuts for a format that is number.Plain.
func (c *Compiler) simplify() {
	plain := &c.engine.plain
	if plain.Limit == 0 {
		return
	}
	for in := c.entry; c.last != nil; in = in.next {
		in.op = plainOpcode(in.op, plain.Guarded)
		in.rounds = in.rounds && plain.Guarded
		if in == c.last {
			return
		}
	}
}

// plainOpcode gives what stands in for an opcode. A guarded format still has to round what it stores and compares.
func plainOpcode(op opcode, guarded bool) opcode {
	switch {
	case op == opAdd:
		return opPlainAdd
	case op == opSubtract:
		return opPlainSubtract
	case op == opNext:
		return opPlainNext
	case guarded:
	case op == opRound:
		return opCopy
	case op == opBranch:
		return opPlainBranch
	case op == opStore:
		return opPlainStore
	}
	return op
}

// addCost is the time of an addition by the short cut. It takes none if either operand is zero.
func (e *Engine) addCost(x, y float64) Cycles {
	if x*y == 0 {
		return 0
	}
	return Cycles(e.plain.AddCost)
}
