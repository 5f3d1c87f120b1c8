package microsoft

import (
	"bytes"

	"cathode/basic"
	"cathode/basic/ascii"
)

// Enter stores a typed line that starts with a number, and runs any other.
// The report is nil unless it ends in an error, STOP or BREAK.
func (in *Interpreter) Enter(text []byte) *Report {
	if in.layout.Trapping != 0 {
		in.mem[in.layout.Trapping] >>= 1
	}
	text = bytes.TrimLeft(text[:min(len(text), in.rules.LongestLine)], " ")
	if len(text) > 0 && ascii.IsDigit(text[0]) {
		if err := basic.Guard(func() { in.store(text, in.rules.StrictDelete) }); err != nil {
			in.Abandon()
			return ReportOf(err, basic.Direct)
		}
		return nil
	}
	copy(in.mem[in.layout.Buffer:], append(in.tokenize(text), 0))
	in.Forget()
	return in.execute(basic.Position{Line: basic.Direct, At: int(in.layout.Buffer)})
}

// execute runs until the program stops, going to the ONERR handler on the way if need be.
func (in *Interpreter) execute(from basic.Position) *Report {
	in.trap.sprungByBreak = false
	for {
		in.temporaries, in.calls, in.callers = 0, 0, 0
		in.outcome, in.blame = nil, nil
		err := in.Execute(from)
		in.tap.Stopped(err == nil)
		if err == nil {
			return in.outcome
		}
		here := in.Here()
		report := ReportOf(err, here.Line)
		if in.blame != nil {
			report.Line = *in.blame
		}
		if in.spring(report, here) {
			from = *in.trap.handler
			continue
		}
		if report.Code == BadInput {
			from, err = here, basic.Guard(func() { in.Print([]byte("?REENTER\r")) })
			if err == nil {
				continue
			}
			report = ReportOf(err, here.Line)
		}
		if report.Code != Break {
			in.Abandon()
		} else if here.Line != basic.Direct {
			in.resume, in.broken = &here, true
		}
		return report
	}
}

// Abandon is what an error does to the open loops and to CONT.
func (in *Interpreter) Abandon() {
	in.Unwind(0)
	in.resume = nil
}

// Stopped reports whether CONT would go on after a STOP or BREAK.
func (in *Interpreter) Stopped() bool { return in.resume != nil && in.broken }

// halt returns to the prompt, leaving a place for CONT.
func (in *Interpreter) halt(c *basic.Compiler, resume basic.Position, report *Report) {
	c.Do(func() {
		in.outcome = report
		if resume.Line != basic.Direct {
			in.resume, in.broken = &resume, report != nil
		}
	})
	c.Stop()
}

func (in *Interpreter) end(c *basic.Compiler) { in.halt(c, in.following(c), nil) }

func (in *Interpreter) stop(c *basic.Compiler) {
	in.halt(c, in.following(c), &Report{basic.Error{Code: Break, Cause: "stopped by STOP"}, c.Start.Line})
}

// contAlone is a CONT that does nothing if more follows it.
func (in *Interpreter) contAlone(c *basic.Compiler) {
	in.ExpectEnd(c)
	in.cont(c)
}

func (in *Interpreter) cont(c *basic.Compiler) {
	c.Do(func() {
		if in.resume == nil {
			basic.Raise(CannotContinue, "CONT follows STOP, END or BREAK, but not an error or a change to the program")
		}
		in.Jump(in.Label(*in.resume))
	})
}
