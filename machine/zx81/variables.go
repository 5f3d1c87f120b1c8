package zx81

import (
	"bytes"
	"slices"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
	"cathode/machine/zx81/internal/float"
)

// kind is the top three bits of a record's first byte.
type kind byte

const (
	simpleString kind = 0x40
	shortNumber  kind = 0x60
	numberArray  kind = 0x80
	longNumber   kind = 0xA0
	stringArray  kind = 0xC0
	loopCounter  kind = 0xE0

	endOfVariables = 0x80
	letterBits     = 0x1F
	oneNumber      = 0x20 // is set in the kinds that hold a single number, and have no length
)

// Where the parts of a record lie.
const (
	lengthField = 1
	textField   = 3 // of a simple string; an array has its number of sizes here
	sizesField  = 4
	limitField  = 1 + float.Size
	stepField   = limitField + float.Size
	lineField   = stepField + float.Size
	loopSize    = lineField + 2
)

// variable is a name and, unless its size is 0, the record that has it.
type variable struct {
	name     string // A, A$ or A()
	kind     kind
	at, size int   // at counts from VARS, which moves with the display file
	counts   []int // an array's sizes

	cell  float64
	array basic.Array
	loop  basic.KeptLoop
}

// variables is an index of the records from VARS on.
type variables struct {
	symbols map[string]*variable
	table   []*variable // in the order of their records
	loose   bool        // memory has been poked, and the index and cells are out of date
}

func (m *computer) symbol(name string) *variable {
	v := m.symbols[name]
	if v == nil {
		v = &variable{name: name}
		m.symbols[name] = v
	}
	return v
}

func (v *variable) exists() bool { return v.size > 0 }

func (v *variable) need() {
	if !v.exists() {
		unknown(v.name)
	}
}

func unknown(name string) {
	if name[len(name)-1] == ')' {
		basic.Raise(notFound, "there is no array "+name+"; DIM must come first")
	}
	basic.Raise(notFound, name+" has no value yet; LET, INPUT or FOR must come first")
}

func (m *computer) address(v *variable) int { return m.word(vars) + v.at }

// values is where the number, or the first element, lies in the record.
func (v *variable) values() int {
	switch v.kind {
	case longNumber:
		return v.size - float.Size
	case numberArray, stringArray:
		return sizesField + 2*len(v.counts)
	case simpleString:
		return textField
	}
	return 1
}

// cellAt gives the cell for one of the record's numbers, or nil.
func (v *variable) cellAt(index int) *float64 {
	switch {
	case v.kind == numberArray && index < len(v.array.Cells):
		return &v.array.Cells[index]
	case index == 0 && v.kind&oneNumber != 0:
		return &v.cell
	}
	return nil
}

// product stops growing once no memory could hold that many.
func product(counts []int) int {
	total := 1
	for _, n := range counts {
		total = min(total*n, ramEnd)
	}
	return total
}

// shape gives the engine the sizes backwards, as it has the first subscript run fastest.
func (v *variable) shape(counts []int) {
	v.counts = counts
	if v.kind == numberArray {
		v.array.Dimension(backwards(counts))
	}
}

func backwards[T int | *float64](list []T) []T {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}

// create appends a record, after removing any that the name had, and gives its bytes, which are blank.
func (m *computer) create(v *variable, k kind, size int) []byte {
	m.remove(v)
	at := max(m.word(eLine)-1, m.word(vars))
	m.resize(variableArea, at, size)
	v.kind = k
	v.at, v.size = at-m.word(vars), size
	m.table = append(m.table, v)
	m.symbols[v.name] = v
	record := m.mem[at : at+size]
	clear(record)
	record[0] = byte(k) | (v.name[0]-'A'+charset.A)&letterBits
	if k&oneNumber == 0 {
		m.setWord(at+lengthField, size-textField)
	}
	return record
}

func (m *computer) remove(v *variable) {
	if v.exists() {
		m.spend(m.moveTime(m.address(v)) - pointersTime) // the statement's own cost has the pointers
		i := m.stretch(v, -v.size)
		m.table = slices.Delete(m.table, i, i+1)
		v.counts, v.array = nil, basic.Array{}
	}
}

// stretch changes the size of a record at its end, and gives its place in the table.
func (m *computer) stretch(v *variable, change int) (place int) {
	m.resize(variableArea, m.address(v)+v.size+min(change, 0), change)
	v.size += change
	for place = len(m.table) - 1; m.table[place] != v; place-- {
		m.table[place].at += change
	}
	return place
}

// createNumber has all be compiled again, as code knows which numbers there are.
func (m *computer) createNumber(v *variable) {
	if v.exists() {
		return
	}
	m.work = 0
	if rest := charset.Codes(v.name[1:]); len(rest) == 0 {
		m.create(v, shortNumber, limitField)
	} else {
		rest[len(rest)-1] += charset.Inverse
		copy(m.create(v, longNumber, limitField+len(rest))[1:], rest)
	}
	m.forget()
}

// setString gives a simple string a new record, for which there must be room beside the old.
func (m *computer) setString(v *variable, text []byte) {
	m.scratch = append(m.scratch[:0], text...)
	m.needRoom(textField + len(text))
	m.spend(2.3 * byteTime * float64(len(text)))
	copy(m.create(v, simpleString, textField+len(text))[textField:], m.scratch)
}

// fit is the Procrustean assignment: the text is cut, or padded with spaces.
func (m *computer) fit(to, text []byte) {
	copied := copy(to, text)
	clear(to[copied:])
	m.spend(byteTime * float64(len(to)+copied))
}

func (m *computer) clearVariables() {
	at := m.word(vars)
	m.setWord(eLine, at+1)
	m.mem[at] = endOfVariables
	m.symbols = map[string]*variable{}
	m.reindex()
	m.tap.Cleared()
}

// searchCost is the time that the firmware takes to pass the variables before one, and to match a long name.
func (m *computer) searchCost(v *variable) basic.Cycles {
	cost := basic.Cycles(max(slices.Index(m.table, v), 0)) * ms(0.09)
	if v.kind == longNumber {
		cost += basic.Cycles(len(v.name)) * ms(0.08)
	}
	return cost
}

// withoutSpaces gives a name as it is shown.
func withoutSpaces(codes []byte) string {
	return charset.Shown(bytes.ReplaceAll(codes, []byte{charset.Space}, nil)...)
}
