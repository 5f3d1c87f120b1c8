package machine

// Imager is a Machine that has a form of its own for programs.
type Imager interface {
	// Image gives the program in that form, as listing.Listing.Image has it, and changes nothing.
	Image() []byte
}
