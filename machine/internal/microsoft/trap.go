package microsoft

import "cathode/basic"

// trap is the state of ONERR and RESUME.
type trap struct {
	handler, failed *basic.Position
	depth           int
	sprungByBreak   bool
}

func (in *Interpreter) armed() bool {
	return in.mem[in.layout.Trapping]&0x80 != 0 && in.trap.handler != nil
}

// spring reports whether ONERR takes an error. It takes BREAK only once until
// the program has had a key, so that no program is beyond stopping.
func (in *Interpreter) spring(report *Report, here basic.Position) bool {
	if !in.armed() || report.Code == Unsupported || report.Code == Break && in.trap.sprungByBreak {
		return false
	}
	in.trap.sprungByBreak = in.trap.sprungByBreak || report.Code == Break
	in.trap.failed, in.trap.depth = &here, in.Depth()
	in.mem[in.layout.ErrorCode] = byte(report.Code)
	in.setWord(in.layout.ErrorLine, report.Line)
	return true
}

// onError notes its own GOTO, to be run when the time comes.
func (in *Interpreter) onError(c *basic.Compiler) {
	handler := basic.Position{Line: c.Start.Line, At: c.At}
	in.Expect(c, "GOTO")
	if c.Surveying() {
		in.destination(c, basic.Trap)
	}
	c.Do(func() {
		in.trap.handler = &handler
		in.mem[in.layout.Trapping] = in.mem[in.layout.Trapping]>>1 | 0x80
	})
	in.skipLine(c)
}

func (in *Interpreter) resumeAfterError(c *basic.Compiler) {
	c.Do(func() {
		if in.trap.failed == nil {
			basic.Raise(Syntax, "RESUME belongs in the handler that ONERR GOTO names, and no error has led there")
		}
		in.Unwind(in.trap.depth)
		in.Jump(in.Label(*in.trap.failed))
	})
}
