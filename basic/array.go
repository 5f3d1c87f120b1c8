package basic

// Array holds the elements of a numeric array, the first subscript running
// fastest. Its zero value has not been dimensioned.
type Array struct {
	Cells []float64

	// For the inner loop; empty unless the array has just one, or two, dimensions.
	vector        []float64
	rows, columns uint
}

// Dimension gives the array new elements, all zero, with a count for each subscript.
func (a *Array) Dimension(counts []int) {
	total := 1
	for _, n := range counts {
		total *= n
	}
	*a = Array{Cells: make([]float64, total)}
	switch len(counts) {
	case 1:
		a.vector = a.Cells
	case 2:
		a.rows, a.columns = uint(counts[0]), uint(counts[1])
	}
}

// Element is one element of an array, as picked when the code runs.
type Element struct {
	Value
	array *Array
	index *int
}

// Element compiles the picking of an element. Whole subscripts that
// lie within one or two dimensions are dealt with by the engine. For the rest,
// locate gives the index, after dimensioning the array if need be, or raises an error.
func (c *Compiler) Element(array *Array, subscripts []*float64, locate func() int) Element {
	to, index := new(float64), new(int)
	in := c.emit(opGeneral, func() {
		*index = locate()
		*to = array.Cells[*index]
	})
	in.to, in.array, in.index = to, array, index
	vector, matrix := opVector, opMatrix
	if c.engine.dialect.SubscriptsFromOne {
		vector, matrix = opVector1, opMatrix1
	}
	switch len(subscripts) {
	case 1:
		in.op, in.l = vector, subscripts[0]
	case 2:
		in.op, in.l, in.r = matrix, subscripts[0], subscripts[1]
	}
	return Element{Variable(to), array, index}
}

// Store compiles an assignment to an element.
func (c *Compiler) Store(to Element, v Value) {
	round := c.engine.dialect.Format.Round
	in := c.emit(opStore, func() {
		// Machine code in the expression may have changed the array's header.
		if *to.index < len(to.array.Cells) {
			to.array.Cells[*to.index] = round(*v.Number)
		}
	})
	in.l, in.array, in.index = v.Number, to.array, to.index
}
