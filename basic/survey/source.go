package survey

import (
	"bytes"
	"iter"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
)

// Source is how a dialect offers the program that it holds.
type Source struct {
	// Typed are the lines that the program was entered from. An empty one is passed over.
	Typed []string
	// Characters gives text as the machine takes it, where digits and the blank are ASCII's.
	Characters func(string) ([]byte, rune)
	// SpacedDigits is set where a line's number may have blanks in it.
	SpacedDigits bool
	Words        *basic.Vocabulary
	// Shown is the program as a debugger has it, whose marks say where statements start.
	Shown []inspect.Line
	// Stored gives the line that has a number, if there is one. It was typed as the given text, after the number.
	Stored func(number int, text string) (line Tokens, found bool)
	// Compile is Engine.Survey, with whatever the dialect has to add. What it sets in the statement stays.
	Compile func(at basic.Position, line *Tokens, s *Statement) *basic.Notes
}

// Tokens is a line as the compiler reads it.
type Tokens struct {
	Bytes []byte
	// Spans has the typed text of each byte.
	Spans []basic.Span
	// Origin is the At of the first byte's position, and Start is what Compiler.At is there.
	Origin, Start int

	words *basic.Vocabulary
}

// Encode turns text into a machine's characters, and gives the text of each.
func Encode(text string, encode func(string) ([]byte, rune)) (characters []byte, spans []basic.Span) {
	for c, span := range encoded(text, encode) {
		characters, spans = append(characters, c), append(spans, span)
	}
	return characters, spans
}

// encoded is Encode for a reader that may stop early.
func encoded(text string, encode func(string) ([]byte, rune)) iter.Seq2[byte, basic.Span] {
	return func(yield func(byte, basic.Span) bool) {
		for at := 0; at < len(text); {
			length := norm.NFC.NextBoundaryInString(text[at:], true) // a letter takes its accents along
			codes, _ := encode(text[at : at+length])
			for _, c := range codes {
				if !yield(c, basic.Span{From: at, To: at + length}) {
					return
				}
			}
			at += length
		}
	}
}

// Align gives the text of each stored byte, from that of each character. It passes over blanks and
// zeros that were not stored. measure says how many characters made the next item, and how many bytes that is.
func Align(stored, characters []byte, spans []basic.Span, measure func(stored, characters []byte) (bytes, length int)) (aligned []basic.Span) {
	for at := 0; len(aligned) < len(stored) && at < len(characters); {
		rest := stored[len(aligned):]
		if c := characters[at]; c == ' ' && rest[0] != ' ' || c == 0 && rest[0] != 0 {
			at++
			continue
		}
		size, length := measure(rest, characters[at:])
		aligned = append(aligned, slices.Repeat([]basic.Span{{From: spans[at].From, To: spans[at+length-1].To}}, size)...)
		at += length
	}
	return aligned
}

// WordBefore names the word or the character that comes last before a place of the compiler's, and gives its place.
func (t *Tokens) WordBefore(at int) (word string, from int) {
	for from = min(at-t.Start, len(t.Bytes)) - 1; from >= 0; from-- {
		if word = t.wordAt(from); word != " " {
			return word, from + t.Start
		}
	}
	return "", t.Start
}

func (t *Tokens) wordAt(i int) string {
	if name := t.words[t.Bytes[i]].Name; name != "" {
		return name
	}
	return string(rune(t.Bytes[i]))
}

// Argument is a constant that a word is given.
type Argument struct {
	basic.Span
	Value float64
}

// Arguments gives the constants that come straight after a word, or after it and a parenthesis.
func (t *Tokens) Arguments(notes *basic.Notes, word string) (found []Argument) {
	for _, e := range notes.Expressions {
		x, known := e.Known()
		before, at := t.WordBefore(e.From)
		if before == "(" {
			// In CALL (1)+X it is only part of the argument.
			before, at = t.WordBefore(at)
			known = known && !slices.ContainsFunc(notes.Expressions, func(whole basic.Expression) bool { return at < whole.From && whole.From < e.From })
		}
		if known && before == word {
			found = append(found, Argument{e.Span, x})
		}
	}
	return found
}

// BlameOperand moves a mistake of type from the end of the operand to its start.
func BlameOperand(notes *basic.Notes) {
	if n := len(notes.Expressions); n > 0 && notes.Expressions[n-1].To == notes.At {
		notes.At = notes.Expressions[n-1].From
	}
}

// Salvage notes the line numbers that stand after a mistake, up to a place, where the compiler
// never came. They must be renumbered with the rest, and their lines are not out of reach.
func (t *Tokens) Salvage(notes *basic.Notes, end int) {
	from := notes.At
	if n := len(notes.References); n > 0 {
		from = max(from, notes.References[n-1].To)
	}
	listed := false // a comma here may part two line numbers
	for i, end := max(from-t.Start, 0), min(end-t.Start, len(t.Bytes)); i < end; i++ {
		if !ascii.IsDigit(t.Bytes[i]) {
			listed = listed && (t.Bytes[i] == ' ' || t.Bytes[i] == ',')
			continue
		}
		r := basic.Reference{Span: basic.Span{From: i + t.Start}}
		for ; i < end && ascii.IsDigit(t.Bytes[i]); i++ {
			r.Line = min(10*r.Line+int(t.Bytes[i]-'0'), 1<<20)
		}
		r.To, i = i+t.Start, i-1
		switch word, _ := t.WordBefore(r.From); {
		case word == "GOTO" || word == "GOSUB" || word == "," && listed:
			listed = true
		case bytes.HasSuffix(t.Bytes[:r.From-t.Start], []byte("HEN")): // what is left of IF A THEN
		case word != "THEN" && word != "ELSE" && word != "RUN":
			continue
		}
		notes.References = append(notes.References, r)
	}
}

// numbered reads the number that a typed line starts with, as the machine does: 1² may be 12.
func (s *Source) numbered(index int) *Line {
	l := &Line{Index: index, Text: s.Typed[index]}
	l.Digits.From = len(l.Text) - len(strings.TrimLeft(l.Text, " "))
	l.Digits.To = l.Digits.From
	for c, span := range encoded(l.Text[l.Digits.From:], s.Characters) {
		if ascii.IsDigit(c) {
			l.Number, l.Digits.To = min(10*l.Number+int(c-'0'), 1<<20), l.Digits.From+span.To
		} else if c != ' ' || !s.SpacedDigits {
			break
		}
	}
	return l
}
