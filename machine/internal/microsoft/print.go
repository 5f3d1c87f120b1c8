package microsoft

import "cathode/basic"

// Print writes text on the console.
func (in *Interpreter) Print(text []byte) {
	for _, c := range text {
		in.console.Print(c)
	}
}

func (in *Interpreter) print(c *basic.Compiler) {
	endsLine := true
	for !AtEnd(c) {
		endsLine = false
		switch {
		case c.Accept(";"):
		case c.Accept(","):
			c.Do(in.console.NextZone)
		case c.Accept("TAB("):
			column := in.spacing(c)
			c.Do(func() { in.console.Tab(Within(*column, 0, 255, "the column for TAB")) })
		case c.Accept("SPC("):
			count := in.spacing(c)
			c.Do(func() {
				for range Within(*count, 0, 255, "the count for SPC") {
					in.console.Print(' ')
				}
			})
		default:
			in.printItem(c, c.Expression(0))
			endsLine = true
		}
	}
	if endsLine {
		c.Do(in.console.NewLine)
	}
}

func (in *Interpreter) spacing(c *basic.Compiler) (x *float64) {
	c.Owing(func() {
		x = Checked(c, in.Number(c), Byte)
		in.Expect(c, ")")
	})
	c.Spend(in.model.Costs.Item)
	return x
}

func (in *Interpreter) printItem(c *basic.Compiler, v basic.Value) {
	c.Spend(in.model.Costs.Item)
	if v.IsString() {
		c.Do(func() { in.Print(in.Take(v)) })
	} else {
		c.Spend(in.model.Costs.Item) // its text is made into a string first
		c.Do(func() { in.console.PrintNumber(in.textOf(*v.Number)) })
	}
}
