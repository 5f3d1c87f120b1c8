package check

import (
	"slices"

	"cathode/basic"
	"cathode/basic/survey"
)

type statements map[*survey.Statement]bool

// flow says which statements a run may come to. It takes every condition to go both ways.
type flow struct {
	// An exposed statement is one that may be reached before an error trap has been set.
	reached, exposed statements
}

// graph has the ways on from each statement.
type graph struct {
	*survey.Program
	next map[*survey.Statement]*survey.Statement // in the program's order
	// anywhere stands for every line, which is where a computed jump may lead.
	anywhere *survey.Statement
}

func trace(p *survey.Program) flow {
	g := graph{p, map[*survey.Statement]*survey.Statement{}, new(survey.Statement)}
	all := p.Statements()
	var entries, traps []*survey.Statement
	for i, s := range all {
		if i > 0 {
			g.next[all[i-1]] = s
		}
		if s == s.Line.Statements[0] {
			g.anywhere.Leads = append(g.anywhere.Leads, s)
		}
		if s.Entry {
			entries = append(entries, s)
		}
		if len(g.targets(s, basic.Trap)) > 0 {
			traps = append(traps, s)
		}
	}
	comesFrom := map[*survey.Statement][]*survey.Statement{}
	for _, s := range append(all, g.anywhere) {
		for _, to := range g.ways(s) {
			comesFrom[to] = append(comesFrom[to], s)
		}
	}
	leadsToTrap := spread(traps, func(s *survey.Statement) []*survey.Statement { return comesFrom[s] })
	return flow{spread(entries, g.ways), spread(entries, func(s *survey.Statement) []*survey.Statement {
		switch called := g.targets(s, basic.Call); {
		case len(g.targets(s, basic.Trap)) > 0:
			return nil
		case slices.ContainsFunc(called, func(s *survey.Statement) bool { return leadsToTrap[s] }):
			return called // what follows may have the subroutine's trap
		}
		return g.ways(s)
	})}
}

// spread gives all that can be reached from some statements.
func spread(from []*survey.Statement, ways func(*survey.Statement) []*survey.Statement) statements {
	seen := statements{}
	for waiting := slices.Clone(from); len(waiting) > 0; {
		s := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if !seen[s] {
			seen[s], waiting = true, append(waiting, ways(s)...)
		}
	}
	return seen
}

// ways has a statement that fails lead on to the next, and to the next line, as it may once it is mended.
func (g graph) ways(s *survey.Statement) []*survey.Statement {
	ways := slices.Concat(s.Leads, g.targets(s, basic.Jump), g.targets(s, basic.Call), g.targets(s, basic.Trap))
	if s.Mistake == nil || s.Never {
		return ways
	}
	if g.next[s] != nil {
		ways = append(ways, g.next[s])
	}
	if line, _ := g.Find(s.Line.Number + 1); line != nil {
		ways = append(ways, line.Statements[0])
	}
	return ways
}

func (g graph) targets(s *survey.Statement, purpose basic.Purpose) (targets []*survey.Statement) {
	for _, r := range s.References {
		switch line, exact := g.Find(r.Line); {
		case r.Purpose != purpose || s.Never:
		case r.Computed:
			targets = append(targets, g.anywhere)
		case exact || g.FallsThrough && line != nil:
			targets = append(targets, line.Statements[0])
		}
	}
	return targets
}
