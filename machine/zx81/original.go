package zx81

import (
	"slices"
	"strconv"

	"cathode/machine"
	"cathode/machine/zx81/internal/charset"
)

// Typing as on the machine itself, where the cursor's mode says what a key gives.

func (m *computer) pressOriginal(key machine.Key) (entered bool) {
	if key.Edit > machine.Verbatim && key.Edit < machine.Older {
		m.typed.Apply(key.Edit)
		return false
	}
	index, shift, known := m.stroke(key)
	mode, latched := m.mode(), m.shifted
	m.shifted = key.Code == escape && !latched
	if !known {
		return false
	}
	code, some := m.matrix.gives(index, shift || latched, mode)
	if mode == modeF {
		m.latch = 0
	}
	switch {
	case !some:
	case code == charset.Newline && mode == modeG, code == keyGraphics && mode == modeG:
		m.latch = 0
	case code == charset.Newline:
		return true
	case code == keyGraphics:
		m.latch = modeG
	case code == keyFunction:
		if mode != modeF {
			m.latch = modeF
		}
	case isEditing(code):
		m.edit(code)
	case len(m.typed.Text) < longestLine:
		m.typed.Type(code)
	}
	return false
}

func (m *computer) edit(key byte) {
	switch inProgram := m.typed == &m.answers; {
	case key == keyLeft:
		m.typed.Apply(machine.CharLeft)
	case key == keyRight:
		m.typed.Apply(machine.CharRight)
	case key == keyRubout:
		m.typed.Apply(machine.EraseLeft)
	case key == keyEdit:
		m.typed.Text, m.typed.Cursor = nil, 0
		if l, _ := m.seek(m.word(ePPC)); m.isLine(l) && !inProgram {
			number := charset.Codes(strconv.Itoa(m.numberOf(l)))
			codes, _ := withoutNumbers(m.codesOf(l))
			m.typed.Text, m.typed.Cursor = slices.Concat(number, codes), len(number)
		}
	case !inProgram:
		m.moveMarker(key == keyDown)
	}
}

// moveMarker makes the next or the previous line the current one.
func (m *computer) moveMarker(down bool) {
	current := m.word(ePPC)
	for l := range m.linesFrom(programStart) {
		if n := m.numberOf(l); !down && n < current || down && n > current && m.word(ePPC) == current {
			m.setWord(ePPC, n)
		}
	}
	m.listAutomatically()
}

// mode is the letter of the cursor.
func (m *computer) mode() rune {
	before := m.typed.Text[:m.typed.Cursor]
	switch {
	case m.latch != 0:
		return m.latch
	case m.typed == &m.answers:
		return modeL
	case !m.coded:
		before = charset.Codes(string(before))
	}
	for _, code := range slices.Backward(before) {
		if code == charset.Then {
			break
		}
		if code != charset.Space && !charset.IsDigit(code) {
			return modeL
		}
	}
	return modeK
}
