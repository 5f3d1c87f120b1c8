package zx81

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

func (m *computer) Inspector() inspect.Inspector { return m }

func (m *computer) SetProbe(p inspect.Probe) { m.tap.SetProbe(p) }

// withoutNumbers takes the hidden numbers out of a statement. Those in a string or a remark are none.
func withoutNumbers(stored []byte) (codes []byte, literals []literal) {
	quoted := false
	for i := 0; i < len(stored); i++ {
		switch code := stored[i]; {
		case code == charset.Rem && !quoted:
			return append(codes, stored[i:]...), literals
		case code == charset.Number && !quoted && i+float.Size < len(stored):
			literals = append(literals, literal{len(codes), float.Decode(stored[i+1:])})
			i += float.Size
		default:
			codes, quoted = append(codes, code), quoted != (code == charset.Quote)
		}
	}
	return codes, literals
}

// spell gives a line's statement as text. A hidden number is written only if its digits would give another.
func (m *computer) spell(l line) []charset.Piece {
	codes, stored := withoutNumbers(m.codesOf(l))
	if len(stored) > 0 {
		usual, _ := m.check(codes)
		codes = withNumbers(codes, slices.DeleteFunc(stored, func(l literal) bool { return slices.Contains(usual, l) }))
	}
	return m.set.Spell(codes)
}

func (m *computer) Lines() (lines []inspect.Line) {
	for l := range m.linesFrom(programStart) {
		number := charset.Piece{Text: strconv.Itoa(m.numberOf(l)), Kind: inspect.LineNumber}
		pieces := append([]charset.Piece{number, {Text: " "}}, m.spell(l)...)
		shown := inspect.Line{Number: m.numberOf(l), Text: charset.Join(pieces)}
		for _, p := range pieces {
			for range p.Text {
				shown.Marks = append(shown.Marks, inspect.Mark{Kind: p.Kind, Statement: int(l) + lineHeader})
			}
		}
		lines = append(lines, shown)
	}
	return lines
}

// Stack has the loops that are not over, which nothing nests, and then the subroutines.
func (m *computer) Stack() (stack []inspect.Frame) {
	for _, v := range m.table {
		if v.kind != loopCounter {
			continue
		}
		if limit, step, back := m.terms(v); step < 0 && v.cell >= limit || step >= 0 && v.cell <= limit {
			text := inspect.DescribeLoop(m.format, v.name, v.cell, limit, step)
			stack = append(stack, inspect.Frame{Line: m.lineFrom(back), Loop: text})
		}
	}
	following := map[int]int{} // recursion has thousands of frames and few lines
	for call := range m.Frames() {
		caller := call.Body.Position().Line
		if following[caller] == 0 {
			following[caller] = m.lineFrom(lineWord(caller) + 1)
		}
		stack = append(stack, inspect.Frame{Line: following[caller]})
	}
	return stack
}

func (m *computer) lineFrom(number int) int {
	l, _ := m.seek(number)
	return m.startOf(l, basic.Direct).Line
}

// shownCounts leaves out the last size of a string array, which is the length of its strings.
func (v *variable) shownCounts() []int {
	if v.kind == stringArray && len(v.counts) > 0 {
		return v.counts[:len(v.counts)-1]
	}
	return v.counts
}

func (v *variable) shown() *inspect.Variable {
	shown := &inspect.Variable{Key: v.name, Spellings: []string{strings.TrimSuffix(v.name, "()")}, Origin: 1}
	if counts := v.shownCounts(); len(counts) > 0 {
		shown.Counts = counts
	}
	return shown
}

func (m *computer) Variables() []inspect.Variable {
	var simple, arrays []inspect.Variable
	for _, v := range m.table {
		if shown := v.shown(); shown.Counts == nil {
			simple = append(simple, *shown)
		} else {
			arrays = append(arrays, *shown)
		}
	}
	return append(simple, arrays...)
}

// transpose turns an index with the first of the counts running fastest into one with the last.
func transpose(index int, counts []int) (other int) {
	for _, n := range counts {
		other, index = other*n+index%max(n, 1), index/max(n, 1)
	}
	return other
}

func (m *computer) stringIndex(v *variable, part int) int {
	first := m.stringAt(v, 0)
	return (start(part) - start(first)) / max(lengthOf(first), 1)
}

// noteTarget has the probe told of a variable, or of the element that locate finds.
func (m *computer) noteTarget(c *basic.Compiler, v *variable, locate func() int) {
	if locate == nil {
		c.NoteGiven(v.name)
	}
	m.tap.Target(c, func() inspect.Place {
		place := inspect.Place{Variable: v.shown()}
		if locate != nil {
			place.Index = transpose(locate(), backwards(place.Counts))
		}
		return place
	})
}

func (m *computer) find(p inspect.Place) (v *variable, index int, found bool) {
	if v = m.symbols[p.Key]; v == nil || !v.exists() || p.Index >= product(v.shownCounts()) {
		return nil, 0, false
	}
	return v, transpose(p.Index, v.shownCounts()), true
}

func (m *computer) numberValue(x float64) inspect.Value {
	return inspect.Value{Number: x, Format: m.format}
}

func (m *computer) stringValue(s int) inspect.Value {
	return inspect.Value{Text: m.set.Escaped(m.bytes(s)...)}
}

func (m *computer) Value(p inspect.Place) (inspect.Value, bool) {
	switch v, index, found := m.find(p); {
	case !found:
		return inspect.Value{}, false
	case isString(v.name):
		return m.stringValue(m.stringAt(v, index)), true
	default:
		return m.numberValue(*v.cellAt(index)), true
	}
}

func (m *computer) Assign(to inspect.Place, text string) error {
	v, index, found := m.find(to)
	switch {
	case !found:
		return inspect.ErrGone
	case m.loose:
		return errors.New("machine code is changing the variables")
	case isString(v.name):
		read := m.set.Characters(text)
		if read.Err != nil {
			return read.Err
		}
		return basic.Guard(func() { m.assignString(v, index, bytes.Clone(read.Codes)) })
	}
	return inspect.AssignNumber(v.cellAt(index), m.Evaluate, text)
}

func (m *computer) Evaluate(expression string) (inspect.Value, error) {
	read := m.set.Expression(expression)
	if read.Err != nil {
		return inspect.Value{}, read.Err
	}
	if m.twin == nil {
		m.twin = newComputer(machine.Config{Keys: chassis.NoKeys{}})
	}
	twin := m.twin
	m.flush()
	m.countFrames()
	copy(twin.mem[:ramEnd], m.mem[:])
	twin.top, twin.depth = m.top, 0
	twin.adopt()
	return twin.Inquire(func() (value inspect.Value, err error) {
		var v basic.Value
		code, _, refused := twin.fragment(read.Codes, source{}, func(c *basic.Compiler) { v = c.Expression(0) })
		if refused != nil {
			return value, refused.err
		}
		if err = basic.Guard(func() { twin.Call(code) }); err != nil {
			return value, err
		}
		if v.IsString() {
			return twin.stringValue(*v.String), nil
		}
		return twin.numberValue(*v.Number), nil
	})
}
