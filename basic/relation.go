package basic

// Relation is the set of outcomes for which a comparison holds.
type Relation uint8

// The outcomes of a comparison.
const (
	Less Relation = 1 << iota
	Equal
	Greater
)

// Holds takes an order of -1, 0 or 1, as cmp.Compare gives it. The mask spares a check of the shift.
func (r Relation) Holds(order int) bool { return r>>(uint(order+1)&7)&1 != 0 }

// between is written so that it compiles without a branch.
func (r Relation) between(x, y float64) bool {
	outcome := uint(Equal)
	if x < y {
		outcome = uint(Less)
	}
	if x > y {
		outcome = uint(Greater)
	}
	return uint(r)&outcome != 0
}

// holds compares two values as the format does.
func (e *Engine) holds(r Relation, x, y float64) bool {
	if e.short.Apart(x, y) {
		return r.between(x, y)
	}
	return r.Holds(e.dialect.Format.Compare(x, y))
}
