package shapeeditor

import (
	"slices"

	"cathode/gfx/shapes"
	"cathode/machine"
)

// Unsaved drawings can be taken out as bytes, to be kept aside, and put back later.

// Drawing gives the table if it is Unsaved. It must not be changed.
func (e *Editor) Drawing() []byte {
	if !e.Unsaved() {
		return nil
	}
	return e.memory.data
}

// Restore takes what Drawing gave, as an edit that can be undone.
func (e *Editor) Restore(drawing []byte) (restored bool) {
	table, err := shapes.Decode(drawing)
	return err == nil && e.follow() && e.change(table, 0)
}

// Drawing gives every character that can be changed, if any is Unsaved.
func (e *CharacterEditor) Drawing() (drawing []byte) {
	if !e.Unsaved() {
		return nil
	}
	e.with(func(m machine.CharacterKeeper) {
		first, _, last := m.Characters()
		for code := int(first); code <= int(last); code++ {
			shape, _ := m.Character(byte(code))
			drawing = append(drawing, shape[:]...)
		}
	})
	return drawing
}

// Restore takes what Drawing gave, as edits that can be undone.
func (e *CharacterEditor) Restore(drawing []byte) (restored bool) {
	first, _, last := e.codes()
	if len(drawing) != (int(last-first)+1)*characterSize {
		return false
	}
	code, shown := first, e.code
	for rows := range slices.Chunk(drawing, characterSize) {
		e.code = code
		if e.current().shape != machine.CharacterShape(rows) {
			e.change(func(s *machine.CharacterShape) { copy(s[:], rows) })
			shown = code
		}
		code++
	}
	e.code = shown
	return true
}
