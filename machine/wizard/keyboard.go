package wizard

import (
	"cathode/basic"
	"cathode/machine"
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
