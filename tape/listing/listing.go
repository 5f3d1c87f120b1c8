// Package listing reads program listings as people have them: in any usual
// encoding, with a title, comments, a closing RUN or folded lines.
package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Listing is the numbered lines of a file, in the file's order.
type Listing struct {
	Lines []Line
	// Machine is what a first line such as "#!cathode -m zx81" asks for, or what an Image shows.
	Machine string
	// HasProse is set if the file has a title or comments, which are no part of the program.
	HasProse bool
	// Image, unless nil, is the program in that machine's own form, in place of Lines: the ZX81's
	// memory as a .p file has it, or any other's tokenized lines with no header.
	Image []byte
	// Notes say what was skipped or guessed.
	Notes []Problem
}

// Line is a program line, which starts with its number.
type Line struct {
	Text string
	// Row is where it starts in the file, from 1.
	Row int
	// Splices has the place in Text of each backslash that ended a row, with no number on the next.
	Splices []int
}

// Spliced is the text for a machine whose listings use those backslashes only to say that a line goes on.
func (l Line) Spliced() string {
	text := l.Text
	for _, at := range slices.Backward(l.Splices) {
		text = text[:at] + text[at+1:]
	}
	return text
}

// Problem is something wrong at a row of a file, or with the whole of it if Row is 0.
type Problem struct {
	Row   int
	Cause string
}

// Error is made to follow a file's name and a colon.
func (p *Problem) Error() string {
	if p.Row == 0 {
		return " " + p.Cause
	}
	return fmt.Sprintf("%d: %s", p.Row, p.Cause)
}

func (l *Listing) note(row int, cause string) { l.Notes = append(l.Notes, Problem{row, cause}) }

// Describe puts a file's name before an error about it.
func Describe(file string, err error) error {
	if _, hasRow := err.(*Problem); hasRow { //nolint:errorlint // a wrapped one does not start with its row
		return fmt.Errorf("%s:%w", file, err)
	}
	return fmt.Errorf("%s: %w", file, err)
}

// parse sorts a text's rows into program lines and the rest.
func parse(text string) (*Listing, error) {
	l := new(Listing)
	var title, stray int // the first rows of text above the program, and after its start
	folding := false
	for i, row := range strings.Split(text, "\n") {
		trimmed := strings.TrimLeft(row, " ]")
		switch word := strings.ToUpper(strings.TrimSpace(trimmed)); {
		case word == "" || word == "NEW" || word == "RUN" || word == "LIST":
			folding = false
		case '0' <= word[0] && word[0] <= '9':
			if stray > 0 {
				return nil, &Problem{stray, "this line has no number; number it, or indent it if it continues the line above"}
			}
			l.Lines, folding = append(l.Lines, Line{Text: trimmed, Row: i + 1}), true
		case folding && strings.HasSuffix(l.Lines[len(l.Lines)-1].Text, `\`):
			last := &l.Lines[len(l.Lines)-1]
			last.Text, last.Splices = last.Text+row, append(last.Splices, len(last.Text)-1)
		case word[0] == '#' || strings.HasPrefix(word, "REM") && row[0] != ' ':
			if i == 0 && machineOf(row) != "" {
				l.Machine = machineOf(row)
			} else {
				l.HasProse = true
			}
		case len(l.Lines) == 0:
			title = cmp.Or(title, i+1)
		case folding && (row[0] == ' ' || row[0] == ':'):
			l.unfold(trimmed, i+1)
		default:
			stray = cmp.Or(stray, i+1)
			folding = false
		}
	}
	if title > 0 && len(l.Lines) == 0 {
		return nil, &Problem{title, "this is not a BASIC program: no line starts with a number"}
	}
	if len(l.Lines) == 0 {
		l.Notes = append(l.Notes, Problem{1, "there are no program lines in this file"})
	}
	if title > 0 {
		l.Notes = append(l.Notes, Problem{title, "skipped the text above the program"})
	}
	if stray > 0 {
		l.Notes = append(l.Notes, Problem{stray, "skipped the text below the program"})
	}
	l.HasProse = l.HasProse || title > 0 || stray > 0
	return l, nil
}

func (l *Listing) unfold(text string, row int) {
	const note = "joined lines that have no number, and are indented or start with a colon, to the line above"
	l.Lines[len(l.Lines)-1].Text += text
	if len(l.Notes) == 0 {
		l.Notes = append(l.Notes, Problem{row, note})
	}
}

func machineOf(row string) string {
	if !strings.HasPrefix(row, "#!") {
		return ""
	}
	words := strings.Fields(row)
	for i, word := range words[:len(words)-1] {
		if word == "-m" || word == "--machine" {
			return words[i+1]
		}
	}
	return ""
}

// RowOf gives the row of the line with a given number, or 0. A later line replaces an earlier one.
func (l *Listing) RowOf(number int) int {
	row := 0
	for _, line := range l.Lines {
		n := 0
		for _, r := range line.Text {
			if unicode.IsDigit(r) {
				n = min(10*n+int(r-'0'), 1<<20)
			} else if r != ' ' {
				break
			}
		}
		if n == number {
			row = line.Row
		}
	}
	return row
}
