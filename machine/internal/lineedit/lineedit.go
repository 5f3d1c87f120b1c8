// Package lineedit is the line editor that every machine's prompt shares. It
// keeps the text; the machine shows it.
package lineedit

import (
	"bytes"
	"slices"

	"cathode/basic/ascii"
	"cathode/machine"
)

const longestHistory = 500

// Editor is a line being typed, and those typed before it.
type Editor struct {
	Text   []byte
	Cursor int

	overwrite bool
	history   [][]byte
	back      int    // how far into the history Text comes from
	draft     []byte // what Text was before that
}

// Finish gives the line, adds it to the history, and starts the next.
func (e *Editor) Finish() []byte {
	line := e.Text
	if n := len(e.history); len(bytes.TrimSpace(line)) > 0 && (n == 0 || !bytes.Equal(e.history[n-1], line)) {
		e.history = append(e.history[max(0, n+1-longestHistory):], slices.Clone(line))
	}
	e.Text, e.Cursor, e.back = nil, 0, 0
	return line
}

// Type puts a character at the cursor.
func (e *Editor) Type(c byte) {
	if e.overwrite {
		e.Apply(machine.EraseRight)
	}
	e.Text = slices.Insert(e.Text, e.Cursor, c)
	e.Cursor++
}

// Apply carries out an action.
func (e *Editor) Apply(edit machine.Edit) {
	end := len(e.Text)
	switch edit {
	case machine.CharLeft:
		e.Cursor = max(e.Cursor-1, 0)
	case machine.CharRight:
		e.Cursor = min(e.Cursor+1, end)
	case machine.WordLeft:
		e.Cursor = e.wordStart()
	case machine.WordRight:
		e.Cursor = e.wordEnd()
	case machine.LineStart:
		e.Cursor = 0
	case machine.LineEnd:
		e.Cursor = end
	case machine.EraseLeft:
		e.erase(max(e.Cursor-1, 0), e.Cursor)
	case machine.EraseRight:
		e.erase(e.Cursor, min(e.Cursor+1, end))
	case machine.EraseWord:
		e.erase(e.wordStart(), e.Cursor)
	case machine.EraseToStart:
		e.erase(0, e.Cursor)
	case machine.EraseToEnd:
		e.erase(e.Cursor, end)
	case machine.EraseLine:
		e.Finish() // it can be had back from the history
	case machine.ToggleOverwrite:
		e.overwrite = !e.overwrite
	case machine.Older:
		e.recall(e.back + 1)
	case machine.Newer:
		e.recall(e.back - 1)
	}
}

func (e *Editor) erase(from, to int) {
	e.Text, e.Cursor = slices.Delete(e.Text, from, to), from
}

func (e *Editor) recall(back int) {
	if back < 0 || back > len(e.history) {
		return
	}
	if e.back == 0 {
		e.draft = e.Text
	}
	e.back = back
	if back == 0 {
		e.Text = e.draft
	} else {
		e.Text = slices.Clone(e.history[len(e.history)-back])
	}
	e.Cursor = len(e.Text)
}

func inWord(c byte) bool { return ascii.IsDigit(c) || ascii.IsCapital(ascii.Upper(c)) }

func (e *Editor) wordStart() int {
	at := e.Cursor
	for at > 0 && !inWord(e.Text[at-1]) {
		at--
	}
	for at > 0 && inWord(e.Text[at-1]) {
		at--
	}
	return at
}

func (e *Editor) wordEnd() int {
	at := e.Cursor
	for at < len(e.Text) && !inWord(e.Text[at]) {
		at++
	}
	for at < len(e.Text) && inWord(e.Text[at]) {
		at++
	}
	return at
}
