package machine

// CharacterKeeper is a Machine that keeps the shapes of some characters in memory that programs can change.
type CharacterKeeper interface {
	// Characters gives the codes that can be redefined. Those from user on start blank.
	Characters() (first, user, last byte)
	// Character gives a shape and its address, and changes nothing.
	Character(code byte) (shape CharacterShape, address uint16)
	SetCharacter(code byte, shape CharacterShape)
	// EmbedCharacters puts the shapes that have been redefined into the program, in
	// place of any that it put there before. Like any edit, that clears the variables.
	// It gives the line to GOSUB, or an error in plain words.
	EmbedCharacters() (subroutine int, err error)
}

// CharacterShape is eight rows of dots from the top, with bit 7 at the left.
type CharacterShape [8]byte
