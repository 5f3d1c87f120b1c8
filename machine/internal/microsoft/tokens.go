package microsoft

import (
	"bytes"

	"cathode/basic/ascii"
)

const firstToken = 0x80

// verbatim follows the parts of a line that are stored as they were typed.
type verbatim struct{ quoted, remark, data bool }

func (v *verbatim) on() bool { return v.quoted || v.remark || v.data }

// pass takes the line's next character, or the name of its next word.
func (v *verbatim) pass(c byte, word string) {
	switch {
	case v.remark:
	case c == '"':
		v.quoted = !v.quoted
	case c == ':' && !v.quoted:
		v.data = false
	case word == "REM" || word == "CLOAD" || word == "CSAVE":
		v.remark = true
	case word == "DATA":
		v.data = true
	}
}

// literally is a byte that no line holds. In a listing it follows the number of a line that typing
// could not have made, and then stands before each byte of it that typing would change.
const literally = 0

// tokenize gives the stored form of a line's statements.
func (in *Interpreter) tokenize(text []byte) []byte {
	text, _, _ = bytes.Cut(text, []byte{0})
	return in.tokenizeExact(text)
}

func (in *Interpreter) tokenizeExact(text []byte) []byte {
	tokens := make([]byte, 0, len(text))
	var state verbatim
	for len(text) > 0 {
		c, length, word := text[0], 1, ""
		switch {
		case c == literally && len(text) > 1:
			c, length = text[1], 2
		case !state.on():
			c, length = in.match(text)
			word = in.dialect.Words[c].Name
		}
		if c != 0 && (c != ' ' || length > 1 || state.on() || in.rules.KeepsBlanks) {
			tokens = append(tokens, c)
		}
		state.pass(c, word)
		text = text[length:]
	}
	return tokens
}

// match gives the first word in the table that text starts with, or else its first character.
func (in *Interpreter) match(text []byte) (c byte, length int) {
	c = ascii.Upper(text[0])
	if c == '?' {
		c, _ = in.match([]byte("PRINT"))
		return c, 1
	}
	if c == ' ' || ascii.IsDigit(c) {
		return c, 1
	}
	for token := firstToken; token < len(in.dialect.Words); token++ {
		name := in.dialect.Words[token].Name
		if name == "" || name[0] != c {
			continue
		}
		// AT gives way to ATN, and to a variable A before TO.
		if n := spelled(name, text, !in.rules.KeepsBlanks || name == "GOTO"); n > 0 && (name != "AT" || !startsWithNOrO(text[n:])) {
			return byte(token), n
		}
	}
	return c, 1
}

func startsWithNOrO(text []byte) bool {
	return len(text) > 0 && (ascii.Upper(text[0]) == 'N' || ascii.Upper(text[0]) == 'O')
}

// spelled gives how much of text spells a name, with blanks anywhere if spaced, or 0 if it does not.
func spelled(name string, text []byte, spaced bool) int {
	for i, c := range text {
		if c == ' ' && spaced {
			continue
		}
		if ascii.Upper(c) != name[0] {
			break
		}
		name = name[1:]
		if name == "" {
			return i + 1
		}
	}
	return 0
}

// WordAt gives the reserved word at a place in typed text, or else the nearest before it.
func (in *Interpreter) WordAt(text []byte, at int) (word string) {
	var state verbatim
	for i := 0; i < len(text) && i <= at; {
		c, length, name := text[i], 1, ""
		if !state.on() {
			c, length = in.match(text[i:])
			name = in.dialect.Words[c].Name
		}
		if name != "" && ascii.IsCapital(name[0]) {
			word = name
		}
		state.pass(c, name)
		i += length
	}
	return word
}
