package wizard

import (
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/inspect"
	"cathode/machine/wizard/internal/calc"
)

// mostElements is the limit for all arrays together.
const mostElements = 65536

// variable is a number, a string, or an array of either, as its key shows: A, A$, A() or A$().
type variable struct {
	// shown has no Counts until an array is dimensioned. It is replaced, never changed.
	shown             *inspect.Variable
	isString, isArray bool
	set               bool // a statement that assigns it has been reached

	number  float64
	text    []byte
	numbers basic.Array
	texts   [][]byte
}

func (m *computer) variable(key string) *variable {
	if m.variables[key] == nil {
		name, isArray := strings.CutSuffix(key, "()")
		m.variables[key] = &variable{
			shown:    &inspect.Variable{Key: key, Spellings: []string{name}},
			isString: strings.HasSuffix(name, "$"), isArray: isArray,
		}
	}
	return m.variables[key]
}

func (v *variable) name() string { return v.shown.Spellings[0] }

// cells gives where an element is, or a simple variable. Only the one of its type is of use.
func (v *variable) cells(index int) (number *float64, text *[]byte) {
	switch {
	case !v.isArray:
		return &v.number, &v.text
	case v.isString:
		return nil, &v.texts[index]
	}
	return &v.numbers.Cells[index], nil
}

func (m *computer) name(c *basic.Compiler) string {
	if !ascii.IsCapital(c.Peek()) {
		m.unexpected(c, "a variable's name")
	}
	from, length := c.At, nameLength(c.Text[c.At:])
	name := string(c.Text[c.At:][:min(length, longestName)])
	c.At += length
	if m.source.wordAt(c.At) == "$" {
		c.At++
		name += "$"
	}
	if c.Surveying() {
		m.noteName(c, from, name)
	}
	return name
}

// subscripts compiles numbers up to a closing bracket.
func (m *computer) subscripts(c *basic.Compiler) (list []*float64) {
	for more := true; more; more = c.Accept(",") {
		list = append(list, numberOf(c))
	}
	m.expect(c, ")")
	return list
}

// reference is a variable or an element, as a statement names it.
type reference struct {
	*variable
	subscripts []*float64
	element    basic.Element // of a numeric array
	index      *int          // in a string array
}

func (m *computer) reference(c *basic.Compiler) reference {
	name := m.name(c)
	if !c.Accept("(") {
		return reference{variable: m.variable(name), index: new(int)}
	}
	r := reference{variable: m.variable(name + "()"), subscripts: m.subscripts(c), index: new(int)}
	if r.isString {
		c.Do(func() { *r.index = r.locate() })
	} else {
		r.element = c.Element(&r.numbers, r.subscripts, r.locate)
	}
	return r
}

// locate gives the index that the subscripts pick now, which is 0 for a simple variable.
func (r *reference) locate() (index int) {
	counts, stride := r.shown.Counts, 1
	switch {
	case r.isArray && counts == nil:
		fail(arrayWithoutDim, "the array %s needs a DIM before it is used; if a function was meant, the Wizard has none of that name", r.name())
	case len(counts) != len(r.subscripts):
		fail(badSubscript, "%s has %d subscripts in its DIM, and %d here", r.name(), len(counts), len(r.subscripts))
	}
	for i, count := range counts {
		switch x := calc.Whole(*r.subscripts[i]); {
		case x < 0:
			fail(outOfRange, "a subscript of %s is %s, and none can be below 0", r.name(), calc.AppendBare(nil, x))
		case x >= float64(count):
			fail(badSubscript, "a subscript of %s is %s, and its DIM goes up to %d", r.name(), calc.AppendBare(nil, x), count-1)
		default:
			index, stride = index+int(x)*stride, stride*count
		}
	}
	return index
}

func (m *computer) fetch(c *basic.Compiler, r reference) basic.Value {
	switch s := m.source; {
	case r.isArray && r.isString:
		return m.view(c, func() []byte { return r.texts[*r.index] })
	case r.isArray:
		return r.element.Value
	case r.isString:
		return m.stringValue(&r.text)
	case (r.name() == "Y" || r.name() == "Z") && (s.has("POL", len(s.tokens)) || s.has("REC", len(s.tokens))):
		return c.Compute(func() float64 { return r.number }) // now, before they change it
	}
	return basic.Variable(&r.number)
}

// noteTarget is for what a statement is about to assign.
func (m *computer) noteTarget(c *basic.Compiler, r reference) {
	r.set = true
	if !r.isArray {
		c.NoteGiven(r.shown.Key)
	}
	m.Target(c, func() inspect.Place { return inspect.Place{Variable: r.shown, Index: r.locate()} })
}

// destination compiles a reference that is to be assigned.
func (m *computer) destination(c *basic.Compiler) reference {
	r := m.reference(c)
	m.noteTarget(c, r)
	return r
}

func (m *computer) assign(c *basic.Compiler, r reference, v basic.Value) {
	switch {
	case r.isString:
		from := m.bytesOf(v)
		c.Do(func() {
			_, to := r.cells(*r.index)
			*to = append((*to)[:0], *from...)
		})
	case r.isArray:
		c.Store(r.element, numeric(v))
	default:
		c.Assign(&r.number, numeric(v))
	}
}

func (m *computer) let(c *basic.Compiler) {
	for more := true; more; more = c.Accept(",") {
		if !ascii.IsCapital(c.Peek()) {
			m.unexpected(c, "a statement or a variable")
		}
		from := c.At
		r := m.destination(c)
		if !r.isArray && c.Peek() != '=' {
			r.set = false
			m.unknownStatement(c, from, r.name())
		}
		m.expect(c, "=")
		v := c.Expression(0)
		if c.Peek() != ',' {
			m.expectEnd(c)
		}
		m.assign(c, r, v)
	}
}

func (m *computer) dim(c *basic.Compiler) {
	for more := true; more; more = c.Accept(",") {
		v := m.variable(m.name(c) + "()")
		c.NoteGiven(v.shown.Key)
		m.expect(c, "(")
		bounds := m.subscripts(c)
		if v.isString && c.Accept("*") {
			numberOf(c)
		}
		c.Do(func() { m.dimension(v, bounds) })
	}
}

func (m *computer) dimension(v *variable, bounds []*float64) {
	if v.shown.Counts != nil {
		fail(duplicateArray, "%s has had its DIM already; ERASE %[1]s would allow another", v.name())
	}
	counts, length := make([]int, len(bounds)), 1
	for i, bound := range bounds {
		last := calc.Whole(*bound)
		if last < 0 {
			fail(outOfRange, "a bound of %s is below 0", v.name())
		}
		if float64(length)*(last+1) > float64(mostElements-m.elements) {
			fail(outOfMemory, "all arrays together hold %d elements at most", mostElements)
		}
		counts[i] = int(last) + 1
		length *= counts[i]
	}
	m.elements += length
	if v.isString {
		v.texts = make([][]byte, length)
	} else {
		v.numbers.Dimension(counts)
	}
	v.shown = &inspect.Variable{Key: v.shown.Key, Spellings: v.shown.Spellings, Counts: counts}
}

// forget empties a variable in place, since compiled code points at it.
func (m *computer) forget(v *variable) {
	if v.shown.Counts != nil {
		m.elements -= v.shown.Length()
	}
	*v = variable{shown: &inspect.Variable{Key: v.shown.Key, Spellings: v.shown.Spellings}, isString: v.isString, isArray: v.isArray}
}

func (m *computer) erase(c *basic.Compiler) {
	for more := true; more; more = c.Accept(",") {
		v := m.variable(m.name(c) + "()")
		c.Do(func() { m.forget(v) })
	}
}

func (m *computer) clearVariables() {
	for _, v := range m.variables {
		m.forget(v)
	}
	m.Forget() // so that statements mark them as set again
	m.Cleared()
}
