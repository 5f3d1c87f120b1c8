package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// parser sorts the rows of a text into program lines and the rest.
type parser struct {
	*Listing
	groups []group
	layout
	// open is set while the next row may continue the last line.
	open bool
	// state is at the end of the last line.
	state scanner
	// declared is set by a first row that starts with #!, whose writer knows what a comment is.
	declared bool
	// The first rows of text above the program and after its start, and of a NEW and a RUN after its start.
	title, stray, erased int
	run                  row
	skipped              []string
	firstSkipped         int
}

func (l *Listing) parse(rows []row) error {
	p := parser{Listing: l, layout: layoutOf(rows)}
	for _, r := range rows {
		if err := p.take(r); err != nil {
			return err
		}
	}
	if p.title > 0 && p.groups == nil {
		return &Problem{p.title, "this is not a BASIC program: no line starts with a number"}
	}
	if err := l.join(p.groups); err != nil {
		return err
	}
	p.account()
	return nil
}

func (p *parser) take(r row) error {
	switch {
	case strings.TrimSpace(r.whole) == "":
		p.open = false
	case p.open && p.continues(r), p.groups != nil && p.stray+p.erased+p.run.number == 0 && strings.HasPrefix(r.text, ":"):
		last := &p.groups[len(p.groups)-1]
		*last, p.open = append(*last, r), true
		p.state.tidy(r.body())
	case r.text == "" || r.command() != "":
		p.takeCommand(r)
	case r.numbered() && (!p.run.prompted || r.prompted):
		return p.takeLine(r)
	case r.comment():
		p.takeComment(r)
	case p.groups == nil:
		p.title = cmp.Or(p.title, r.number)
	default:
		p.stray, p.open = cmp.Or(p.stray, r.number), false
	}
	return nil
}

func (p *parser) continues(r row) bool {
	g := p.groups[len(p.groups)-1]
	first, indented := g[0], r.indent > p.margin
	switch {
	case r.prompted && (first.prompted || !indented) && (r.numbered() || r.command() != "" || r.text == ""):
		return false
	case r.command() != "":
		return indented && (p.next[r.number-1] < noNumber || g.unfinished())
	case r.numbered() && !r.prompted:
		return r.indent > first.indent && (g.wants(r, p.state) || p.folds(r, first, p.state.quoted))
	case g.spliced(), r.prompted && first.prompted && strings.HasPrefix(r.body()[1:], "  "):
		return true
	case strings.HasPrefix(r.text, "#"): // unless it names a file or a device
		return indented && len(r.text) > 1 && strings.ContainsAny(r.text[1:2], digits)
	}
	return indented
}

func (p *parser) takeLine(r row) error {
	switch {
	case p.stray > 0:
		return &Problem{p.stray, "this line has no number; number it, or indent it if it continues the line above"}
	case p.erased > 0:
		return &Problem{p.erased, "this would erase the lines above it; give each program a file of its own"}
	case p.run.number > 0 && !r.prompted:
		return &Problem{r.number, "this follows RUN, so it may be a program line or what the program printed; delete it or the RUN"}
	}
	if p.open {
		if err := p.doubt(p.groups[len(p.groups)-1], r); err != nil {
			return err
		}
	}
	if !p.open && len(p.groups) == 1 && len(p.groups[0]) == 1 && r.lineNumber() < p.groups[0][0].lineNumber() {
		p.note(p.groups[0][0].number, "took this for a program line, since it starts with a number; put # before it if it is a title")
	}
	if r.prompted {
		p.skip(r, "the prompts")
	}
	p.groups, p.open, p.state = append(p.groups, group{r}), true, scanner{}
	p.state.tidy(r.text)
	return nil
}

// doubt is for a numbered row that is indented as if it continued the line above.
func (p *parser) doubt(above group, r row) error {
	switch {
	case r.prompted || !r.deeper(above[0]):
	case p.state.quoted && strings.Count(r.text, `"`)%2 == 1:
		return &Problem{r.number, "this may be a new line, or the rest of the string above; join it to that line, or do not indent it"}
	case p.misplaced(r, above[0]):
		p.note(r.number, "took an indented line that starts with a number for a new line, although it is out of order")
	}
	return nil
}

func (p *parser) takeCommand(r row) {
	p.open = false
	command := r.command()
	verb, _, _ := strings.Cut(command, " ")
	switch {
	case command == "":
		return
	case verb == "READY" || verb == "OK":
	case p.groups == nil:
		p.Before = append(p.Before, command)
	case verb == "NEW" || verb == "SCR":
		p.erased = cmp.Or(p.erased, r.number)
	case verb == "RUN":
		p.run, p.After = r, append(p.After, command)
	default:
		p.After = append(p.After, command)
	}
	p.skip(r, verb)
}

func (p *parser) takeComment(r row) {
	if p.groups == nil && p.Machine == "" {
		p.Machine = r.machine()
	}
	if r.number == 1 && strings.HasPrefix(r.text, "#!") {
		p.declared, p.HasProse = true, p.Machine == ""
		return
	}
	p.HasProse = true
	if !p.declared {
		p.skip(r, "comments")
	}
}

func (p *parser) skip(r row, what string) {
	if !slices.Contains(p.skipped, what) {
		p.skipped, p.firstSkipped = append(p.skipped, what), cmp.Or(p.firstSkipped, r.number)
	}
}

// account says what is not in the program.
func (p *parser) account() {
	if p.Lines == nil {
		p.note(1, "there are no program lines in this file")
	} else if n := len(p.skipped); n > 1 {
		p.note(p.firstSkipped, "skipped "+strings.Join(p.skipped[:n-1], ", ")+" and "+p.skipped[n-1])
	} else if n == 1 {
		p.note(p.firstSkipped, "skipped "+p.skipped[0])
	}
	if p.title > 0 {
		p.note(p.title, "skipped the text above the program")
	}
	if p.stray > 0 {
		p.note(p.stray, "skipped the text below the program")
	}
	p.HasProse = p.HasProse || p.title > 0 || p.stray > 0
	p.noteReplaced()
}

// noteReplaced names the first line that a later one replaces, and counts the others.
func (p *parser) noteReplaced() {
	var first Problem
	rows, count := map[int]int{}, 0
	for _, line := range p.Lines {
		number, rest := cutNumber(line.Text)
		if strings.HasPrefix(rest, Exact) {
			continue
		}
		if rows[number] > 0 {
			count++
			first = cmp.Or(first, Problem{rows[number], fmt.Sprintf("skipped line %d, since its number comes again in row %d", number, line.Row)})
		}
		rows[number] = line.Row
	}
	if count > 1 {
		first.Cause += fmt.Sprintf(", and %d more like it", count-1)
	}
	if count > 0 {
		p.note(first.Row, first.Cause)
	}
}
