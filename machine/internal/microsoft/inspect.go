package microsoft

import (
	"slices"
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
)

// symbol is a variable or an array, which may have the same name.
type symbol struct {
	name    name
	indexed bool
}

// catalogue is the variables as a debugger is shown them. It is made when first asked for.
type catalogue struct {
	spellings map[symbol][]string
	entries   map[symbol]*inspect.Variable
	keys      map[string]symbol
}

func (in *Interpreter) shown(s symbol) *inspect.Variable {
	if in.spellings == nil {
		in.catalogue = catalogue{in.findSpellings(), map[symbol]*inspect.Variable{}, map[string]symbol{}}
	}
	v := in.entries[s]
	if v == nil || s.indexed && !slices.Equal(v.Counts, in.array(s.name).counts) {
		v = &inspect.Variable{Key: in.model.Text([]byte(s.name.String())), Spellings: in.spellings[s]}
		if len(v.Spellings) == 0 {
			v.Spellings = []string{v.Key}
		}
		if s.indexed {
			v.Key, v.Counts = v.Key+"()", in.array(s.name).counts
		}
		in.entries[s], in.keys[v.Key] = v, s
	}
	return v
}

// findSpellings reads through the program for names.
func (in *Interpreter) findSpellings() map[symbol][]string {
	found := map[symbol][]string{}
	for _, l := range in.Lines() {
		text := []rune(l.Text + " ")
		inName := func(i int) bool {
			return text[i] < 0x80 && (ascii.IsCapital(byte(text[i])) || ascii.IsDigit(byte(text[i]))) && l.Marks[i].Kind == inspect.Plain
		}
		for start, end := 0, 0; start < len(l.Marks); start = max(end, start+1) {
			for end = start; inName(end); {
				end++
			}
			if end == start || ascii.IsDigit(byte(text[start])) || strings.HasSuffix(strings.TrimRight(string(text[:start]), " "), "FN") {
				continue
			}
			var n name
			copy(n[:], string(text[start:end]))
			if k, typed := map[rune]kind{'$': stringKind, '%': integerKind}[text[end]]; typed {
				n, end = n.as(k), end+1
			}
			if s, spelling := (symbol{n, text[end] == '('}), string(text[start:end]); !slices.Contains(found[s], spelling) {
				found[s] = append(found[s], spelling)
			}
		}
	}
	return found
}

// Variables is part of inspect.Inspector.
func (in *Interpreter) Variables() []inspect.Variable {
	var list []inspect.Variable
	for _, v := range in.table {
		if v.name.kind() != functionKind {
			list = append(list, *in.shown(symbol{name: v.name}))
		}
	}
	for _, a := range in.arrayTable {
		list = append(list, *in.shown(symbol{a.name, true}))
	}
	return list
}

func (in *Interpreter) find(p inspect.Place) (v value, found bool) {
	s, found := in.keys[p.Key]
	if !found { // the variables have been cleared since
		in.Variables()
		s, found = in.keys[p.Key]
	}
	if a := in.arrays[s.name]; found && s.indexed && a != nil && a.at != 0 && p.Index < elementCount(a.counts) {
		return in.element(a, p.Index), true
	}
	if v := in.variables[s.name]; found && !s.indexed && v != nil && v.at != 0 {
		return v.value(), true
	}
	return value{}, false
}

// Value is part of inspect.Inspector.
func (in *Interpreter) Value(p inspect.Place) (inspect.Value, bool) {
	switch v, found := in.find(p); {
	case !found:
		return inspect.Value{}, false
	case v.kind == stringKind:
		return inspect.Value{Text: in.model.Text(in.bytes(in.describe(v.at)))}, true
	default:
		return in.numberValue(*v.cell), true
	}
}

func (in *Interpreter) numberValue(x float64) inspect.Value {
	return inspect.Value{Number: x, Format: in.model.Format}
}

// AssignBy is Inspector.Assign, given Inspector.Evaluate.
func (in *Interpreter) AssignBy(evaluate func(string) (inspect.Value, error), to inspect.Place, text string) (err error) {
	value := inspect.Value{Text: text}
	if old, _ := in.Value(to); old.Format != nil {
		if value, err = evaluate(text); err != nil {
			return err
		}
	}
	return in.set(to, value)
}

// set gives a variable a value of its own type.
func (in *Interpreter) set(p inspect.Place, to inspect.Value) error {
	v, found := in.find(p)
	if !found {
		return inspect.ErrGone
	}
	text, _ := in.model.Bytes(to.Text)
	return basic.Guard(func() {
		switch {
		case (v.kind == stringKind) != (to.Format == nil):
			basic.Raise(TypeMismatch, "a string stands where a number is needed")
		case len(text) > longestString:
			basic.Raise(StringTooLong, "a string holds 255 characters at most")
		case v.kind == stringKind:
			in.assignString(v.at, in.holdCopy(text))
		case v.kind == integerKind:
			*v.cell = in.integer(to.Number)
		default:
			*v.cell = in.model.Format.Round(to.Number)
		}
	})
}

func (in *Interpreter) ownerOf(cell *float64) *variable {
	if i := slices.IndexFunc(in.table, func(v *variable) bool { return &v.cell == cell }); i >= 0 {
		return in.table[i]
	}
	return nil
}

// Stack is part of inspect.Inspector.
func (in *Interpreter) Stack() []inspect.Frame {
	var stack []inspect.Frame
	for f := range in.Frames() {
		shown := inspect.Frame{Line: f.Body.Position().Line}
		if v := in.ownerOf(f.Counter); v != nil {
			shown.Loop = inspect.DescribeLoop(in.model.Format, in.shown(symbol{name: v.name}).Spellings[0], v.cell, f.Limit, f.Step)
		}
		stack = append(stack, shown)
	}
	return stack
}

// inquiryLine marks the position of an expression that a debugger asks about.
const inquiryLine = formulaLine - 1

// Imitate takes on another interpreter's memory, and so its program and variables.
func (in *Interpreter) Imitate(original *Interpreter) {
	original.flush()
	*in.mem = *original.mem
	in.reindex()
}

// WorkOut works out an expression, with all the effects that that has.
func (in *Interpreter) WorkOut(expression string) (inspect.Value, error) {
	text, _ := in.model.Bytes(expression)
	copy(in.mem[in.layout.Buffer:], append(in.tokenize(text[:min(len(text), in.rules.LongestLine)]), 0))
	in.Forget()
	in.temporaries, in.calls, in.callers = 0, 0, 0
	err := in.Execute(basic.Position{Line: inquiryLine, At: int(in.layout.Buffer)})
	return in.answer, err
}

func (in *Interpreter) inquiry(c *basic.Compiler) {
	v := c.Expression(0)
	in.ExpectEnd(c)
	c.Do(func() {
		if v.IsString() {
			in.answer = inspect.Value{Text: in.model.Text(in.Take(v))}
		} else {
			in.answer = in.numberValue(in.model.Format.Round(*v.Number))
		}
	})
	c.Stop()
}
