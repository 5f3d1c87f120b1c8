package listing

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// group is the rows of one program line.
type group []row

// Applesoft's LIST folds a line at this width, and indents the rest.
const appleWidth, appleIndent = 33, 5

func (g group) last() row { return g[len(g)-1] }

func (g group) spliced() bool { return strings.HasSuffix(g.last().whole, `\`) }

// unfinished reports whether the line ends in something that more must follow.
func (g group) unfinished() bool {
	text := strings.TrimRight(g.last().whole, blanks)
	return slices.ContainsFunc([]string{"THEN", "ELSE", "GOTO", "GOSUB", ":", ","}, func(end string) bool { return hasSuffixFold(text, end) })
}

// wants reports whether an indented row that starts with a number cannot be a line of its own.
// The scanner is at the end of the group.
func (g group) wants(r row, s scanner) bool {
	before := g[0].lineNumber()
	number, rest := cutNumber(new(scanner).tidy(r.text))
	word := strings.ToUpper(rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))])
	switch {
	case (r.indent == appleIndent || r.indent == appleIndent+1) && g[0].indent <= 1 && isAppleWidth(g.last().width()) &&
		(s.quoted || number < before || word == ""):
		return true
	case s.operator:
		return true
	case rest == "":
		return g.unfinished()
	case rest[0] == ':':
		return g.unfinished() && !strings.HasSuffix(strings.TrimRight(g.last().whole, blanks), ":")
	}
	return strings.ContainsAny(rest[:1], ",;).+-/^=<>") || slices.Contains([]string{"THEN", "TO", "STEP", "AND", "OR", "AT"}, word)
}

// isAppleWidth reports whether LIST would fold a row there. It does not part a reserved word.
func isAppleWidth(width int) bool {
	const longestWord = len(" HCOLOR= ")
	return appleWidth <= width && width < appleWidth+longestWord
}

// folding is how a file's lines were folded: at a fixed width even within a word, or at blanks, which were dropped.
type folding struct {
	// width is 0 unless it is fixed.
	width int
	// atBlanks is set if there are folds enough to be sure of that.
	atBlanks bool
	indent   int
}

func foldingOf(groups []group) (f folding) {
	var widths []int
	f.indent = MaxSize
	for _, g := range groups {
		for i, r := range g[1:] {
			if r.indent > 0 && !g[:i+1].spliced() {
				widths, f.indent = append(widths, g[i].width()), min(f.indent, r.indent)
			}
		}
	}
	if widths == nil {
		return f
	}
	slices.Sort(widths)
	// Rows are a little shorter if an editor has taken the blanks from their ends.
	widest := widths[len(widths)-1]
	full := len(widths) - slices.Index(widths, widest)
	switch {
	case f.indent == appleIndent && widths[0] >= appleWidth-2 && isAppleWidth(widest) && (widest == appleWidth || widths[0] >= appleWidth):
		f.width = appleWidth
	case full*3 >= len(widths)*2 && (full > 2 || slices.Contains([]int{32, 40, 64, 72, 80}, widest)):
		f.width = widest
	default:
		f.atBlanks = len(widths) > 2
	}
	return f
}

// join makes a line of each group.
func (l *Listing) join(groups []group) error {
	f := foldingOf(groups)
	for _, g := range groups {
		var s scanner
		var text strings.Builder
		line := Line{Row: g[0].number, source: l.source}
		for i, r := range g {
			piece := r.text
			switch {
			case i == 0:
			case g[:i].spliced() && (g[i-1].width() != f.width || r.indent == 0):
				piece, line.Splices = r.whole, append(line.Splices, text.Len()-1)
			default:
				gap, sure := f.gap(g[i-1], r, &s)
				if !sure {
					return &Problem{r.number, "this continues a string, and nothing shows whether a blank belongs at the fold; join the two rows"}
				}
				piece = r.body()
				if r.prompted && g[0].prompted && r.indent == g[0].indent {
					piece = r.text
				}
				text.WriteString(gap)
				l.noteFold(r, &s)
			}
			line.parts = append(line.parts, part{text.Len(), r, piece})
			text.WriteString(s.tidy(piece))
			if s.changed {
				l.note(r.number, "read a word processor's quotes, dashes or signs in the code as plain ones")
			}
		}
		line.Text = text.String()
		l.Lines = append(l.Lines, line)
	}
	return nil
}

func (l *Listing) noteFold(r row, s *scanner) {
	l.note(r.number, "joined lines that have no number, and are indented or start with a colon, to the line above")
	if s.quoted {
		l.note(r.number, "a string is folded, so the blanks at the fold are a guess")
	}
}

// gap gives the blanks that a fold stands for.
func (f folding) gap(above, below row, s *scanner) (gap string, sure bool) {
	before, _ := utf8.DecodeLastRuneInString(above.whole)
	after, _ := utf8.DecodeRuneInString(below.body())
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch {
	case f.width > 0 && below.indent > 0:
		return strings.Repeat(" ", max(f.width-above.width(), 0)+below.indent-f.indent), true
	case before == ' ' || below.indent == 0:
		return "", true
	case s.quoted:
		return " ", f.atBlanks
	case s.remark || inWord(before) && inWord(after) && (unicode.IsLetter(before) || unicode.IsLetter(after)):
		return " ", true
	}
	return "", true
}
