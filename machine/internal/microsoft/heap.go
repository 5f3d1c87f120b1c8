package microsoft

import (
	"cmp"
	"slices"

	"cathode/basic"
)

// A string is known by the address of its descriptor, which holds its length
// and address. Descriptor 0 is a variable that was never set.
const (
	mostTemporaries = 3
	longestString   = 255
)

type span struct{ at, length int }

func (in *Interpreter) addressOffset() uint16 { return uint16(in.rules.Records.DescriptorSize - 2) }

func (in *Interpreter) describe(descriptor int) span {
	if descriptor == 0 {
		return span{}
	}
	d := uint16(descriptor)
	return span{in.word(d + in.addressOffset()), int(in.mem[d])}
}

func (in *Interpreter) setDescriptor(descriptor int, s span) {
	d := uint16(descriptor)
	in.mem[d] = byte(s.length)
	in.setWord(d+in.addressOffset(), s.at)
}

func (in *Interpreter) bytes(s span) []byte { return in.mem[s.at : s.at+s.length] }

// hold makes a temporary descriptor.
func (in *Interpreter) hold(s span) int {
	size, descriptor := in.rules.Records.DescriptorSize, int(in.layout.Temporaries)+in.temporaries
	if in.temporaries == mostTemporaries*size {
		basic.Raise(FormulaTooComplex, "the expression holds more than three strings at once; split it into two statements")
	}
	in.temporaries += size
	in.setDescriptor(descriptor, s)
	return descriptor
}

// letGo drops a descriptor if it is the newest temporary one.
func (in *Interpreter) letGo(descriptor int) bool {
	below := in.temporaries - in.rules.Records.DescriptorSize
	if descriptor != int(in.layout.Temporaries)+below || below < 0 {
		return false
	}
	in.temporaries = below
	return true
}

// release is for a string that has been used. If it was a temporary, and the
// lowest string of all, its room is given back. Its bytes last until the next allocation.
func (in *Interpreter) release(descriptor int) span {
	s := in.describe(descriptor)
	if in.letGo(descriptor) && s.at == in.edge(in.layout.Strings) {
		in.setEdge(in.layout.Strings, s.at+s.length)
	}
	return s
}

// Take gives the bytes of a string expression's value. It must be called just once each time the code runs.
func (in *Interpreter) Take(v basic.Value) []byte { return in.bytes(in.release(*v.String)) }

// allocate makes room for a string. Every other string may move.
func (in *Interpreter) allocate(length int) span {
	at := in.edge(in.layout.Strings) - length
	if at < in.edge(in.layout.Floor) || at < in.fence {
		at = in.makeRoom(length)
	}
	in.setEdge(in.layout.Strings, at)
	in.Spend(in.model.Costs.Allocation + basic.Cycles(length)*in.model.Costs.Byte)
	return span{at, length}
}

func (in *Interpreter) makeRoom(length int) int {
	if in.edge(in.layout.Strings)-length < in.edge(in.layout.Floor) {
		in.collect()
	}
	at := in.edge(in.layout.Strings) - length
	if at < in.edge(in.layout.Floor) {
		in.stringsFull()
	}
	in.claim(at, at+length)
	return at
}

// holdCopy makes a temporary string of text, which must not be in string space.
func (in *Interpreter) holdCopy(text []byte) int {
	s := in.allocate(len(text))
	copy(in.bytes(s), text)
	return in.hold(s)
}

func (in *Interpreter) typed(s span) bool { return s.at>>8 == int(in.layout.Buffer>>8) }

// holdText points at text in the program. What was typed is copied, since the buffer
// will be used again: at once or, where string space is scarce, when it is assigned.
func (in *Interpreter) holdText(s span) int {
	s.length &= longestString
	if in.typed(s) && !in.partitioned() {
		return in.holdCopy(in.bytes(s))
	}
	return in.hold(s)
}

// assignString adopts a temporary. It copies another variable's string if that is in string space.
func (in *Interpreter) assignString(to, from int) {
	s := in.describe(from)
	if !in.letGo(from) && s.at >= in.edge(in.layout.Strings) || in.partitioned() && in.typed(s) {
		s = in.allocate(s.length)
		copy(in.bytes(s), in.bytes(in.describe(from)))
	}
	in.setDescriptor(to, s)
}

func (in *Interpreter) eachDescriptor(do func(descriptor int)) {
	for at := 0; at < in.temporaries; at += in.rules.Records.DescriptorSize {
		do(int(in.layout.Temporaries) + at)
	}
	for _, v := range in.table {
		if v.name.kind() == stringKind {
			do(v.at)
		}
	}
	for _, a := range in.arrayTable {
		if a.name.kind() == stringKind {
			for i := range elementCount(a.counts) {
				do(a.first() + in.rules.Records.DescriptorSize*i)
			}
		}
	}
}

// collect packs the live strings at the top of memory, in their order. It
// sorts them once, but charges for the firmware's pass for each.
func (in *Interpreter) collect() {
	bottom, top := in.edge(in.layout.Floor), in.edge(in.layout.Top)
	live, descriptors := in.live[:0], len(in.table)/2 // any variable takes half as long to pass
	in.eachDescriptor(func(d int) {
		descriptors++
		if s := in.describe(d); s.length > 0 && bottom <= s.at && s.at < top {
			live = append(live, d)
		}
	})
	slices.SortFunc(live, func(a, b int) int { return cmp.Compare(in.describe(b).at, in.describe(a).at) })
	for _, d := range live {
		s := in.describe(d)
		if top-s.length < bottom { // POKEs have made the strings overlap
			break
		}
		top -= s.length
		in.claim(top, top+s.length)
		copy(in.mem[top:], in.bytes(s))
		in.setDescriptor(d, span{top, s.length})
		in.Spend(in.model.Costs.Allocation + basic.Cycles(s.length)*in.model.Costs.Byte)
	}
	in.setEdge(in.layout.Strings, top)
	in.Spend(basic.Cycles((len(live)+1)*descriptors) * in.model.Costs.Collection)
	in.live = live
}
