package basic

// simplify gives a finished statement the short cuts for a format that is number.Plain.
func (c *Compiler) simplify() {
	if c.engine.plain.Limit == 0 {
		return
	}
	for in := c.entry; c.last != nil; in = in.next {
		switch in.op {
		case opRound:
			in.op = opCopy
		case opAdd:
			in.op = opPlainAdd
		case opSubtract:
			in.op = opPlainSubtract
		case opBranch:
			in.op = opPlainBranch
		case opStore:
			in.op = opPlainStore
		case opNext:
			in.op = opPlainNext
		}
		if in.rounds = false; in == c.last {
			return
		}
	}
}

func (e *Engine) addCost(x, y float64) Cycles {
	if x*y == 0 {
		return 0
	}
	return Cycles(e.plain.AddCost)
}
