package microsoft

import (
	"fmt"

	"cathode/basic"
)

// WholeArray compiles the name of an array of numbers, for a statement that saves or loads it. The
// function gives where the array starts, where its elements do and where it ends. With no such array it raises a code.
func (in *Interpreter) WholeArray(c *basic.Compiler, missing int) func() (start, first, end int) {
	n := in.name(c)
	if n.kind() == stringKind {
		basic.Raise(TypeMismatch, "only an array of numbers can go on a tape")
	}
	a := in.array(n)
	return func() (start, first, end int) {
		if a.at == 0 {
			basic.Raise(missing, fmt.Sprintf("there is no array %s yet; DIM it first", n))
		}
		return a.at, a.first(), a.first() + elementCount(a.counts)*in.elementSize(n.kind())
	}
}

// ReadSpan gives the bytes from one address up to another, as Read does.
func (in *Interpreter) ReadSpan(from, to int) (bytes []byte) {
	for at := from; at < to; at++ {
		bytes = append(bytes, in.Read(uint16(at)))
	}
	return bytes
}

// WriteSpan stores bytes from an address on, as Write does.
func (in *Interpreter) WriteSpan(from int, bytes []byte) {
	for i, b := range bytes {
		in.Write(uint16(from+i), b)
	}
}

// TapeImage gives the program as it is saved on a tape, with the byte after its end.
func (in *Interpreter) TapeImage() []byte {
	image := in.Image()
	return append(image, in.Read(uint16(in.word(in.layout.Program)+len(image))))
}
