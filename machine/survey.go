package machine

import (
	"cathode/basic/survey"
	"cathode/tape/listing"
)

// Surveyor is a Machine that can describe a program without running it. Every model is one.
type Surveyor interface {
	// Survey takes the listing that has just been loaded. It is for a machine that is never going to run.
	Survey(program *listing.Listing) *survey.Program
}

// Rewriter is a Machine whose variables are part of a program, and so must outlast a renumbering.
type Rewriter interface {
	// Rewrite gives each line a new text and number, in order. It gives a copy of the memory as
	// a file would have it, or fails and changes nothing.
	Rewrite(lines []listing.Line) (image []byte, err error)
}
