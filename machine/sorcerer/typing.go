package sorcerer

import (
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/lineedit"
	"cathode/machine/sorcerer/internal/charset"
)

// readLine reads up to RETURN.
func (m *computer) readLine(e *lineedit.Editor) []byte {
	m.Typing = true
	defer func() { m.Typing = false }()
	for e.Finish(); ; m.Pace() {
		key := m.readKey()
		switch c := byte(key.Code); {
		case key.Edit == machine.Verbatim:
			m.typeCharacter(e, c)
		case key.Edit == machine.EraseLeft:
			m.rubOut(e)
		case key.Edit != machine.NoEdit:
			m.edit(e, func() { e.Apply(key.Edit) })
		case c == carriageReturn:
			return m.endLine(e)
		case e == &m.monitorLines:
			m.typeMonitorKey(e, c)
		default:
			m.typeKey(e, c)
		}
	}
}

// endLine moves to the row after a line, and gives its text.
func (m *computer) endLine(e *lineedit.Editor) []byte {
	if e.Cursor < len(e.Text) {
		m.edit(e, func() { e.Apply(machine.LineEnd) })
	}
	console{m}.NewLine()
	return e.Finish()
}

// typeKey is a key as the original took it.
func (m *computer) typeKey(e *lineedit.Editor, c byte) {
	switch erases := c == backspace || c == rub; {
	case erases && len(e.Text) > 0:
		m.rubOut(e)
	case erases: // the firmware finds the line empty only after it has rubbed out twice
		m.Print([]byte{backspace, backspace})
		m.endLine(e)
	case c == controlU:
		m.endLine(e)
	case c == '@':
		m.typeCharacter(e, c)
		m.endLine(e)
		if m.Config.Live {
			m.Remark("on this machine @ drops the line; CHR$(64) prints one")
		}
	case c == controlC:
		m.Break()
		m.TakeBreak()
	case c == controlO:
		m.mem[silenced] ^= 0xFF
	case c == formFeed && m.Config.Live: // the original kept it in the line, and then found fault with it
		e.Finish()
		m.send(c)
		m.mem[printColumn] = 0
	case c < ' ' && len(e.Text) < longestLine && e.Cursor == len(e.Text):
		e.Type(c)
		console{m}.put(c)
	default:
		m.typeCharacter(e, c)
	}
}

// typeMonitorKey is the same for the monitor, which echoes a control key and forgets it.
func (m *computer) typeMonitorKey(e *lineedit.Editor, c byte) {
	switch {
	case c == rub:
		m.rubOut(e)
	case c == '@':
		m.endLine(e)
	case c >= ' ' || m.Config.Live:
		m.typeKey(e, c)
	default:
		m.send(c)
	}
}

// editsInPlace reports whether a line is shown as it stands. Otherwise keys are
// only echoed, and the line wraps where BASIC's count of them says.
func (m *computer) editsInPlace() bool { return m.Config.Live && m.word(outputVector) == videoDriver }

func (m *computer) typeCharacter(e *lineedit.Editor, c byte) {
	switch {
	case len(e.Text) >= longestLine:
		m.Remark(chassis.CutNotice(longestLine))
	case m.editsInPlace() || e.Cursor < len(e.Text):
		m.edit(e, func() { e.Type(c) })
		m.transcript.Put(charset.Rune(c), 0)
	default:
		e.Type(c)
		console{m}.put(c)
	}
}

func (m *computer) rubOut(e *lineedit.Editor) {
	switch {
	case e.Cursor == 0:
		return
	case m.editsInPlace() || e.Cursor < len(e.Text):
		m.edit(e, func() { e.Apply(machine.EraseLeft) })
	default:
		e.Apply(machine.EraseLeft)
		console{m}.put(backspace)
	}
	if m.Config.Live {
		m.transcript.RubOut()
	}
}

// edit makes a change to the line and shows it again.
func (m *computer) edit(e *lineedit.Editor, change func()) {
	m.hideCursor()
	e.Change(window{m}, change)
	m.showCursor()
	m.mem[printColumn] = byte(m.cursor() % columns)
}

// window is the screen as the line editor uses it.
type window struct{ *computer }

func (w window) Shape() (width, size, cursor int) { return columns, cells, w.cursor() }
func (w window) Scroll()                          { w.scroll() }
func (w window) Show(cell int, c byte)            { w.screen()[cell] = c }
func (w window) MoveCursor(cell int)              { w.moveCursor(cell) }
