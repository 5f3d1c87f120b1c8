package northstar

import (
	"fmt"
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
	"cathode/machine/internal/lines"
)

func (m *computer) Inspector() inspect.Inspector { return m }
func (m *computer) SetProbe(p inspect.Probe)     { m.tap.SetProbe(p) }

// describe gives a statement's text. A breakpoint on a one-line function is met at each call.
func (m *computer) describe(p basic.Position) (text string, firstOfLine bool) {
	line, _ := m.program.Find(p.Line)
	shown, at := m.marked(line), lines.Offset(p)
	for i, r := range []rune(shown.Text) {
		if shown.Marks[i].Statement == p.At {
			text += string(r)
		}
	}
	return strings.TrimSpace(text), at == 0 || line.Text[at-1] == '='
}

// noteCounter has the probe told of the variable that a NEXT steps.
func (m *computer) noteCounter(c *basic.Compiler) {
	m.tap.Target(c, func() inspect.Place {
		if counter := m.TopCounter(); counter != nil {
			return numberPlace(m.nameOf(counter))
		}
		return inspect.Place{}
	})
}

// A variable's key is its name, and then one of these unless it is a number.
const textSign, arraySign = "$", "()"

func place(key string, counts []int, index int) inspect.Place {
	spellings := []string{strings.TrimSuffix(key, arraySign)}
	return inspect.Place{Variable: &inspect.Variable{Key: key, Spellings: spellings, Counts: counts}, Index: index}
}

func numberPlace(n name) inspect.Place { return place(n.String(), nil, 0) }
func textPlace(n name) inspect.Place   { return place(n.String()+textSign, nil, 0) }

func (m *computer) arrayPlace(n name, index int) inspect.Place {
	return place(n.String()+arraySign, m.arrays[n].counts, index)
}

// Variables is part of inspect.Inspector.
func (m *computer) Variables() []inspect.Variable {
	var simple, arrays []inspect.Variable
	for n := range name(nameCount) {
		if m.inUse[n] {
			simple = append(simple, *numberPlace(n).Variable)
		}
		if m.texts[n] != nil {
			simple = append(simple, *textPlace(n).Variable)
		}
		if m.arrays[n].counts != nil {
			arrays = append(arrays, *m.arrayPlace(n, 0).Variable)
		}
	}
	return append(simple, arrays...)
}

// lookUp gives a place's name, and its cell unless it is a string.
func (m *computer) lookUp(p inspect.Place) (n name, cell *float64, found bool) {
	r := m.Reader(basic.Position{}, []byte(p.Key), 0)
	n, _ = readName(r)
	switch sign, cells := p.Key[r.At:], m.arrays[n].Cells; {
	case sign == textSign:
		return n, nil, m.texts[n] != nil
	case sign != arraySign:
		return n, &m.numbers[n], m.inUse[n]
	case p.Index < len(cells):
		return n, &cells[p.Index], true
	}
	return n, nil, false
}

// Value is part of inspect.Inspector.
func (m *computer) Value(p inspect.Place) (inspect.Value, bool) {
	switch n, cell, found := m.lookUp(p); {
	case !found:
		return inspect.Value{}, false
	case cell == nil:
		return inspect.Value{Text: ascii.Text(m.texts[n])}, true
	default:
		return m.numberValue(*cell), true
	}
}

func (m *computer) numberValue(x float64) inspect.Value {
	return inspect.Value{Number: x, Format: m.dialect.Format}
}

// Assign is part of inspect.Inspector.
func (m *computer) Assign(to inspect.Place, text string) error {
	n, cell, found := m.lookUp(to)
	if !found {
		return inspect.ErrGone
	}
	if cell == nil {
		bytes, _ := ascii.Bytes(text)
		if room := cap(m.texts[n]); len(bytes) > room {
			return fmt.Errorf("%s has room for %d characters", to, room)
		}
		m.setText(n, bytes)
		return nil
	}
	return inspect.AssignNumber(cell, m.Evaluate, text)
}

// Stack is part of inspect.Inspector.
func (m *computer) Stack() []inspect.Frame {
	var stack []inspect.Frame
	for f := range m.Frames() {
		shown := inspect.Frame{Line: f.Body.Position().Line}
		if f.Counter != nil {
			shown.Loop = inspect.DescribeLoop(m.dialect.Format, m.nameOf(f.Counter).String(), *f.Counter, f.Limit, f.Step)
		}
		stack = append(stack, shown)
	}
	for _, call := range m.calls {
		if call.depth < len(stack) {
			stack[call.depth].Function = call.function.String()
		}
	}
	return stack
}
