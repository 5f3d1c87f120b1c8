package zx81

import (
	"strings"
	"time"
	"unicode"

	"cathode/machine"
	"cathode/machine/zx81/internal/charset"
)

const (
	keyCount = 40
	keyTable = 0x7E // in the firmware
	escape   = 0x1B
)

// The codes of the editing keys.
const (
	keyUp = 112 + iota
	keyDown
	keyLeft
	keyRight
	keyGraphics
	keyEdit
	_
	keyRubout
	_
	keyFunction
)

// The cursors, which show what a key will give.
const (
	modeK, modeL, modeF, modeG = 'K', 'L', 'F', 'G'
)

// matrix has the code that each key gives, by half-rows of five. Key 0 is SHIFT, and 0 in the last two is none.
type matrix struct{ plain, shifted, function, graphic [keyCount]byte }

func (m *computer) layOutKeys() {
	for table, text := range map[*[keyCount]byte]string{
		&m.matrix.plain: ` ZXCVASDFGQWERT1234509876POIUY\76LKJH .MNB`,
		&m.matrix.shifted: ` :;?/[STOP][LPRINT][SLOW][FAST][LLIST]\"[OR][STEP][<=][<>]\75[AND][THEN][TO]\72` +
			`\77\74\73\70\71")($[>=]\79=+-[**]£,><*`,
		&m.matrix.function: ` [LN][EXP][AT] [ASN][ACS][ATN][SGN][ABS][SIN][COS][TAN][INT][RND]          ` +
			`[TAB][PEEK][CODE][CHR$][STR$] [USR][LEN][VAL][SQR]  [PI][NOT][INKEY$]`,
		&m.matrix.graphic: `     \##\~~\,,\!!\;;▟▙▛▜▞▘▝▗▖▌  ▐▀▄    ▚    \@@`,
	} {
		copy(table[:], m.set.Characters(text).Codes)
	}
	copy(m.mem[keyTable:], m.matrix.plain[1:])
	copy(m.mem[keyTable+keyCount-1:], m.matrix.shifted[1:])
	m.lookedAt = map[int]time.Duration{}
}

func isEditing(code byte) bool { return keyUp <= code && code <= keyFunction }

// gives is the code that a key types under a cursor. It is false if there is none.
func (x *matrix) gives(key int, shift bool, mode rune) (code byte, some bool) {
	const firstCommand = 230 // is on A, and the rest follow the alphabet
	code = x.plain[key]
	if shift {
		code = x.shifted[key]
	}
	switch {
	case isEditing(code) && (mode != modeG || !shift || x.graphic[key] == 0):
	case mode == modeG && shift && x.graphic[key] != 0:
		return x.graphic[key], true
	case mode == modeG && charset.IsCharacter(code):
		return code + charset.Inverse, true
	case shift:
	case mode == modeF:
		return x.function[key], x.function[key] != 0
	case mode == modeK && charset.IsLetter(code):
		return code - charset.A + firstCommand, true
	}
	return code, true
}

// stroke finds the machine's key for a terminal's. A capital is a shifted letter, and a sign stands for the key that has it.
func (m *computer) stroke(key machine.Key) (index int, shift, known bool) {
	code, known := map[rune]byte{
		machine.Return: charset.Newline, machine.Left: keyLeft, machine.Right: keyRight, machine.Up: keyUp, machine.Down: keyDown,
		'\b': keyRubout, 0x7F: keyRubout, '\t': keyFunction,
	}[key.Code]
	if !known {
		code, known = charset.Code(key.Code)
	}
	place := m.matrix.find(code)
	return place % keyCount, place >= keyCount || unicode.IsUpper(key.Code), known && place > 0
}

// Keycaps is part of machine.Keycapped.
func (m *computer) Keycaps() (caps [][]machine.Keycap, note string) {
	mode := m.mode()
	note = "The " + string(mode) + " cursor. A capital, or Esc and then a key, is SHIFT. Tab is FUNCTION."
	if !m.Config.OriginalKeys {
		mode, note = modeK, "Words are typed letter by letter. With --keymap original each is on one key, as here."
	}
	for _, halves := range [][2]int{{3, 4}, {2, 5}, {1, 6}, {0, 7}} {
		row := make([]machine.Keycap, 10)
		for i := range 5 {
			row[i], row[9-i] = m.keycap(5*halves[0]+i, mode), m.keycap(5*halves[1]+i, mode)
		}
		caps = append(caps, row)
	}
	return caps, note
}

func (m *computer) keycap(key int, mode rune) machine.Keycap {
	if key == 0 {
		return machine.Keycap{Name: "SHIFT", Key: machine.Key{Code: escape}}
	}
	r, _ := charset.Glyph(m.matrix.plain[key])
	c := machine.Keycap{Name: string(r), Key: machine.Key{Code: unicode.ToLower(r)}}
	if code, some := m.matrix.gives(key, false, mode); some && code&^charset.Inverse != m.matrix.plain[key] {
		c.Plain = m.legend(code)
	}
	code, _ := m.matrix.gives(key, true, mode)
	c.Shifted = m.legend(code)
	switch m.matrix.plain[key] {
	case charset.Space:
		c.Name = "SPACE"
	case charset.Newline:
		c.Name, c.Key.Code = "↵", machine.Return
	}
	return c
}

func (m *computer) legend(code byte) string {
	switch {
	case isEditing(code):
		return strings.Split("↑,↓,←,→,GRAPH,EDIT,,RUBOUT,,FUNC", ",")[code-keyUp]
	case code == charset.QuoteImage:
		return `""`
	case charset.IsCharacter(code):
		r, _ := charset.Glyph(code)
		return string(r)
	}
	return m.dialect.Words[code].Name
}
