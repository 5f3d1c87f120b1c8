package northstar

import (
	"bytes"
	"fmt"
	"math"

	"cathode/basic"
	"cathode/basic/ascii"
)

// name is a letter, or a letter and a digit.
type name int

const (
	namesPerLetter = 11
	nameCount      = 26 * namesPerLetter
	// usualSize is the last subscript of an array, and the length of a string, that has no DIM.
	usualSize = 10
)

func (n name) String() string {
	text := string(rune('A' + n/namesPerLetter))
	if digit := n % namesPerLetter; digit > 0 {
		text += string(rune('0' + digit - 1))
	}
	return text
}

func readName(c *basic.Compiler) (n name, found bool) {
	if !ascii.IsCapital(c.Peek()) {
		return 0, false
	}
	n = name(c.Peek()-'A') * namesPerLetter
	c.At++
	if ascii.IsDigit(c.Peek()) {
		n += name(c.Peek()-'0') + 1
		c.At++
	}
	return n, true
}

// name reads a variable's.
func (m *computer) name(c *basic.Compiler) name {
	from := c.At
	n := m.bareName(c)
	c.NoteName(from, n.String())
	return n
}

func (m *computer) bareName(c *basic.Compiler) name {
	n, found := readName(c)
	if !found {
		m.unexpected(c, "a name, which is a letter or a letter and a digit,")
	}
	return n
}

// variables has a place for every name that there can be.
type variables struct {
	numbers [nameCount]float64
	inUse   [nameCount]bool
	arrays  [nameCount]array
	// texts are the strings. A capacity is a dimension, and one that is nil does not exist.
	texts     [nameCount][]byte
	functions map[functionName]*function
}

type array struct {
	basic.Array
	counts []int // nil until it exists
}

// clearVariables forgets all that a run has made.
func (m *computer) clearVariables() {
	m.variables, m.run = variables{}, run{}
	m.dialect.Stack.Limit = capacity - m.program.Size()
	m.Engine.Reset()
	m.tap.Cleared()
}

// free is the room between the variables and the control stack, whose limit they are.
func (m *computer) free() int { return max(m.dialect.Stack.Limit-m.StackUsed(), 0) }

func (m *computer) allocate(size int, what string) {
	if size > m.free() {
		basic.Raise(memoryFull, fmt.Sprintf("%s needs %d bytes, and only %d are free", what, size, m.free()))
	}
	m.dialect.Stack.Limit -= size
}

// create finds room for a variable, which an error in this statement takes away again. All is
// compiled afresh: code knows which numbers there are, and the next statement must be seen to start.
func (m *computer) create(size int, what string, remove func()) {
	m.unmake = nil
	m.allocate(size, what)
	m.unmake = func() {
		remove()
		m.dialect.Stack.Limit += size
	}
	m.Forget()
}

// undo is for after an error. Like the original, it takes away only the statement's newest variable.
func (m *computer) undo() {
	if m.unmake != nil {
		m.unmake()
		m.unmake = nil
		m.Forget()
	}
}

// cell gives a number variable, which takes up memory from when it is first named.
func (m *computer) cell(c *basic.Compiler, n name) *float64 {
	if !m.inUse[n] {
		c.Do(func() { m.makeNumber(n) })
	}
	return &m.numbers[n]
}

func (m *computer) makeNumber(n name) {
	if !m.inUse[n] {
		m.create(numberBytes, n.String(), func() { m.numbers[n], m.inUse[n] = 0, false })
		m.inUse[n] = true
	}
}

func (m *computer) nameOf(cell *float64) (n name) {
	for cell != &m.numbers[n] {
		n++
	}
	return n
}

// reference is a variable, an element or a substring, as a statement names it.
type reference struct {
	name       name
	isString   bool
	subscripts []basic.Value
}

func (r reference) String() string {
	if r.isString {
		return r.name.String() + "$"
	}
	return r.name.String()
}

func (m *computer) reference(c *basic.Compiler) reference {
	r := m.variable(c)
	r.subscripts = m.subscripts(c, r, m.checkSubscripts)
	return r
}

// variable reads a reference up to its subscripts.
func (m *computer) variable(c *basic.Compiler) reference {
	c.Spend(variableCost)
	return reference{name: m.name(c), isString: c.Accept("$")}
}

// subscripts reads any that a variable has. It owes a check of the reference after each.
func (m *computer) subscripts(c *basic.Compiler, r reference, check func(soFar reference, more bool)) (list []basic.Value) {
	if c.Peek() != '(' {
		return nil
	}
	most := math.MaxInt
	if r.isString {
		most = 2
	}
	each := func(soFar []basic.Value, more bool) { check(reference{r.name, r.isString, soFar}, more) }
	c.Owing(func() {
		list = enclosed(m, c, func(c *basic.Compiler) []basic.Value { return m.integers(c, most, each) })
	})
	return list
}

// checkSubscripts is for a reference that may have more to come.
func (m *computer) checkSubscripts(r reference, more bool) {
	if r.isString {
		m.substring(&r)
	} else if m.index(r); more && len(r.subscripts) >= len(m.arrays[r.name].counts) {
		m.wrongCount(r, len(r.subscripts)+1)
	}
}

func (m *computer) wrongCount(r reference, given int) {
	basic.Raise(syntax, fmt.Sprintf("the array %s takes %d subscript(s), not %d; with no DIM it takes one", r, len(m.arrays[r.name].counts), given))
}

func (m *computer) element(c *basic.Compiler, r reference) basic.Element {
	cells := make([]*float64, len(r.subscripts))
	for i, v := range r.subscripts {
		cells[i] = v.Number
	}
	return c.Element(&m.arrays[r.name].Array, cells, func() int { return m.locate(r) })
}

// locate gives an element's index.
func (m *computer) locate(r reference) int {
	index := m.index(r)
	if len(r.subscripts) != len(m.arrays[r.name].counts) {
		m.wrongCount(r, len(r.subscripts))
	}
	return index
}

// index heeds only as many subscripts as the array takes.
func (m *computer) index(r reference) (index int) {
	a := &m.arrays[r.name]
	if a.counts == nil {
		m.makeArray(r.name, []int{usualSize + 1})
	}
	for i := min(len(a.counts), len(r.subscripts)) - 1; i >= 0; i-- {
		x := *r.subscripts[i].Number
		if x < 0 || x >= float64(a.counts[i]) {
			outOfRange(x, 0, a.counts[i]-1, "the subscript of "+r.String())
		}
		index = index*a.counts[i] + int(x)
	}
	return index
}

func (m *computer) makeArray(n name, counts []int) {
	size := int64(elementBytes)
	for _, count := range counts {
		size *= int64(count)
		if size > math.MaxUint16 {
			basic.Raise(outOfBounds, fmt.Sprintf("the array %s would take more than 65535 bytes, at %d an element", n, elementBytes))
		}
	}
	m.create(int(size)+headerBytes+subscriptBytes*len(counts), "the array "+n.String(), func() { m.arrays[n] = array{} })
	m.arrays[n].counts = counts
	m.arrays[n].Dimension(counts)
}

// makeString gives a new string, which is full of blanks.
func (m *computer) makeString(n name, size int) {
	m.create(size+headerBytes, n.String()+"$", func() { m.texts[n] = nil })
	m.texts[n] = bytes.Repeat([]byte{' '}, size)[:size:size]
}

func (m *computer) dim(c *basic.Compiler) {
	for more := true; more; more = c.Accept(",") {
		r := m.variable(c)
		c.Do(func() { m.needNew(r) })
		r.subscripts = m.subscripts(c, r, func(soFar reference, _ bool) { countsOf(soFar) })
		if len(r.subscripts) == 0 || r.isString && len(r.subscripts) > 1 {
			basic.Raise(syntax, "DIM takes an array with its last subscripts, as in A(9,9), or a string with one length, as in A$(80)")
		}
		c.Do(func() { m.dimension(r) })
	}
}

func countsOf(r reference) (counts []int) {
	for _, last := range r.subscripts {
		counts = append(counts, within(*last.Number, 0, math.MaxUint16, "a size in DIM")+1)
	}
	return counts
}

// needNew is where the original makes the variable, so an error in its sizes spares those before it.
func (m *computer) needNew(r reference) {
	if r.isString && m.texts[r.name] != nil || !r.isString && m.arrays[r.name].counts != nil {
		basic.Raise(dimension, r.String()+" has its size already, from an earlier DIM or from being used")
	}
	m.unmake = nil
}

func (m *computer) dimension(r reference) {
	m.needNew(r) // its sizes may have used it
	switch counts := countsOf(r); {
	case !r.isString:
		m.makeArray(r.name, counts)
	case counts[0] == 1:
		basic.Raise(dimension, "a string needs room for at least one character")
	default:
		m.makeString(r.name, counts[0]-1)
	}
}
