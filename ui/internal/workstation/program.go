package workstation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/ui/internal/check"
)

// programTab is the listing, with the open loops and the variables under it.
type programTab struct {
	w *Workstation
	list
	tall     tallItem
	lines    []inspect.Line
	of       machine.Machine // and at
	revision int             // which the lines were read
	followed basic.Position
	findings findings
}

// gutter is for a breakpoint's sign and the running line's.
const gutter = 2

func (t *programTab) title() string { return "Program" }

func (t *programTab) key(ev *tcell.EventKey) {
	if !t.tall.key(ev, &t.list) {
		t.list.key(ev)
	}
}

// current gives the program's lines. When they change, the selection goes to the first that did.
func (t *programTab) current() []inspect.Line {
	if m := t.w.Machine; t.of != m || t.revision != m.Status().Revision {
		old := t.lines
		t.of, t.revision, t.lines = m, m.Status().Revision, m.Inspector().Lines()
		t.selected, t.count = 0, len(t.lines)
		for t.selected < min(len(old), len(t.lines)-1) && old[t.selected].Text == t.lines[t.selected].Text {
			t.selected++
		}
	}
	return t.lines
}

// line is the selected line.
func (t *programTab) line() (inspect.Line, bool) {
	if lines := t.current(); t.selected < len(lines) {
		return lines[t.selected], true
	}
	return inspect.Line{}, false
}

func (t *programTab) hints() []hint {
	if len(t.current()) == 0 {
		return nil
	}
	return []hint{{"Enter", "Edit", t.edit}, {"B", "Breakpoint", t.toggleBreakpoint}, {"C", "Condition", t.askCondition}}
}

func (t *programTab) edit() {
	if line, ok := t.line(); ok {
		t.w.typeLine(line.Text)
	}
}

func (t *programTab) toggleBreakpoint() {
	line, ok := t.line()
	if _, set := t.w.Debugger.Breakpoint(line.Number); set {
		t.w.Debugger.ClearBreakpoint(line.Number)
		t.w.tell("")
	} else if ok {
		t.w.Debugger.SetBreakpoint(line.Number, "")
		t.w.tell(fmt.Sprintf("The program will pause before line %d.", line.Number))
	}
}

func (t *programTab) askCondition() {
	line, ok := t.line()
	if !ok {
		return
	}
	condition, _ := t.w.Debugger.Breakpoint(line.Number)
	t.w.ask(fmt.Sprintf("Pause before line %d if (as in I>5)", line.Number), condition, func(condition string) {
		t.w.Debugger.SetBreakpoint(line.Number, strings.TrimSpace(condition))
		if _, err := t.w.Machine.Inspector().Evaluate(condition); err != nil && strings.TrimSpace(condition) != "" {
			t.w.complain("As things stand that condition fails: " + err.Error())
		}
	})
}

// pointer is the statement that is running or has failed, and how that is shown.
type pointer struct {
	basic.Position
	sign  rune
	style tcell.Style
}

// covers reports whether a character of a line is in the statement.
func (p pointer) covers(line inspect.Line, i int) bool {
	return line.Number == p.Line && p.At != 0 && line.Marks[i].Statement == p.At
}

// row gives the one in which the statement starts, of a line's body that has rows with the given ends.
func (p pointer) row(line inspect.Line, ends []int) int {
	skipped := len(line.Marks) - len(body(line))
	for i := skipped; i < len(line.Marks); i++ {
		if p.covers(line, i) {
			return slices.IndexFunc(ends, func(end int) bool { return end > i-skipped })
		}
	}
	return 0
}

func (t *programTab) mark() pointer {
	w := t.w
	switch {
	case w.status.Activity == machine.Running:
		return pointer{w.Machine.Inspector().Here(), '▶', keyStyle()}
	case w.failed != nil && w.failed.revision == w.status.Revision:
		return pointer{w.failed.Position, '✗', failureStyle()}
	}
	return pointer{Position: basic.Position{Line: basic.Direct}}
}

func (t *programTab) draw(c canvas, focused bool) {
	variables, stack := t.w.Machine.Inspector().Variables(), t.w.Machine.Inspector().Stack()
	if !t.w.Paused() && !t.w.status.Stopped {
		stack = nil // it would only flicker
	}
	c, below := c.split(c.height() - min(max(len(variables), 2)+1, c.height()/3))
	t.w.panel.variables.drawSummary(heading(below, "Variables"))
	if len(stack) > 0 {
		c, below = c.split(c.height() - min(len(stack)+1, c.height()/3))
		drawStack(heading(below, "Open loops and GOSUBs"), stack)
	}

	if len(t.current()) == 0 {
		explainEmpty(c, "Lines that start with a number make the program, and appear here.")
		return
	}
	t.checkSoon()
	t.drawLines(c, focused)
}

func (t *programTab) drawLines(c canvas, focused bool) {
	lines, mark := t.lines, t.mark()
	running := slices.IndexFunc(lines, func(l inspect.Line) bool { return l.Number == mark.Line })
	follows := running >= 0 && mark.Position != t.followed && (!focused || t.w.Paused())
	if follows {
		t.selected, t.followed = running, mark.Position
	}
	c = t.drawFinding(c)
	indent := gutter + len(itoa(lines[len(lines)-1].Number)) + 1
	rowEnds := func(i int) []int { return breaks(body(lines[i]), max(c.width()-indent, 1)) }

	t.selected = min(t.selected, len(lines)-1)
	t.tall.fit(t.selected, len(rowEnds(t.selected)), c.height())
	if follows {
		t.tall.scroll(mark.row(lines[running], rowEnds(running)) - t.tall.first)
	}
	t.list.draw(c, rows{
		count: len(lines), highlight: focused,
		height: func(i int) int { return len(rowEnds(i)) },
		clicked: func(wasSelected bool) {
			if wasSelected && t.w.panel.focused {
				t.edit()
			} else {
				t.w.panel.focused = true
			}
		},
		draw: func(i int, c canvas) {
			t.drawGutter(c, i, mark)
			number := itoa(lines[i].Number)
			c.from(indent-1-len(number)).print(number, quietStyle())
			ends, start := rowEnds(i), 0
			if i == t.tall.index && t.tall.first > 0 {
				start, ends = ends[t.tall.first-1], ends[t.tall.first:]
				c.set(indent-1, 0, '…', keyStyle())
			}
			if len(ends) > c.height() {
				c.set(indent-1, c.height()-1, '▾', keyStyle())
			}
			t.drawText(c.from(indent), lines[i], start, ends, mark)
		},
	})
	t.w.hotspots = append(t.w.hotspots, hotspot{c.area, t.tall.wheel})
}

// drawText shows a line's body from a place on, in rows with the given ends.
func (t *programTab) drawText(c canvas, line inspect.Line, start int, ends []int, mark pointer) {
	text, found := body(line), t.findings.about(line)
	skipped := len(line.Marks) - len(text)
	for y, end := range ends {
		for at := start; at < end; at++ {
			style := kindStyle(line.Marks[skipped+at].Kind)
			if mark.covers(line, skipped+at) {
				style = mark.style.Underline(true)
			}
			if i := slices.IndexFunc(found, func(f check.Finding) bool { return min(f.Column, len(line.Marks)) == skipped+at+1 }); i >= 0 {
				_, style = findingLook(found[i])
				style = style.Underline(true)
			}
			c.set(at-start, y, text[at], style)
		}
		start = end
	}
}

// body is a line without its number.
func body(line inspect.Line) []rune {
	return []rune(strings.TrimPrefix(strings.TrimPrefix(line.Text, itoa(line.Number)), " "))
}

// breaks gives the end of each row of a line, after a blank or a separator if one is near.
func breaks(text []rune, width int) (ends []int) {
	for start := 0; len(text)-start > width; start = ends[len(ends)-1] {
		end := start + width
		for near := end; near > start+width/2; near-- {
			if strings.ContainsRune(" :;,", text[near-1]) {
				end = near
				break
			}
		}
		ends = append(ends, end)
	}
	return append(ends, len(text))
}

func (t *programTab) drawGutter(c canvas, i int, mark pointer) {
	if found := t.findings.about(t.lines[i]); t.lines[i].Number == mark.Line {
		c.set(1, 0, mark.sign, mark.style)
	} else if len(found) > 0 {
		sign, style := findingLook(found[0])
		c.set(1, 0, sign, style)
	}
	if condition, set := t.w.Debugger.Breakpoint(t.lines[i].Number); condition != "" {
		c.set(0, 0, '◆', failureStyle())
	} else if set {
		c.set(0, 0, '●', failureStyle())
	}
	t.w.onClick(c.part(0, 0, gutter, 1).area, func() {
		t.selected = i
		t.toggleBreakpoint()
	})
}

// drawStack has the innermost first.
func drawStack(c canvas, stack []inspect.Frame) {
	for y := range min(c.height(), len(stack)) {
		frame, row := stack[len(stack)-1-y], c.row(y).from(1)
		switch {
		case y == c.height()-1 && len(stack) > c.height():
			row.print(fmt.Sprintf("and %d more", len(stack)-y), quietStyle())
		case frame.Loop != "":
			row.print(frame.Loop, plainStyle())
		case frame.Function != "":
			row.print(frame.Function+", back to line "+itoa(frame.Line), plainStyle())
		case frame.Line == basic.Direct:
			row.print("GOSUB from the prompt", plainStyle())
		default:
			row.print("GOSUB, back to line "+itoa(frame.Line), plainStyle())
		}
	}
}

// word is the selected line's first reserved word.
func (t *programTab) word() (word string) {
	line, _ := t.line()
	for i, r := range []rune(line.Text) {
		if line.Marks[i].Kind == inspect.Keyword {
			word += string(r)
		} else if word != "" {
			break
		}
	}
	return word
}
