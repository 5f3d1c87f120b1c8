package microsoft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cathode/basic"
)

// array is stored as its name, its size, the number of dimensions, the
// count of each from last to first, and the elements.
type array struct {
	basic.Array // not used for strings
	name        name
	at          int // 0 until it is dimensioned
	counts      []int
}

const (
	arrayHeader   = 5
	defaultCount  = 11
	lastSubscript = 0x7FFF
)

func (a *array) first() int { return a.at + arrayHeader + 2*len(a.counts) }

// elementCount stops growing once it is beyond any memory.
func elementCount(counts []int) int {
	total := 1
	for _, n := range counts {
		total = min(total*n, 1<<20)
	}
	return total
}

func (in *Interpreter) elementSize(k kind) int {
	switch k {
	case integerKind:
		return 2
	case stringKind:
		return in.rules.Records.DescriptorSize
	}
	return in.model.Format.Size
}

func (in *Interpreter) array(n name) *array {
	a := in.arrays[n]
	if a == nil {
		a = &array{name: n}
		in.arrays[n] = a
	}
	return a
}

// adopt indexes an array that is in memory.
func (in *Interpreter) adopt(a *array, at int, counts []int) {
	a.at, a.counts = at, counts
	if a.name.kind() != stringKind {
		a.Dimension(counts)
	}
	in.arrayTable = append(in.arrayTable, a)
}

func (in *Interpreter) dimension(a *array, counts []int) {
	size := arrayHeader + 2*len(counts) + elementCount(counts)*in.elementSize(a.name.kind())
	records := &in.rules.Records
	if in.word(in.layout.Free)+size > 0xFFFF {
		basic.Raise(records.OversizeError, fmt.Sprintf("the array %s would be larger than all of memory", a.name))
	}
	at := in.grow(size)
	stored := records.order(a.name)
	counted := size - records.Uncounted
	record := []byte{stored[0], stored[1], byte(counted), byte(counted >> 8), byte(len(counts))}
	for _, n := range slices.Backward(counts) {
		record = append(record, 0, 0)
		records.Counts.PutUint16(record[len(record)-2:], uint16(n))
	}
	clear(in.mem[at : at+size])
	copy(in.mem[at:], record)
	in.adopt(a, at, counts)
	in.Spend(basic.Cycles(elementCount(counts)) * in.model.Costs.ArrayElement)
}

func subscript(x float64) int { return Within(x, 0, lastSubscript, "a subscript") }

// locate gives an element's index.
func (in *Interpreter) locate(a *array, subscripts []*float64) (index int) {
	if len(subscripts) != len(a.counts) {
		return in.locateAfresh(a, subscripts)
	}
	for i := len(subscripts) - 1; i >= 0; i-- {
		x, count := *subscripts[i], a.counts[i]
		if x < 0 || x >= float64(min(count, lastSubscript+1)) {
			return in.locateAfresh(a, subscripts)
		}
		index = index*count + int(x)
	}
	return index
}

// locateAfresh is for an element that is not there. An array that is used without DIM gets bounds of ten.
func (in *Interpreter) locateAfresh(a *array, subscripts []*float64) int {
	for _, x := range slices.Backward(subscripts) {
		subscript(*x)
	}
	if a.at != 0 {
		basic.Raise(BadSubscript, a.explainMiss(subscripts))
	}
	in.dimension(a, slices.Repeat([]int{defaultCount}, len(subscripts)))
	return in.locate(a, subscripts)
}

func (a *array) explainMiss(subscripts []*float64) string {
	var used, bounds []string
	for _, x := range subscripts {
		used = append(used, strconv.Itoa(int(*x)))
	}
	for _, n := range a.counts {
		bounds = append(bounds, strconv.Itoa(n-1))
	}
	cause := fmt.Sprintf("there is no %[1]s(%[2]s): the array ends at %[1]s(%[3]s)",
		a.name, strings.Join(used, ","), strings.Join(bounds, ","))
	if slices.Contains(a.counts, defaultCount) {
		cause += "; a larger one needs DIM"
	}
	return cause
}

// subscripts reads a list up to its closing parenthesis.
func (in *Interpreter) subscripts(c *basic.Compiler) (list []*float64) {
	in.nest()
	c.Owing(func() {
		list = append(list, Checked(c, in.Number(c), subscript))
		for c.Accept(",") {
			c.Spend(in.model.Costs.Subscript)
			list = append(list, Checked(c, in.Number(c), subscript))
		}
		c.Spend(in.model.Costs.Element)
		in.unnest(c)
	})
	return list
}

func (in *Interpreter) dim(c *basic.Compiler) {
	for more := true; more; more = c.Accept(",") {
		n := in.name(c)
		if !c.Accept("(") {
			in.settable(c, n)
			continue
		}
		a, bounds := in.array(n), in.subscripts(c)
		c.Do(func() {
			counts := make([]int, len(bounds))
			for i, bound := range bounds {
				counts[i] = subscript(*bound) + 1
			}
			if a.at != 0 {
				basic.Raise(RedimensionedArray, fmt.Sprintf("the array %s exists already, from an earlier DIM or from being used", n))
			}
			in.dimension(a, counts)
		})
	}
}
