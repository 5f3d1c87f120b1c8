package zx81

import (
	"fmt"
	"math"

	"cathode/basic"
)

// DIM, and the subscripts of arrays.

// countsOf checks an array's sizes, in their order.
func countsOf(sizes []*float64, elementSize int) []int {
	const largest = 0x40FF
	counts, total := make([]int, len(sizes)), elementSize
	for i, x := range sizes {
		if counts[i] = whole(*x, math.MaxUint16, "a size"); counts[i] == 0 || counts[i] > largest || i == math.MaxUint8 {
			basic.Raise(badSubscript, fmt.Sprintf("an array cannot have a size of %d", counts[i]))
		}
		total *= counts[i]
		if total > math.MaxUint16 {
			basic.Raise(noRoom, "the array would be larger than all of memory")
		}
	}
	return counts
}

func (m *computer) dim(c *basic.Compiler) {
	n := name(c)
	k, elementSize := stringArray, 1
	if !isString(n) {
		if len(n) > 1 {
			basic.Raise(nonsense, "the name of an array is one letter")
		}
		n += "()"
		k, elementSize = numberArray, m.format.Size
	}
	expect(c, "(")
	v := m.symbol(n)
	c.NoteGiven(n)
	c.Do(func() { m.remove(v) }) // so the sizes cannot use it
	var sizes []*float64
	c.Owing(func() { sizes = subscripts(c, func(soFar []*float64, _ bool) { countsOf(soFar, elementSize) }) })
	c.Do(func() {
		counts := countsOf(sizes, elementSize)
		m.work = 0
		record := m.create(v, k, sizesField+2*len(counts)+elementSize*product(counts))
		record[textField] = byte(len(counts))
		for i, count := range counts {
			m.setWord(m.address(v)+sizesField+2*i, count)
		}
		v.shape(counts)
		m.spend(0.006 * float64(len(record)))
	})
}

// subscripts reads a list of numbers and its closing bracket. It owes a check of the list after each.
func subscripts(c *basic.Compiler, check func(soFar []*float64, more bool)) (list []*float64) {
	for more := true; more; {
		list = append(list, numberAt(c))
		soFar, comma := list, c.Accept(",")
		owe(c, func() { check(soFar, comma) })
		more = comma
	}
	expect(c, ")")
	return list
}

// element also gives a function that finds the element's index.
func (m *computer) element(c *basic.Compiler, v *variable) (basic.Element, func() int) {
	var list []*float64
	c.Owing(func() {
		owe(c, v.need)
		list = subscripts(c, func(soFar []*float64, more bool) { v.locate(soFar, more) })
	})
	locate := func() int { return v.locate(list, false) }
	c.Spend(m.searchCost(v) + ms(0.5+1.1*float64(len(list))))
	return c.Element(&v.array, backwards(list), locate), locate
}

// locate is index for an array of numbers. It also checks that the subscripts end when they should.
func (v *variable) locate(subscripts []*float64, more bool) int {
	v.need()
	index := v.index(subscripts[:min(len(subscripts), len(v.counts))])
	if len(subscripts) > len(v.counts) || more != (len(subscripts) < len(v.counts)) {
		v.wrongCount(len(v.counts))
	}
	return index
}

func (v *variable) wrongCount(wanted int) {
	basic.Raise(badSubscript, fmt.Sprintf("%s takes %d subscript(s), as its DIM has it", v.name, wanted))
}

// index counts elements with the last subscript running fastest.
func (v *variable) index(subscripts []*float64) (index int) {
	for i, x := range subscripts {
		n := whole(*x, math.MaxUint16, "a subscript")
		if n < 1 || n > v.counts[i] {
			basic.Raise(badSubscript, fmt.Sprintf("a subscript of %s must be from 1 to %d, but it is %d", v.name, v.counts[i], n))
		}
		index = index*v.counts[i] + n - 1
	}
	return index
}
