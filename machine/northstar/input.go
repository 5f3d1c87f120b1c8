package northstar

import (
	"bytes"

	"cathode/basic"
	"cathode/machine/northstar/internal/bcd"
)

// reply is what has been typed for an INPUT.
type reply struct {
	rest []byte
	// spent is set once the line has ended. After a comma it has not, even if nothing is left.
	spent bool
	// endsLine is false for INPUT1.
	endsLine bool
}

func (m *computer) input(c *basic.Compiler) {
	endsLine := !c.Accept("1")
	prompt := []byte("?")
	var repeated []byte
	if c.Peek() == '"' {
		prompt = literal(c)
		repeated = prompt
	}
	c.Do(func() { m.say(string(prompt)) })
	if repeated != nil {
		m.expect(c, ",")
	}
	c.Do(func() {
		m.reply.endsLine = endsLine
		m.ask(repeated)
	})
	for more := true; more; more = c.Accept(",") {
		c.Do(m.askForMore)
		m.assignFrom(c, m.reference(c), m.inputNumber, m.inputText)
	}
	c.Do(func() {
		if !m.reply.spent {
			basic.Raise(retype, "the answer has more in it than INPUT asks for")
		}
	})
}

// ask reads a line. The prompt is for when it is started again.
func (m *computer) ask(prompt []byte) {
	m.reply.rest, m.reply.spent = m.readLine(&m.answers, prompt), false
	if m.reply.endsLine {
		m.newLine()
	}
}

func (m *computer) askForMore() {
	if m.reply.spent {
		m.say("??")
		m.ask(nil)
	}
}

func (m *computer) inputNumber() float64 {
	item, rest, more := bytes.Cut(m.reply.rest, []byte(","))
	x, length := bcd.Parse(item)
	if length == 0 || length < len(item) {
		basic.Raise(retype, "INPUT wants a number, with no blanks")
	}
	m.reply.rest, m.reply.spent = rest, !more
	return x
}

func (m *computer) inputText() []byte {
	m.reply.spent = true
	return m.reply.rest
}

func (m *computer) askAgain() {
	m.say(" INPUT ERROR-RETYPE ")
	if m.reply.endsLine {
		m.newLine()
	}
}
