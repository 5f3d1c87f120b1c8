package sorcerer

import (
	"errors"
	"fmt"

	"cathode/machine"
	"cathode/machine/sorcerer/internal/charset"
)

// The computer as a machine.CharacterKeeper.

func (m *computer) Characters() (first, user, last byte) {
	return charset.FirstGraphic, charset.FirstUser, 0xFF
}

func shapeAddress(code byte) uint16 { return shapesStart + 8*uint16(code) }

func (m *computer) Character(code byte) (machine.CharacterShape, uint16) {
	return machine.CharacterShape(m.mem[shapeAddress(code):]), shapeAddress(code)
}

func (m *computer) SetCharacter(code byte, shape machine.CharacterShape) {
	for i, row := range shape {
		bus{m}.Write(shapeAddress(code)+uint16(i), row)
	}
}

func (m *computer) redefined(code byte) bool {
	shape, _ := m.Character(code)
	return shape != m.font.Shape(code)
}

// The lines that define characters are a subroutine, behind an END. It POKEs
// rather than READs, so that the program's variables and DATA are not disturbed.
const (
	headingLine = 65000
	firstPoke   = headingLine + 1
	returnLine  = firstPoke + 0x100 - charset.FirstGraphic
	heading     = "65000 END:REM GOSUB 65001 DEFINES CHARACTERS"
)

func (m *computer) EmbedCharacters() (subroutine int, err error) {
	var lines [][]byte
	for _, l := range m.Lines() {
		if l.Number < headingLine || l.Number > returnLine {
			continue
		}
		if lines == nil && l.Text != heading {
			return 0, fmt.Errorf("the characters need lines %d to %d, and the program has a line %d", headingLine, returnLine, l.Number)
		}
		lines = append(lines, fmt.Append(nil, l.Number))
	}
	definitions := m.definitions()
	if definitions == nil {
		return 0, errors.New("no character has been drawn yet")
	}
	if err := m.Merge(append(append(lines, definitions...), []byte(heading), fmt.Append(nil, returnLine, " RETURN"))); err != nil {
		return 0, err
	}
	if m.Activity == machine.Running {
		m.Begin(machine.AtPrompt, m.warmStart)
	}
	return firstPoke, nil
}

// definitions gives a line for each character that has been redefined.
func (m *computer) definitions() (lines [][]byte) {
	for code := charset.FirstGraphic; code <= 0xFF; code++ {
		if !m.redefined(byte(code)) {
			continue
		}
		shape, address := m.Character(byte(code))
		line := fmt.Append(nil, firstPoke+len(lines), " ")
		for i, row := range shape {
			line = fmt.Appendf(line, "POKE %d,%d:", int(int16(address))+i, row)
		}
		lines = append(lines, fmt.Appendf(line, "REM CHR$(%d)", code))
	}
	return lines
}
