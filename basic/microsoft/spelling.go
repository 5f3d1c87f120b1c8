package microsoft

import (
	"bytes"
	"iter"
	"strconv"
	"strings"

	"cathode/basic/ascii"
	"cathode/basic/inspect"
)

// piece is the text of one stored byte, or a blank between two.
type piece struct {
	text  string
	kind  inspect.Kind
	index int // of the byte
}

// pieces turns tokens back into text that tokenizes to the same. A roomy text
// has blanks round its words, unless blanks are stored. Any other is no longer than what was typed.
func (in *Interpreter) pieces(tokens []byte, roomy bool) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		var state verbatim
		var last piece
		for i, c := range tokens {
			p := piece{in.dialect.Words[c].Name, inspect.Keyword, i}
			if p.text == "" || state.on() {
				p.text, p.kind = string([]byte{c}), state.kindOf(c)
			} else if !ascii.IsCapital(p.text[0]) {
				p.kind = inspect.Plain
			}
			apart := last.text == "AT" && startsWithNOrO([]byte(p.text)) || roomy && !state.on() && !in.rules.KeepsBlanks && in.readsBetterApart(last, p, tokens)
			switch state.pass(c, p.text); {
			case roomy || p.kind != inspect.Keyword:
			case p.text == "PRINT":
				p.text = "?"
			case in.rules.TypedTokens:
				p.text = string([]byte{c})
			}
			if apart && !yield(piece{" ", inspect.Plain, i}) || !yield(p) {
				return
			}
			last = p
		}
	}
}

func (v *verbatim) kindOf(c byte) inspect.Kind {
	switch {
	case v.remark:
		return inspect.Remark
	case v.quoted || c == '"' || v.data && c != ':':
		return inspect.Literal
	}
	return inspect.Plain
}

func (in *Interpreter) readsBetterApart(a, b piece, tokens []byte) bool {
	if a.text == "" {
		return false
	}
	end := a.text[len(a.text)-1]
	switch {
	case b.kind == inspect.Keyword:
		return ascii.IsCapital(end) || ascii.IsDigit(end) || strings.IndexByte(`)"$%`, end) >= 0
	case a.kind != inspect.Keyword || !ascii.IsCapital(end) || strings.ContainsAny(b.text, ":;,") && b.kind == inspect.Plain:
		return false
	case a.text == "HGR":
		return b.text == "2"
	}
	return b.text != "(" || a.text == "NOT" || in.dialect.Words[tokens[a.index]].Operand == nil
}

func (in *Interpreter) spell(tokens []byte, roomy bool) (text []byte) {
	for p := range in.pieces(tokens, roomy) {
		text = append(text, p.text...)
	}
	return text
}

// Lines gives the program as text that EnterAll turns back into the same bytes.
func (in *Interpreter) Lines() []inspect.Line {
	var lines []inspect.Line
	for l := range in.lines(in.firstLine()) {
		tokens := in.tokensOf(l)
		tokens = tokens[:min(len(tokens), 0x100)]
		// Spelled out, a line may be too long, and the P of PRINT may finish another word.
		text := in.spell(tokens, true)
		roomy := len(strconv.Itoa(in.numberOf(l)))+1+len(text) <= in.rules.LongestLine && bytes.Equal(in.tokenize(text), tokens)
		if lines = append(lines, in.lineText(l, tokens, roomy)); in.lineAfter(l) <= l {
			break
		}
	}
	return lines
}

func (in *Interpreter) lineText(l line, tokens []byte, roomy bool) inspect.Line {
	shown := inspect.Line{Number: in.numberOf(l)}
	var text []byte
	add := func(s string, mark inspect.Mark) {
		text = append(text, s...)
		for range len(s) {
			shown.Marks = append(shown.Marks, mark)
		}
	}
	add(strconv.Itoa(shown.Number), inspect.Mark{Kind: inspect.LineNumber})
	if roomy {
		add(" ", inspect.Mark{})
	}
	start := int(l) + lineHeader
	statement := start
	for p := range in.pieces(tokens, roomy) {
		if p.text == ":" && p.kind == inspect.Plain {
			add(p.text, inspect.Mark{})
			statement = start + p.index + 1
		} else {
			add(p.text, inspect.Mark{Kind: p.kind, Statement: statement})
		}
	}
	shown.Text = in.model.Text(text)
	return shown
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
