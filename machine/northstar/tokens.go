package northstar

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/lines"
)

// A stored line is its text as typed, with a token for each word, and with
// each line number that it refers to as a mark and two bytes.
const (
	firstToken = 0x80
	lineMark   = 0xFF
	separator  = '\\'
)

// Outside quotes, each foreign character stands for the native one in the same place.
const foreign, native = "[]:;", `()\,`

// jumpWords are those that a line number may follow.
var jumpWords = []string{"GOTO", "GOSUB", "THEN", "ELSE", "EXIT", "RESTORE", "ERRSET"}

// tokenize raises an error for a line number that is too large.
func (m *computer) tokenize(text []byte) (tokens []byte) {
	var jump string // the word whose line number may come next
	for len(text) > 0 {
		token, length := m.match(text)
		switch name := m.dialect.Words[token].Name; {
		case token == '"':
			length, jump = itemLength(text), ""
			tokens = append(tokens, text[:length]...)
		case ascii.IsDigit(token) && jump != "":
			var number int
			number, length = leadingNumber(text)
			tokens = binary.LittleEndian.AppendUint16(append(tokens, lineMark), uint16(number))
		default:
			tokens = append(tokens, token)
			if slices.Contains(jumpWords, name) {
				jump = name
			} else if token != ' ' && (token != ',' || jump != "GOTO") {
				jump = ""
			}
		}
		text = text[length:]
	}
	return tokens
}

// match gives the token for the longest word that text starts with, or else for its first character.
func (m *computer) match(text []byte) (token byte, length int) {
	switch i := strings.IndexByte(foreign, text[0]); {
	case i >= 0:
		return native[i], 1
	case text[0] >= firstToken:
		return '?', 1
	case bytes.HasPrefix(text, []byte("=>")) || bytes.HasPrefix(text, []byte("=<")):
		text = []byte{text[1], '='}
	}
	token, length = text[0], 1
	for t := firstToken; m.dialect.Words[t].Name != ""; t++ {
		if name := m.dialect.Words[t].Name; len(name) > length && len(name) <= len(text) && string(text[:len(name)]) == name {
			token, length = byte(t), len(name)
		}
	}
	return token, length
}

// leadingNumber reads a line number.
func leadingNumber(text []byte) (number, length int) {
	for ; length < len(text) && ascii.IsDigit(text[length]); length++ {
		number = 10*number + int(text[length]-'0')
		if number > lines.MaxNumber {
			basic.Raise(outOfBounds, "line numbers go up to 65535")
		}
	}
	return number, length
}

// itemLength measures what tokens start with: a string in quotes, a line number, or one byte.
func itemLength(tokens []byte) int {
	switch tokens[0] {
	case lineMark:
		return 3
	case '"':
		if end := bytes.IndexByte(tokens[1:], '"'); end >= 0 {
			return end + 2
		}
		return len(tokens)
	}
	return 1
}

func markedLine(tokens []byte) int { return int(binary.LittleEndian.Uint16(tokens[1:])) }

// wordUnder gives the reserved word at or just before the cursor in a line that is being typed.
func (m *computer) wordUnder(text []byte, cursor int) (word string) {
	for at := 0; at < len(text) && at <= cursor; {
		token, length := m.match(text[at:])
		if token == '"' {
			length = itemLength(text[at:])
		}
		at += length
		if at >= cursor && length > 1 && token != '"' {
			word = m.dialect.Words[token].Name
		}
	}
	return word
}
