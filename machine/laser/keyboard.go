package laser

import (
	"bytes"
	"fmt"
	"time"

	"cathode/basic/ascii"
	"cathode/machine"
)

const (
	functionKeys    = 8
	functionKeyRoom = 128
	// keyHold is how long a key stays in the latch before a newer one, which is waiting, replaces it.
	keyHold = 100 * time.Millisecond
)

type keyboard struct {
	latch     machine.Key // with an ASCII code
	fresh     bool        // the latch has not been cleared
	latchedAt time.Duration
	pending   []byte // the rest of a key that types several characters
}

// latchKey takes the next key, if there is one.
func (m *computer) latchKey() {
	var edit machine.Edit
	for len(m.pending) == 0 {
		key, pressed := m.Config.Keys.Next()
		if !pressed {
			return
		}
		m.pending, edit = m.codes(key.Code), key.Edit
		if len(m.pending) != 1 && edit > machine.Verbatim && m.Typing {
			m.pending = []byte{0}
		}
	}
	m.latch, m.pending = machine.Key{Code: rune(m.pending[0]), Edit: edit}, m.pending[1:]
	m.fresh, m.latchedAt = true, m.Clock()
}

// codes gives what a key types.
func (m *computer) codes(key rune) []byte {
	switch key {
	case machine.Left:
		return []byte{backspace}
	case machine.Right:
		return []byte{controlU}
	case machine.Up:
		return m.variant.upArrow
	case machine.Down:
		return []byte{lineFeed}
	case machine.NoCode:
		return nil
	case 0x7F: // the BREAK key
		return []byte{controlC}
	}
	if n := int(machine.FunctionKey - key); n >= 0 {
		return m.functionKey(n)
	}
	codes, _ := ascii.Bytes(string(key))
	return codes
}

// pollKey is a read of the keyboard's address.
func (m *computer) pollKey() byte {
	if !m.fresh || m.Config.Live && m.Clock()-m.latchedAt > keyHold {
		m.latchKey()
	}
	if m.fresh {
		return byte(m.latch.Code) | 0x80
	}
	return byte(m.latch.Code)
}

// waitForKey takes a key from the keyboard itself.
func (m *computer) waitForKey() machine.Key {
	m.Await(func() bool {
		if !m.fresh {
			m.latchKey()
		}
		return m.fresh
	})
	m.fresh = false
	return machine.Key{Code: m.latch.Code & 0x7F, Edit: m.latch.Edit}
}

// readKey takes a key through the input vector, or from a file after READ.
func (m *computer) readKey() machine.Key {
	if m.drive.Reading() {
		return machine.Key{Code: rune(m.drive.Get())}
	}
	if vector := m.word(inputVector); vector != keyboardEntry {
		return machine.Key{Code: rune(m.hook(vector, *m.cell(m.mem[cursorColumn])) & 0x7F)}
	}
	return m.waitForKey()
}

func (m *computer) functionKeyRoom(n int) []byte {
	return m.mem[functionKeyText+n*functionKeyRoom:][:functionKeyRoom]
}

func (m *computer) functionKey(n int) []byte {
	if !m.variant.laserBASIC || n >= functionKeys {
		return nil
	}
	text, _, _ := bytes.Cut(m.functionKeyRoom(n), []byte{0})
	if len(text) == 0 {
		m.Remark(fmt.Sprintf("the machine's F%d types nothing yet; IN#8 sets it", n+1))
	}
	return bytes.Clone(text)
}

// defineFunctionKey is IN#8: a function key, its text, and ESC twice.
func (m *computer) defineFunctionKey() {
	m.Remark("press the function key (Shift and F1 to F8), type its text, and end with Esc Esc")
	n := -1
	m.Await(func() bool {
		key, pressed := m.Config.Keys.Next()
		n = int(machine.FunctionKey - key.Code)
		return pressed
	})
	if n < 0 || n >= functionKeys {
		m.Remark("that is not one of the machine's function keys; nothing has changed")
		return
	}
	m.say(fmt.Sprintf("F%d ", n+1))
	var text []byte
	for ended := false; !ended; {
		c := byte(m.waitForKey().Code)
		switch {
		case c == backspace && len(text) > 0:
			text = text[:len(text)-1]
			m.say("\b \b")
		case c != backspace && (len(text) < functionKeyRoom || c == escape):
			text = append(text, c)
			m.showKeyText(text[len(text)-1:])
		}
		text, ended = bytes.CutSuffix(text, []byte{escape, escape})
	}
	clear(m.functionKeyRoom(n))
	copy(m.functionKeyRoom(n), text)
}

// listFunctionKeys is PR#8.
func (m *computer) listFunctionKeys() {
	for n := range functionKeys {
		m.say(fmt.Sprintf("F%d ", n+1))
		text, _, _ := bytes.Cut(m.functionKeyRoom(n), []byte{0})
		m.showKeyText(text)
		m.say("\r")
	}
}

// showKeyText shows control characters as inverse letters.
func (m *computer) showKeyText(text []byte) {
	for _, c := range text {
		m.output(typedCode(c))
	}
}
