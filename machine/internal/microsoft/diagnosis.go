package microsoft

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
)

// Unexpected raises SYNTAX, because what was wanted does not come next.
func (in *Interpreter) Unexpected(c *basic.Compiler, wanted string) {
	c.Peek()
	if in.misreading != "" {
		basic.Raise(Syntax, in.misreading)
	}
	start := c.Start.At
	if c.Start.Line >= basic.Direct {
		start = in.clauseAt
	}
	tokens, at := c.Text[start:max(in.endOfStatement(start), c.At)], c.At-start
	cause := ""
	if c.Start.Line >= basic.Direct {
		if cause = in.misspelledStatement(tokens); cause != "" {
			c.At = start
		}
	}
	if cause == "" {
		cause = in.wordInName(tokens, at)
	}
	if cause == "" {
		cause = in.mismatch(tokens, at, wanted)
	}
	basic.Raise(Syntax, cause)
}

// misspelledStatement explains a statement that has neither a word at its start nor an equals sign.
func (in *Interpreter) misspelledStatement(tokens []byte) string {
	text := in.spell(tokens, in.rules.TypedTokens)
	if len(text) == 0 || !ascii.IsCapital(text[0]) || in.dialect.Words[tokens[0]].Statement != nil {
		return ""
	}
	letters := string(text[:len(text)-len(bytes.TrimLeftFunc(text, func(r rune) bool { return r < 0x80 && ascii.IsCapital(byte(r)) }))])
	if before, _, _ := bytes.Cut(text, []byte(`"`)); bytes.ContainsRune(before, '=') {
		return ""
	}
	best := ""
	for _, w := range in.dialect.Words[firstToken:] {
		if w.Statement != nil && len(w.Name) > max(len(best), 2) && resembles(letters, w.Name) {
			best = w.Name
		}
	}
	if best != "" {
		return fmt.Sprintf("%s is not a statement; did you mean %s?", letters, best)
	}
	return letters + " is not a statement of this BASIC"
}

// resembles reports whether text is a word with one letter wrong, missing,
// extra or changed round. A longer word may have more text after it.
func resembles(text, word string) bool {
	i := 0
	for i < min(len(text), len(word)) && text[i] == word[i] {
		i++
	}
	if i == len(word) {
		return false
	}
	text, rest := text[i:], word[i:]
	fits := func(text, rest string) bool { return text == rest || len(word) > 4 && strings.HasPrefix(text, rest) }
	return fits(text, rest[1:]) ||
		text != "" && (fits(text[1:], rest[1:]) || fits(text[1:], rest)) ||
		len(rest) > 1 && fits(text, rest[1:2]+rest[:1]+rest[2:])
}

// wordInName explains a failure at or just after a reserved word that seems to be part of a name.
func (in *Interpreter) wordInName(tokens []byte, at int) string {
	nameAt := func(i int) string {
		if i < 0 || i >= len(tokens) {
			return ""
		}
		return in.dialect.Words[tokens[i]].Name
	}
	if nameAt(at) == "AT" && bytes.HasPrefix(tokens[at+1:], []byte("HEN")) {
		return "the machine reads A THEN as AT HEN; put the condition in parentheses"
	}
	suspects := []int{at, at - 1, at - 2}
	if !slices.Contains([]string{"FOR", "IF", "LET", "ON", "PRINT"}, nameAt(0)) { // as in HLINE=5; these take a name and = by right
		suspects = append(suspects, 0)
	}
	for _, i := range suspects {
		word := nameAt(i)
		if word == "" || !ascii.IsCapital(word[0]) {
			continue
		}
		from, to := i, i+1
		for from > 0 && ascii.IsCapital(tokens[from-1]) {
			from--
		}
		for to < len(tokens) && ascii.IsCapital(tokens[to]) {
			to++
		}
		next := len(tokens) - len(bytes.TrimLeft(tokens[to:], " "))
		// Only a name that is assigned to is sure to be one.
		if assigned := nameAt(next) == "=" || to < len(tokens) && tokens[to] == '$'; to-from > 1 && (assigned && from <= 1 || i == at && to > i+1) {
			return fmt.Sprintf("the name %s holds the reserved word %s; choose another name", in.spell(tokens[from:to], in.rules.TypedTokens), word)
		}
	}
	return ""
}

func (in *Interpreter) mismatch(tokens []byte, at int, wanted string) string {
	if len(wanted) == 1 {
		wanted = `"` + wanted + `"`
	}
	cause := "expected " + wanted
	if at < len(tokens) {
		rest := in.spell(tokens[at:], true)
		cause += " before " + in.model.Text(rest[:min(len(rest), 20)])
	} else if at > 0 {
		cause += " at the end"
	}
	if len(tokens) > 0 {
		if usage := in.dialect.Words[tokens[0]].Usage; usage != "" {
			cause += "; the form is " + usage
		}
	}
	return cause
}
