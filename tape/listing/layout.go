package listing

import "slices"

// noNumber is higher than any line's.
const noNumber = 1 << 30

// layout is what a file as a whole shows of how to read an indented row.
type layout struct {
	// margin is the least indentation of a numbered row.
	margin int
	// foldIndent is that of the first row which plainly continues a line, or 0.
	foldIndent int
	// next has, for each row from 0, the number of the next line after it that is not indented.
	next []int
}

func layoutOf(rows []row) layout {
	l := layout{margin: MaxSize, next: make([]int, len(rows))}
	for _, r := range rows {
		if r.numbered() {
			l.margin = min(l.margin, r.indent)
		}
	}
	next := noNumber
	for i, r := range slices.Backward(rows) {
		l.next[i] = next
		switch {
		case r.numbered() && r.indent <= l.margin+2:
			next = r.lineNumber()
		case i > 0 && rows[i-1].numbered() && r.indent > rows[i-1].indent && r.text != "" && !r.numbered() && !r.comment():
			l.foldIndent = r.indent
		}
	}
	return l
}

// folds reports whether a numbered row is indented as the file's folded rows are, and could be no line where it stands.
func (l layout) folds(r, first row, inString bool) bool {
	if l.foldIndent == 0 || r.indent < l.foldIndent || !r.deeper(first) {
		return false
	}
	return inString || r.indent <= l.foldIndent+1 && l.misplaced(r, first)
}

// misplaced reports whether a numbered row would be no line between the one above and the next.
func (l layout) misplaced(r, above row) bool {
	before := above.lineNumber()
	number, rest := cutNumber(r.text)
	return rest == "" || number <= before || number >= l.next[r.number-1] && l.next[r.number-1] > before
}
