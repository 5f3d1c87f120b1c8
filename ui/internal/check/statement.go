package check

import (
	"fmt"
	"slices"
	"strings"

	"cathode/basic"
	"cathode/basic/survey"
)

// partners has the words that fail in a program with none of some others.
var partners = []struct{ word, others string }{{"RETURN", "GOSUB DEF"}, {"NEXT", "FOR"}, {"READ", "DATA"}}

func (c *checker) collectGiven(variables []string) {
	for _, key := range variables {
		c.given[key], c.given["FOR "+key] = true, true
	}
	for _, s := range c.Statements() {
		for _, key := range s.Gives {
			c.given[key] = true
		}
		for _, name := range s.Names {
			if s.Mistake != nil { // once mended, it may give it
				c.given[name.Key] = true
			}
			if name.Key != s.Defines {
				c.given[usedSign+name.Key] = true
			}
		}
	}
	for _, line := range c.Lines {
		for _, w := range line.Words {
			c.given[wordSign+w.Name] = true
		}
	}
}

// These go before the key of a name that is used, and before a word that the program has.
const usedSign, wordSign = "use of ", "word "

func (c *checker) checkStatement(s *survey.Statement) {
	for _, r := range s.References {
		c.checkTarget(s, r)
	}
	if mistake := mistakeOf(c.Study.Program, s); mistake != nil {
		c.fail(s, c.explain(s, *mistake))
	} else if mistake, found := c.unmetNeed(s); found {
		c.fail(s, mistake)
	} else {
		c.checkReading(s)
	}
}

// mistakeOf leaves out a mistake that is only a missing line.
func mistakeOf(p *survey.Program, s *survey.Statement) *survey.Mistake {
	if s.Mistake == nil || slices.ContainsFunc(s.References, func(r basic.Reference) bool {
		_, exists := p.Find(r.Line)
		return !exists && !p.FallsThrough && r.Purpose <= basic.Data && adjoins(s.Line, r.To, s.Mistake.At) && strings.Contains(s.Mistake.Cause, "no line")
	}) {
		return nil
	}
	return s.Mistake
}

// adjoins reports whether only blanks lie from one place up to another.
func adjoins(line *survey.Line, from, to int) bool {
	return from <= to && strings.TrimSpace(line.Text[from:to]) == ""
}

// fail reports a mistake as an error if it would stop the program, and otherwise says why not.
func (c *checker) fail(s *survey.Statement, m survey.Mistake) {
	excuse := ""
	switch {
	case m.Harm == survey.AtOnce:
	case !c.reached[s] || s.Never:
		excuse = " (but a run never comes here)"
	case s.Defines != "" && !c.given[usedSign+s.Defines]:
		excuse = " (but the function is never used)"
	case m.Harm == survey.UnlessTrapped && !c.exposed[s]:
		excuse = " (but the program traps errors)"
	}
	c.add(s.Line, m.At, excuse == "", m.Cause+excuse)
}

func (c *checker) checkTarget(s *survey.Statement, r basic.Reference) {
	next, exists := c.Find(r.Line)
	if exists || r.Computed || r.Purpose > basic.Data {
		return
	}
	missing := survey.Mistake{At: r.From, Cause: fmt.Sprintf("there is no line %d", r.Line)}
	switch rest := s.Line.Text[r.To:]; {
	case r.Label:
		missing.Cause = "no line has the label " + s.Line.Cover(r.Span)
	case c.FallsThrough && r.Line <= 1: // the usual way to say "from the start"
		return
	case c.FallsThrough && next == nil:
		c.warn(s.Line, r.From, "%s, nor any after it, so the program ends here", missing.Cause)
		return
	case c.FallsThrough:
		c.warn(s.Line, r.From, "%s, so this goes on at line %d", missing.Cause, next.Number)
		return
	case strings.IndexAny(rest, likeDigits) == 0:
		missing.Cause += "; " + mistyped(rest[0])
	case r.From == r.To && (strings.HasSuffix(s.Line.Text[:r.From], ",") || strings.HasPrefix(strings.TrimLeft(rest, " "), ",")):
		c.warn(s.Line, r.From, "this list has a gap, which must never be chosen: it goes to line 0, and %s", missing.Cause)
		return
	case r.From == r.To:
		missing.At, missing.Cause = r.To+len(rest)-len(strings.TrimLeft(rest, " ")), "a line number must be written here in digits; with none this goes to line 0, and "+missing.Cause
	}
	c.fail(s, missing)
}

// unmetNeed finds what a statement fails without, and no other gives.
func (c *checker) unmetNeed(s *survey.Statement) (mistake survey.Mistake, found bool) {
	for _, need := range s.Needs {
		if !c.given[need.Key] {
			c.given[need.Key] = c.exposed[s] // once is enough
			mistake = survey.Mistake{At: need.At, Cause: need.Cause}
			if i := slices.IndexFunc(s.Names, func(n basic.Name) bool { return n.From == need.At }); i >= 0 {
				if doubt := c.doubtAbout(s, s.Names[i]); doubt != "" {
					mistake.Cause += "; " + doubt
				}
			}
			return mistake, true
		}
	}
	for _, w := range s.Words() {
		for _, p := range partners {
			others := strings.Fields(p.others)
			if w.Name == p.word && w.Commands && !follows(s, w, "RESUME") && !slices.ContainsFunc(others, func(o string) bool { return c.given[wordSign+o] }) {
				return survey.Mistake{At: w.From, Cause: fmt.Sprintf("the program has no %s for this %s", others[0], w.Name)}, true
			}
		}
	}
	return mistake, false
}

func follows(s *survey.Statement, w survey.Word, name string) bool {
	return slices.ContainsFunc(s.Line.Words, func(before survey.Word) bool { return before.Name == name && adjoins(s.Line, before.To, w.From) })
}

// checkReading is for a statement that runs, but perhaps not as it was meant.
func (c *checker) checkReading(s *survey.Statement) {
	if at, text := acrossBlanks(s, len(s.Line.Text)); text != "" {
		c.warn(s.Line, at, "%s", text)
	}
	for _, r := range s.References {
		rest := s.Line.Text[r.To:max(s.To, r.To)]
		_, exists := c.Find(r.Line)
		switch after := strings.TrimLeft(rest, " "); {
		case r.Purpose > basic.Data || r.Label || r.Computed:
		case exists && strings.IndexAny(rest, likeDigits) == 0 && !startsWord(s.Line, r.To):
			c.warn(s.Line, r.To, "this goes to line %d; %s", r.Line, mistyped(rest[0]))
		case strings.HasPrefix(strings.ToUpper(after), "ELSE") && !startsWord(s.Line, r.To+len(rest)-len(after)):
			at := r.To + len(rest) - len(after)
			c.warn(s.Line, at, "this BASIC has no ELSE, and passes over the rest of the line%s", c.tryOthers(s, basic.Span{From: at, To: at + len("ELSE")}))
		}
	}
}

func startsWord(line *survey.Line, at int) bool {
	return slices.ContainsFunc(line.Words, func(w survey.Word) bool { return w.From == at })
}
