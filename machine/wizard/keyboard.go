package wizard

import (
	"bytes"
	"fmt"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/lineedit"
	"cathode/machine/wizard/internal/calc"
	"cathode/machine/wizard/internal/lcd"
)

// The device's codes for the keys that are not characters.
const (
	upKey        = 4
	downKey      = 5
	lidUpKey     = 6
	lidDownKey   = 7
	enterKey     = 10
	backspaceKey = 12
	rightKey     = 14
	leftKey      = 15
	escapeKey    = 27
)

var (
	keyCodes = map[rune]byte{
		machine.Return: enterKey, '\b': backspaceKey, 0x7F: backspaceKey,
		machine.Up: upKey, machine.Down: downKey, machine.Right: rightKey, machine.Left: leftKey,
		machine.PageUp: lidUpKey, machine.PageDown: lidDownKey,
	}
	// ownEdits are what those keys do in a line when the keymap leaves that to the machine.
	ownEdits = map[byte]machine.Edit{
		backspaceKey: machine.EraseLeft, escapeKey: machine.EraseLine, leftKey: machine.CharLeft, rightKey: machine.CharRight,
	}
)

// codeOfKey is false for a key that the device has not.
func codeOfKey(key machine.Key) (code byte, exists bool) {
	if code, exists = keyCodes[key.Code]; exists || key.Code < 0 {
		return code, exists
	}
	codes, _ := lcd.Codes(string(key.Code))
	return codes[0], true
}

func (m *computer) pollKey() (code byte, pressed bool) {
	for {
		key, pressed := m.Config.Keys.Next()
		if code, exists := codeOfKey(key); exists || !pressed {
			return code, pressed
		}
	}
}

func (m *computer) waitForKey() (code byte) {
	m.Await(func() (pressed bool) {
		code, pressed = m.pollKey()
		return pressed
	})
	return code
}

func (m *computer) inkey(c *basic.Compiler) basic.Value {
	waits := new(float64)
	if c.Accept("(") {
		waits = numberOf(c)
		m.expect(c, ")")
	}
	return m.build(c, func(text []byte) []byte {
		if within(*waits, 0, 1, "the number for INKEY$") == 1 {
			return append(text, m.waitForKey())
		}
		if code, pressed := m.pollKey(); pressed {
			return append(text, code)
		}
		return text
	})
}

// typing is a line that is being typed. Since a character has no fixed place,
// the line is written afresh over the display as it was before.
type typing struct {
	*computer
	editor *lineedit.Editor
	before lcd.Display
	echoed []byte
}

// readLine lets a line be typed at the cursor.
func (m *computer) readLine(editor *lineedit.Editor) []byte {
	t := &typing{computer: m, editor: editor, before: *m.display}
	m.Typing, editor.Text, editor.Cursor = true, nil, 0
	defer func() { m.Typing, m.caret = false, nil }()
	for entered := false; !entered; {
		m.Await(func() bool {
			key, pressed := m.Config.Keys.Next()
			entered = pressed && t.press(key)
			if entered || !pressed {
				t.show()
			}
			return pressed
		})
	}
	m.display.NewLine()
	return editor.Finish()
}

func (t *typing) press(key machine.Key) (entered bool) {
	switch code, exists := codeOfKey(key); {
	case key.Edit > machine.Verbatim:
		t.editor.Apply(key.Edit)
	case !exists:
	case code == enterKey:
		return true
	case code < ' ':
		t.editor.Apply(ownEdits[code])
	case len(t.editor.Text) < longestLine:
		t.editor.Type(code)
	default:
		t.Remark(fmt.Sprintf("a line holds %d characters; the rest were dropped", longestLine))
	}
	return false
}

// show draws the line, and gives the transcript only what has changed.
func (t *typing) show() {
	text, same := t.editor.Text, 0
	for same < min(len(text), len(t.echoed)) && text[same] == t.echoed[same] {
		same++
	}
	for range len(t.echoed) - same {
		if t.Config.Live {
			t.transcript.RubOut()
		}
	}
	t.echoed = bytes.Clone(text)
	*t.display = t.before
	t.display.Echo = nil
	t.display.Write(text[:same])
	t.display.Echo = t.before.Echo
	t.display.Write(text[same:])
	t.caret = new(t.display.Behind(text[t.editor.Cursor:]))
}

func (m *computer) input(c *basic.Compiler) {
	if c.Accept("#") {
		m.inputFromFile(c)
		return
	}
	for more := true; more; more = c.Accept(",") {
		prompt := []byte("?")
		if c.Peek() == '"' {
			prompt = *m.bytesOf(m.operand(c))
			if !acceptSeparator(c) {
				m.unexpected(c, "; after the prompt")
			}
		}
		r := m.destination(c)
		c.Do(func() {
			number, text := r.cells(r.locate())
			m.display.Write(prompt)
			switch line := m.readLine(&m.answers); {
			case r.isString && len(line) > 0:
				*text = line
			case !r.isString && len(bytes.Trim(line, " ")) > 0:
				*number = m.workOut(bytes.Trim(line, " "))
			}
		})
	}
}

// workOut gives the value of what was typed for a number.
func (m *computer) workOut(line []byte) float64 {
	if calc.Length(line) == len(line) {
		return valueOf(line)
	}
	m.Call(m.Label(m.pose(line)))
	if m.answer.Format == nil {
		fail(typeMismatch, "INPUT needs a number here, and was given a string")
	}
	return m.answer.Number
}
