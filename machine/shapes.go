package machine

// ShapeKeeper is a Machine that draws from a shape table in its memory.
// Package shapes has the table's format. Errors are in plain words.
type ShapeKeeper interface {
	// Shapes copies the table that DRAW would use, and changes nothing. The
	// address is 0 if there is none. An error says how the table is damaged.
	Shapes() (address uint16, table []byte, err error)
	// SetShapes replaces the table: in place if it fits, or else somewhere safe.
	// The program and its variables are kept.
	SetShapes(table []byte) error
	// EmbedShapes puts the table into the program, in place of any that it put
	// there before. Like any edit, that clears the variables.
	EmbedShapes() (ShapeLines, error)
}

// ShapeLines are the numbers of the lines that hold a table in a program.
type ShapeLines struct{ Loader, FirstData, LastData int }
