package wizard

import (
	"bytes"
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
	"cathode/machine/internal/lines"
	"cathode/machine/wizard/internal/calc"
)

// source is a line made ready for the compiler.
//
// Its tokens stand at the same offsets as the text that was typed. A word is
// its token and then blanks, names are in capitals, and the insides of
// strings, remarks and DATA are blank, so that any search may go byte by byte.
type source struct {
	lines.Line
	origin int // the At of its first byte
	tokens []byte
	kinds  []inspect.Kind
	words  *basic.Vocabulary
	label  string
	data   []item
}

const (
	firstToken = 0x80
	// stray stands for a character that has a place only in a string.
	stray = '?'

	longestName  = 40
	longestLabel = 20
)

// nameLength measures a letter and the letters and digits after it.
func nameLength(text []byte) (n int) {
	for n < len(text) && (ascii.IsCapital(text[n]) || n > 0 && ascii.IsDigit(text[n])) {
		n++
	}
	return n
}

func (m *computer) tokenize(line lines.Line) *source {
	s := &source{
		Line: line, origin: line.Position(0).At, words: &m.dialect.Words,
		tokens: bytes.Clone(line.Text), kinds: make([]inspect.Kind, len(line.Text)),
	}
	for i, c := range s.tokens {
		if s.tokens[i] = ascii.Upper(c); c < ' ' || c >= firstToken {
			s.tokens[i] = stray
		}
	}
	for at, previous := s.skipBlanks(0), ""; at < len(s.tokens); {
		end := s.scan(at, previous)
		previous, at = s.wordAt(at), s.skipBlanks(end)
	}
	return s
}

// scan deals with the word, name or constant at an offset, and gives its end.
func (s *source) scan(at int, previous string) (end int) {
	rest := s.tokens[at:]
	switch c := rest[0]; {
	case c == '"':
		end = at + 1 + len(s.quoted(at))
		s.hide(at+1, end, inspect.Literal)
		s.kinds[at] = inspect.Literal
		return s.mark(end, min(end+1, len(s.tokens)), inspect.Literal)
	case c == '\'':
		s.kinds[at] = inspect.Remark
		return s.hide(at+1, len(s.tokens), inspect.Remark)
	case c == '*' && beforeLabel(previous):
		at = s.skipBlanks(at + 1)
		end = at + nameLength(s.tokens[at:])
		if previous == "" {
			s.label = string(s.tokens[at:end])
		}
		return s.mark(at, end, inspect.LineNumber)
	case ascii.IsDigit(c) || c == '.' || c == '&':
		return s.mark(at, at+max(calc.Length(rest), 1), inspect.Literal)
	case !ascii.IsCapital(c):
		return at + 1
	}
	token := s.longestWord(rest)
	if token == 0 {
		return at + nameLength(rest)
	}
	end = s.hide(at, at+len(s.words[token].Name), inspect.Keyword)
	s.tokens[at] = token
	switch s.words[token].Name {
	case "REM":
		return s.hide(end, len(s.tokens), inspect.Remark)
	case "DATA":
		s.data = items(s.Text[end:])
		return s.hide(end, len(s.tokens), inspect.Literal)
	}
	return end
}

// beforeLabel reports whether a * that follows something cannot be a multiplication.
func beforeLabel(previous string) bool {
	switch previous {
	case "", ",", "GOTO", "GOSUB", "THEN", "ELSE", "RESTORE", "RESUME", "RUN":
		return true
	}
	return false
}

func (s *source) longestWord(text []byte) (token byte) {
	for t := firstToken; s.words[t].Name != ""; t++ {
		if name := s.words[t].Name; name[0] == text[0] && len(name) > len(s.words[token].Name) && bytes.HasPrefix(text, []byte(name)) {
			token = byte(t)
		}
	}
	return token
}

func (s *source) mark(from, to int, kind inspect.Kind) (end int) {
	for at := from; at < to; at++ {
		s.kinds[at] = kind
	}
	return to
}

func (s *source) hide(from, to int, kind inspect.Kind) (end int) {
	copy(s.tokens[from:], strings.Repeat(" ", to-from))
	return s.mark(from, to, kind)
}

// quoted gives the string that opens at an offset. The end of the line closes it too.
func (s *source) quoted(at int) []byte {
	text, _, _ := bytes.Cut(s.Text[at+1:], []byte(`"`))
	return text
}

func (s *source) skipBlanks(at int) int {
	for at < len(s.tokens) && s.tokens[at] == ' ' {
		at++
	}
	return at
}

// wordAt gives the word or else the character at an offset, or nothing at the end.
func (s *source) wordAt(at int) string {
	switch {
	case at >= len(s.tokens):
		return ""
	case s.tokens[at] >= firstToken:
		return s.words[s.tokens[at]].Name
	}
	return string(s.tokens[at : at+1])
}

func (s *source) wordBefore(at int) string {
	if before := bytes.TrimRight(s.tokens[:at], " "); len(before) > 0 {
		return s.wordAt(len(before) - 1)
	}
	return ""
}

// has reports whether a word stands before an offset.
func (s *source) has(word string, before int) bool {
	for at := range before {
		if s.wordAt(at) == word {
			return true
		}
	}
	return false
}

func (s *source) position(at int) basic.Position {
	return basic.Position{Line: s.Number, At: s.origin + s.skipBlanks(at)}
}

func (s *source) endsStatement(at int) bool {
	word := s.wordAt(at)
	return word == "" || word == ":" || word == "'" || word == "ELSE" && s.has("IF", at)
}

func (s *source) isTarget(at int) bool {
	return at < len(s.tokens) && (ascii.IsDigit(s.tokens[at]) || s.tokens[at] == '*')
}

// statementEnd finds where the statement at an offset ends. What an IF leads
// to is a statement of its own, unless that is a target after THEN.
func (s *source) statementEnd(start int) int {
	if s.wordAt(start) == "'" {
		return len(s.tokens)
	}
	at, isIf := start, s.wordAt(start) == "IF"
	for ; !s.endsStatement(at); at++ {
		if isIf && at > start && s.words[s.tokens[at]].Statement != nil {
			return at
		}
		if next := s.skipBlanks(at + 1); isIf && s.wordAt(at) == "THEN" && !s.isTarget(next) {
			return next
		}
	}
	return at
}

// elseOf gives the offset after the ELSE of an IF whose condition ends at an offset.
func (s *source) elseOf(at int) (after int, found bool) {
	for inner := 0; at < len(s.tokens); at++ {
		switch s.wordAt(at) {
		case "IF":
			inner++
		case "ELSE":
			inner--
			if inner < 0 {
				return at + 1, true
			}
		}
	}
	return 0, false
}

// wordAt gives the reserved word at or just before the cursor of a line that is being typed.
func (m *computer) wordAt(typed []byte, cursor int) (word string) {
	s := m.tokenize(lines.Line{Text: typed})
	for at, token := range s.tokens[:min(cursor+1, len(typed))] {
		if name := s.words[token].Name; token >= firstToken && cursor <= at+len(name) {
			word = name
		}
	}
	return word
}
