package zx81

import (
	"fmt"
	"slices"
	"strings"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

// source is what is known of the text being compiled.
type source struct {
	// inDigits is set for a text outside memory, whose literals are still only digits.
	inDigits bool
	checking bool      // its code will never run
	literals []literal // found in a typed text
	works    bool      // the work space has been emptied for it
	pokes    bool      // it may have set ERR_NR or NXTLIN by the time it ends
}

// literal is a number, and the place in a text where its five bytes belong.
type literal struct {
	at    int
	value float64
}

func (l literal) hidden() []byte {
	codes := [1 + float.Size]byte{charset.Number}
	float.Encode(codes[1:], l.value)
	return codes[:]
}

// refusal is where and why a text fails the syntax check.
type refusal struct {
	at  int
	err error
}

// fragment compiles a typed text there and then.
func (m *computer) fragment(codes []byte, s source, compile func(*basic.Compiler)) (basic.Label, []literal, *refusal) {
	defer func(outer source) { m.source = outer }(m.source)
	m.source, m.inDigits = s, true
	text := append(slices.Clone(codes), charset.Newline)
	code, at, err := m.Fragment(text, func(c *basic.Compiler) {
		compile(c)
		if !c.Finished() {
			m.expectEnd(c)
		}
	})
	if err == nil {
		return code, m.literals, nil
	}
	for at < len(codes) && codes[at] == charset.Space {
		at++
	}
	return code, m.literals, &refusal{min(at, len(codes)), err}
}

// check is the syntax check, which is the compiler with its code thrown away.
func (m *computer) check(codes []byte) ([]literal, *refusal) {
	_, literals, refused := m.fragment(codes, source{checking: true}, m.clause)
	return literals, refused
}

// withNumbers gives a statement as it is stored.
func withNumbers(codes []byte, literals []literal) (stored []byte) {
	from := 0
	for _, l := range literals {
		stored = append(stored, codes[from:l.at]...)
		stored = append(stored, l.hidden()...)
		from = l.at
	}
	return append(stored, codes[from:]...)
}

// splitNumber takes the line number off a typed line. There may be none, which gives 0.
func splitNumber(codes []byte) (number, length int) {
	for ; length < len(codes) && (codes[length] == charset.Space || charset.IsDigit(codes[length])); length++ {
		if codes[length] != charset.Space {
			number = min(10*number+int(codes[length]-charset.Zero), highestLine+1)
		}
	}
	return number, length
}

// entry is a typed line that has been through the syntax check.
type entry struct {
	number            int
	statement, stored []byte
	refused           *refusal
}

func (m *computer) checkLine(codes []byte) entry {
	number, length := splitNumber(codes)
	literals, refused := m.check(codes[length:])
	if refused != nil {
		refused.at += length
	}
	if number > highestLine {
		refused = &refusal{length, fmt.Errorf("line numbers go up to %d", highestLine)}
	}
	return entry{number, codes[length:], withNumbers(codes[length:], literals), refused}
}

// owe is for a check that the firmware has made by now. Only a line of the program can put it off.
func owe(c *basic.Compiler, check func()) {
	if c.Start.Line == basic.Direct {
		c.Do(check)
	} else {
		c.Owe(check)
	}
}

func atEnd(c *basic.Compiler) bool { return c.Peek() == charset.Newline }

func expect(c *basic.Compiler, what string) {
	if !c.Accept(what) {
		unexpected(c, what)
	}
}

// expectEnd lets a stored line go on. The firmware does not look when it runs one, and some programs keep remarks there.
func (m *computer) expectEnd(c *basic.Compiler) {
	if c.Word().Name == ":" {
		basic.Raise(nonsense, errOneStatement.Error())
	}
	if m.inDigits && !atEnd(c) {
		unexpected(c, "the end of the line")
	}
}

func unexpected(c *basic.Compiler, wanted string) {
	found := c.Word().Name
	switch {
	case atEnd(c):
		basic.Raise(nonsense, "the line ends where "+wanted+" should come")
	case strings.TrimSpace(found) == "":
		found = fmt.Sprint("code ", c.Peek())
	}
	basic.Raise(nonsense, found+" stands where "+wanted+" should come")
}

// name reads the name of a variable, with any $.
func name(c *basic.Compiler) string {
	if !charset.IsLetter(c.Peek()) {
		unexpected(c, "a variable")
	}
	start := c.At
	c.At++
	if !c.Accept("$") {
		for charset.InName(c.Peek()) {
			c.At++
		}
		if c.Peek() == charset.Dollar {
			basic.Raise(nonsense, "the name of a string is one letter and $")
		}
	}
	n := withoutSpaces(c.Text[start:c.At])
	if c.Surveying() {
		noteName(c, start, n)
	}
	return n
}

// knownName is name, for one that is to be looked up. The firmware takes a
// space for the end of a long name if it has come to a variable that ends there.
func (m *computer) knownName(c *basic.Compiler) string {
	from := c.At
	n := name(c)
	words := strings.Fields(charset.Shown(c.Text[from:c.At]...))
	if len(words) == 1 || isString(n) {
		return n
	}
	for _, v := range m.table {
		for i := range words {
			if v.kind == longNumber && v.name == strings.Join(words[:i+1], "") {
				return v.name
			}
		}
	}
	return n
}

func isString(name string) bool { return strings.HasSuffix(name, "$") }
