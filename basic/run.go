package basic

import (
	"math"

	"cathode/basic/number"
)

// The inner loop runs three-address instructions that are linked by pointers
// and work on float64 cells. internal/dispatch times the candidates: a tree of
// closures takes nearly three times as long, and nearly four times when it
// also unpacks each variable from the machine's memory. Links and cell pointers
// need no bounds checks, and make a GOTO or the end of a line free.

type opcode uint8

const (
	opGeneral opcode = iota // has no short cut
	opCompile
	opStop
	opNothing
	opCopy     // to = l
	opRound    // to = l, rounded
	opAdd      // to = l + r
	opSubtract // to = l - r
	opMultiply // to = l * r
	opDivide   // to = l / r
	opNegate   // to = -l
	opApply    // to = apply(l)
	opFloor    // to = INT(l)
	opCompare  // to = l relation r
	opBranch   // go to other unless l relation r
	opVector   // index = l; to = array[index]
	opMatrix   // index = l, r; to = array[index]
	opStore    // array[index] = l, rounded

	// These five stand in for their namesakes when the format is number.Plain.
	opPlainAdd
	opPlainSubtract
	opPlainBranch
	opPlainStore
	opPlainNext

	opNext  // step the top loop, whose counter is l if that is set
	opGosub // go to next, to come back to other
	opReturn
	opVector1 // opVector and opMatrix, with subscripts from 1
	opMatrix1
	opRepeat // step the kept loop, whose counter is l
)

// instruction is one step of a statement. One of its functions does the
// whole job; its opcode names a short cut that the inner loop tries first.
type instruction struct {
	op       opcode
	first    bool // of a statement, so the machine may yield before it
	rounds   bool // the result goes straight into a variable
	relation Relation
	cost     Cycles

	to, l, r    *float64
	next, other *instruction
	otherCost   Cycles // is added when a branch goes to other
	general     func()
	combine     func(l, r float64) float64
	onBits      number.Operation
	apply       func(x float64) float64
	array       *Array
	index       *int
	where       Position
	kept        *KeptLoop
}

// run reads its state again after each call, so the short cuts spill nothing.
func (e *Engine) run(in *instruction) {
	short, left := e.short, e.left
	for {
		if left <= 0 && in.first {
			e.at, e.left = in, left
			e.checkpoint()
			in, left, short = e.at, e.left, e.short
		}
		left -= in.cost
		switch in.op {
		case opCompile:
			e.at, e.left = in, left
			e.compile(in)
			in, left, short = e.at, e.left, e.short
			continue
		case opStop:
			e.at, e.left = in, left
			return
		case opNothing:
			in = in.next
			continue
		case opCopy:
			*in.to, in = *in.l, in.next
			continue
		case opRound:
			if x := *in.l; short.Holds(x) {
				*in.to, in = x, in.next
				continue
			}
		case opAdd:
			if x, y := *in.l, *in.r; short.HoldsAll(x, y, x+y) {
				*in.to, in = x+y, in.next
				continue
			}
		case opSubtract:
			if x, y := *in.l, *in.r; short.HoldsAll(x, y, x-y) {
				*in.to, in = x-y, in.next
				continue
			}
		case opMultiply:
			if x, y := *in.l, *in.r; short.HoldsAll(x, y, x*y) {
				*in.to, in = x*y, in.next
				continue
			}
		case opDivide:
			if x, y := *in.l, *in.r; y != 0 && short.HoldsAll(x, y, x/y) {
				*in.to, in = x/y, in.next
				continue
			}
		case opNegate:
			*in.to, in = -*in.l, in.next
			continue
		case opApply:
			e.at, e.left = in, left
			*in.to = in.apply(*in.l)
			in, left, short = e.at.next, e.left, e.short
			continue
		case opFloor:
			if x := *in.l; 0 <= x && x < 1<<24 && short.Holds(float64(int(x))) {
				*in.to, in = float64(int(x)), in.next
				continue
			}
		case opCompare:
			if x, y := *in.l, *in.r; short.HoldsAll(x, y, y) {
				*in.to, in = e.truth(in.relation.between(x, y)), in.next
				continue
			}
		case opBranch:
			if x, y := *in.l, *in.r; short.HoldsAll(x, y, y) {
				if in.relation.between(x, y) {
					in = in.next
				} else {
					left, in = left-in.otherCost, in.other
				}
				continue
			}
		case opVector:
			if i, a := whole(*in.l), in.array; i < uint(len(a.vector)) {
				*in.index, *in.to, in = int(i), a.vector[i], in.next
				continue
			}
		case opMatrix:
			if i, j, a := whole(*in.l), whole(*in.r), in.array; i < a.rows && j < a.columns {
				i += j * a.rows
				*in.index, *in.to, in = int(i), a.Cells[i], in.next
				continue
			}
		case opVector1:
			if i, a := whole(*in.l)-1, in.array; i < uint(len(a.vector)) {
				*in.index, *in.to, in = int(i), a.vector[i], in.next
				continue
			}
		case opMatrix1:
			if i, j, a := whole(*in.l)-1, whole(*in.r)-1, in.array; i < a.rows && j < a.columns {
				i += j * a.rows
				*in.index, *in.to, in = int(i), a.Cells[i], in.next
				continue
			}
		case opStore:
			if x, i, cells := *in.l, *in.index, in.array.Cells; short.Holds(x) && uint(i) < uint(len(cells)) {
				cells[i], in = x, in.next
				continue
			}
		case opPlainAdd:
			if x, y := *in.l, *in.r; e.plain.Adds(x, y) {
				*in.to, in, left = x+y, in.next, left-e.addCost(x, y)
				continue
			}
		case opPlainSubtract:
			if x, y := *in.l, *in.r; e.plain.Adds(x, y) {
				*in.to, in, left = x-y, in.next, left-e.addCost(x, y)
				continue
			}
		case opPlainBranch:
			if in.relation.between(*in.l, *in.r) {
				in = in.next
			} else {
				left, in = left-in.otherCost, in.other
			}
			continue
		case opPlainStore:
			if i, cells := *in.index, in.array.Cells; uint(i) < uint(len(cells)) {
				cells[i], in = *in.l, in.next
				continue
			}
		case opPlainNext:
			if f := e.top(); f != nil && f.counter != nil && (f.counter == in.l || in.l == nil) && e.plain.Adds(*f.counter, f.step) {
				left -= e.addCost(*f.counter, f.step)
				if *f.counter += f.step; f.goesOn.between(*f.counter, f.limit) {
					in = f.resume
				} else {
					e.pop()
					in = in.next
				}
				continue
			}
		case opNext:
			if f := e.top(); f != nil && f.counter != nil && (f.counter == in.l || in.l == nil) {
				if x := *f.counter + f.step; f.short && short.HoldsAll(*f.counter, x, x) {
					*f.counter = x
					if f.goesOn.between(x, f.limit) {
						in = f.resume
					} else {
						e.pop()
						in = in.next
					}
					continue
				}
			}
		case opRepeat:
			if f, x := in.kept, *in.l+in.kept.step; f.short && short.HoldsAll(*in.l, x, x) {
				if *in.l, in = x, in.next; f.goesOn.between(x, f.limit) {
					left, in = left-f.cost, f.resume
				}
				continue
			}
		case opGosub:
			if e.hasRoom() {
				e.pushCall(in.other)
				in = in.next
				continue
			}
		case opReturn:
			if f := e.top(); f != nil && f.counter == nil {
				in = f.resume
				e.pop()
				continue
			}
		}
		e.at, e.left = in, left
		switch {
		case in.onBits != nil:
			x := in.onBits(math.Float64bits(*in.l), math.Float64bits(*in.r))
			if in.rounds {
				x = e.rounding.Of(x)
			}
			*in.to = math.Float64frombits(x)
			in, left, short = in.next, e.left, e.short
			continue
		case in.general != nil:
			in.general()
		default:
			x := in.combine(*in.l, *in.r)
			if in.rounds {
				x = e.dialect.Format.Round(x)
			}
			*in.to = x
		}
		in, left, short = e.at.next, e.left, e.short
	}
}

// whole gives a value beyond any array unless x is a whole number, zero or more.
func whole(x float64) uint {
	if i := int(x); float64(i) == x {
		return uint(i)
	}
	return ^uint(0)
}

func (e *Engine) truth(holds bool) float64 {
	if holds {
		return e.dialect.True
	}
	return 0
}
