package machine

// Keycapped is a Machine whose keys say more than a terminal's, so that a picture of them helps.
type Keycapped interface {
	// Keycaps gives the rows of keys, with what each would type now, and a note on using them.
	Keycaps() (rows [][]Keycap, note string)
}

// Keycap is a key of a machine's own keyboard.
type Keycap struct {
	Name string
	// Plain is what it types, if that is not its name, and Shifted what it types with SHIFT.
	Plain, Shifted string
	// Key presses it.
	Key Key
}
