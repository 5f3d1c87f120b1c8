package northstar

import (
	"bytes"
	"slices"
	"strconv"

	"cathode/basic/ascii"
	"cathode/basic/inspect"
	"cathode/machine/internal/lines"
	"cathode/tape/listing"
)

// Turning tokens back into text, for LIST and the debugger.

// spellItem gives the text of the item that tokens start with.
func (m *computer) spellItem(tokens []byte) ([]byte, inspect.Kind) {
	switch w := m.dialect.Words[tokens[0]]; {
	case tokens[0] == lineMark:
		return strconv.AppendInt(nil, int64(markedLine(tokens)), 10), inspect.LineNumber
	case tokens[0] == '"':
		return tokens[:itemLength(tokens)], inspect.Literal
	case w.Name == "!" || w.Name != "" && ascii.IsCapital(w.Name[0]):
		return []byte(w.Name), inspect.Keyword
	case w.Name != "":
		return []byte(w.Name), inspect.Plain
	}
	return tokens[:1], inspect.Plain
}

// spell undoes tokenize.
func (m *computer) spell(tokens []byte) (text []byte) {
	for ; len(tokens) > 0; tokens = tokens[itemLength(tokens):] {
		item, _ := m.spellItem(tokens)
		text = append(text, item...)
	}
	return text
}

// listed gives a line as LIST prints it.
func (m *computer) listed(line lines.Line) []byte {
	return append(strconv.AppendInt(nil, int64(line.Number), 10), m.spell(line.Text)...)
}

// marked gives a line as a debugger shows it. A THEN or ELSE clause is a
// statement of its own, and so is the formula of a one-line function.
func (m *computer) marked(line lines.Line) inspect.Line {
	shown := inspect.Line{Number: line.Number, Text: ascii.Text(m.listed(line))}
	shown.Marks = slices.Repeat([]inspect.Mark{{Kind: inspect.LineNumber}}, len(strconv.Itoa(line.Number)))
	if digits := len(shown.Marks); needsMark(m.listed(line)) {
		shown.Text = shown.Text[:digits] + listing.Exact + shown.Text[digits:]
		shown.Marks = append(shown.Marks, inspect.Mark{})
	}
	statement, lead := line.Position(0).At, "" // lead is the statement's first item
	for at := 0; at < len(line.Text); {
		text, kind := m.spellItem(line.Text[at:])
		at += itemLength(line.Text[at:])
		item, mark := string(text), inspect.Mark{Kind: kind, Statement: statement}
		switch {
		case lead == "REM":
			mark.Kind = inspect.Remark
		case item == `\` || item == "ELSE":
			mark.Statement = 0
			statement, lead = line.Position(at).At, ""
		case item == "THEN" && !startsWithLine(line.Text[at:]) || item == "=" && lead == "DEF":
			statement, lead = line.Position(at).At, ""
		case lead == "" && item != " ":
			lead = item
		}
		shown.Marks = append(shown.Marks, slices.Repeat([]inspect.Mark{mark}, len(text))...)
	}
	return shown
}

func startsWithLine(tokens []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(tokens, " "), []byte{lineMark})
}
