package zx81

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/lineedit"
	"cathode/machine/zx81/internal/charset"
)

const longestLine = 1 << 16

// editor is the line being typed. It is drawn over the screen, and is not in the display file.
type editor struct {
	commands, answers lineedit.Editor
	typed             *lineedit.Editor
	// coded is set while the line is codes, typed a keyword to a key. Otherwise it is
	// plain text, in which a byte from 128 up is a block, and which is read at NEWLINE.
	coded   bool
	quoted  bool // plain text stands between the quotes of a string INPUT
	shifted bool
	latch   rune // modeF, modeG or 0
	marked  *marked
}

// marked is a line that has been refused.
type marked struct {
	codes          []byte
	marker, cursor int
}

// converse is the prompt.
func (m *computer) converse() {
	m.marked = nil
	m.beginLine(&m.commands, false)
	for {
		m.Activity = machine.AtPrompt
		var line charset.Reading
		if basic.Guard(func() { line = m.readLine() }) != nil { // BREAK
			m.typed.Finish()
		} else if !m.enter(line) {
			continue
		}
		m.marked = nil
		m.beginLine(&m.commands, false)
	}
}

// enter deals with a typed line, and is false if it is refused.
func (m *computer) enter(line charset.Reading) (accepted bool) {
	e := m.checkLine(line.Codes)
	if text := m.plainText(); !m.coded && m.fileCommand(text, e.refused == nil) {
		return true
	}
	if e.refused == nil && e.number > 0 {
		if err := basic.Guard(func() { m.store(e.number, e.stored) }); err != nil {
			e.refused = &refusal{len(line.Codes), err}
		}
	}
	switch {
	case e.refused != nil:
		m.refuse(line, e.refused)
		m.makeRoomForRefused()
	case e.number == 0 && len(e.statement) > 0:
		m.typed.Finish()
		m.Activity = machine.Running
		m.obey(e.statement)
		return true
	default:
		m.typed.Finish()
	}
	m.listAutomatically()
	m.Conclude(e.refused != nil)
	return e.refused == nil
}

// readAnswer is INPUT's wait for an expression that passes the syntax check.
func (m *computer) readAnswer(isString bool) *formula {
	m.unseen, m.marked, m.reported = false, nil, false
	m.answers.Finish()
	for m.beginLine(&m.answers, isString); ; {
		line := m.readLine()
		if codes := withoutBlanks(line.Codes); len(codes) > 0 && codes[0] == codeStop {
			basic.Raise(interrupted, "STOP was the answer to INPUT; CONT asks again")
		}
		f, refused := m.formulaOf(line.Codes, isString)
		if refused == nil {
			m.answers.Finish()
			m.mem[flags] &^= noSpace
			return f
		}
		m.refuse(line, refused)
	}
}

func (m *computer) beginLine(e *lineedit.Editor, quoted bool) {
	m.typed, m.coded, m.quoted, m.latch, m.shifted = e, m.Config.OriginalKeys, quoted, 0, false
	e.Text, e.Cursor = nil, 0
	if quoted && m.coded {
		e.Text, e.Cursor, m.quoted = []byte{charset.Quote, charset.Quote}, 1, false
	}
}

// refuse leaves a line to be mended, with the cursor at the marker if a person is typing.
func (m *computer) refuse(line charset.Reading, r *refusal) {
	m.marked = &marked{line.Codes, r.at, len(line.Codes)}
	switch {
	case m.coded:
		m.marked.cursor = m.typed.Cursor
	case m.quoted:
		m.marked.cursor--
	case m.mends() && r.at < len(line.Offsets):
		m.marked.cursor = r.at
		m.typed.Cursor = min(len([]rune(m.plainText()[:line.Offsets[r.at]])), len(m.typed.Text))
	}
	m.tellRefusal(line.Codes, r, basic.Direct)
}

// makeRoomForRefused keeps the listing above a long line.
func (m *computer) makeRoomForRefused() {
	shown, _ := m.editCells()
	m.mem[dfSz] = byte(rows + 1 - firstEditRow(len(shown)))
}

func (m *computer) tellRefusal(codes []byte, r *refusal, line int) {
	m.endTranscriptLine()
	writeLine(&m.transcript, charset.Shown(m.spellOut(codes, r.at, -1)...))
	m.Explain("the line is refused at the S marker: "+causeOf(r.err), line)
}

// mends is false where the typist cannot see the screen, and so types a refused line afresh.
func (m *computer) mends() bool { return m.Config.Live && m.Config.Transcript == nil }

// readLine takes keys until NEWLINE.
func (m *computer) readLine() charset.Reading {
	m.Typing = true
	defer func() { m.Typing = false }()
	if !m.reported {
		m.clearLowerRows(0)
	}
	for entered := false; !entered; {
		m.Await(func() bool {
			key, pressed := m.nextKey()
			entered = pressed && m.press(key)
			return pressed
		})
	}
	shown, _ := m.editCells()
	m.clearLowerRows(len(shown))
	m.mem[dfSz] = lowerRows // whatever a program has poked there
	switch text := m.plainText(); {
	case m.coded:
		return charset.Reading{Codes: slices.Clone(m.typed.Text)}
	case m.quoted:
		return m.set.Expression(`"` + text + `"`)
	case m.typed == &m.answers:
		return m.set.Expression(text)
	default:
		return m.set.Line(text)
	}
}

// firstEditRow is where an edit line of so many cells starts. The row above it is blank.
func firstEditRow(cells int) int { return rows - max(1, min((cells+columns-1)/columns, rows-1)) }

func (m *computer) clearLowerRows(cells int) {
	for row := max(min(firstEditRow(cells)-1, rows-int(m.mem[dfSz])), 0); row < rows; row++ {
		clear(m.rowCodes(row))
	}
}

func (m *computer) plainText() string {
	var text strings.Builder
	for _, b := range m.typed.Text {
		text.WriteRune(plainRune(b))
	}
	return text.String()
}

// A block's byte in plain text has bit 6 for inverse.
const firstBlock, inverseBlock = 128, 64

func plainRune(b byte) rune {
	if b < firstBlock {
		return rune(b)
	}
	r, _ := charset.Glyph(b%inverseBlock | b&inverseBlock<<1)
	return r
}

// press handles a key, and reports whether it ends the line.
func (m *computer) press(key machine.Key) (entered bool) {
	if m.reported {
		m.reported = false
		m.clearLowerRows(0)
	}
	if m.marked != nil && (!m.mends() || key.Edit == machine.Verbatim) {
		m.typed.Finish()
	}
	m.marked = nil
	if m.coded && key.Edit == machine.Verbatim { // pasted text is spelled out
		m.quoted = m.typed == &m.answers && slices.Equal(m.typed.Text, []byte{charset.Quote, charset.Quote})
		before := m.set.Escaped(m.typed.Text...)
		m.typed.Text, m.typed.Cursor, m.coded = nil, 0, false
		if !m.quoted {
			for _, r := range before {
				m.typePlain(r)
			}
		}
	}
	if m.coded {
		return m.pressOriginal(key)
	}
	edit := key.Edit
	if edit == machine.NoEdit {
		edit = map[rune]machine.Edit{
			'\b': machine.EraseLeft, 0x7F: machine.EraseLeft, machine.Left: machine.CharLeft, machine.Right: machine.CharRight,
		}[key.Code]
	}
	switch {
	case edit > machine.Verbatim:
		if m.echoes() && edit == machine.EraseLeft && m.typed.Cursor > 0 {
			m.transcript.RubOut()
		}
		m.typed.Apply(edit)
	case key.Code == machine.Return:
		if m.echoes() {
			m.transcript.NewLine()
		}
		return true
	default:
		m.typePlain(key.Code)
	}
	return false
}

// echoes is true at a terminal that has only the transcript to show.
func (m *computer) echoes() bool { return m.Config.Live && m.Config.Transcript != nil }

func (m *computer) typePlain(r rune) {
	code, known := charset.Code(r)
	switch {
	case len(m.typed.Text) >= longestLine:
		return
	case ' ' <= r && r <= '~':
		m.typed.Type(byte(r))
	case known:
		m.typed.Type(firstBlock | code%inverseBlock | code&charset.Inverse>>1)
	default:
		return
	}
	if m.echoes() {
		m.transcript.Put(unicode.ToUpper(r), m.transcript.Column)
	}
}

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

func (m *computer) wordAtCursor() (word string) {
	codes := m.typed.Text[:m.typed.Cursor]
	if !m.coded {
		line := m.set.Line(m.plainText())
		passed, _ := slices.BinarySearch(line.Offsets, m.typed.Cursor+1)
		codes = line.Codes[:passed]
	}
	if n := len(codes); n > 0 && !charset.IsCharacter(codes[n-1]) {
		return m.dialect.Words[codes[n-1]].Name
	}
	return ""
}
