package northstar

import (
	"bytes"
	"fmt"
	"unicode"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine"
	"cathode/machine/internal/lineedit"
)

const (
	controlC  = 3
	backspace = 8
	rubOut    = 0x7F
)

// readKey waits for a key, and gives it with an ASCII code. Control-C is BREAK.
func (m *computer) readKey() (key machine.Key) {
	m.Await(func() (pressed bool) {
		if key, pressed = m.Config.Keys.Next(); pressed && key.Code == controlC {
			m.Break()
			m.TakeBreak()
		}
		return pressed
	})
	key.Code = rune(asciiCode(key.Code))
	return key
}

// asciiCode gives the arrows the codes that terminals of the time sent, and a key that has none 0.
func asciiCode(key rune) byte {
	if key < 0 {
		return map[rune]byte{machine.Left: backspace, machine.Down: '\n', machine.Up: '\v', machine.Right: '\f'}[key]
	}
	codes, _ := ascii.Bytes(string(key))
	return append(codes, 0)[0] & 0x7F
}

func (m *computer) readCharacter() byte { return byte(m.readKey().Code) }

// typist is a line that is being typed.
type typist struct {
	*computer
	editor *lineedit.Editor
	start  int // the column after the prompt
	// litter counts the characters that a teletype's rubbing out has left on the screen.
	litter int
}

// readLine reads up to RETURN, which it does not echo. The prompt is for when @ starts the line again.
func (m *computer) readLine(e *lineedit.Editor, prompt []byte) []byte {
	m.Typing = true
	defer func() { m.Typing = false }()
	e.Finish()
	t := typist{computer: m, editor: e, start: m.column}
	defer t.toEnd()
	for {
		key := m.readKey()
		switch c := byte(key.Code); {
		case key.Edit > machine.Verbatim:
			t.apply(key.Edit)
		case c == '\r':
			t.toEnd()
			return e.Finish()
		case key.Edit == machine.Verbatim:
			t.insert(c)
		case c == '@':
			t.toEnd()
			m.say("@\r\n")
			m.say(string(prompt))
			e.Finish()
			t.start, t.litter = m.column, 0
		case c == '_' || c == rubOut || c == backspace:
			t.erase(c)
		default:
			t.insert(t.shifted(c))
		}
	}
}

// shifted spares a person the shift key for commands, which BASIC knows only in capitals.
func (t *typist) shifted(c byte) byte {
	quoted := bytes.Count(t.editor.Text[:t.editor.Cursor], []byte{'"'})%2 == 1
	if t.Config.Live && t.editor == &t.commands && !quoted {
		return byte(unicode.ToUpper(rune(c)))
	}
	return c
}

func (t *typist) atEnd() bool { return t.editor.Cursor == len(t.editor.Text) }

func (t *typist) toEnd() {
	if !t.atEnd() {
		t.apply(machine.LineEnd)
	}
}

func (t *typist) insert(c byte) {
	switch {
	case c < ' ' || c == rubOut:
		return
	case t.atEnd():
		t.editor.Type(c)
		t.put(c)
	default:
		t.change(func() { t.editor.Type(c) })
	}
	room := t.lineLength - t.start
	if room <= 0 { // the original looks only for the very column, so it misses one that the prompt has passed
		room = longestLine
	}
	if len(t.editor.Text) > room {
		basic.Raise(tooLong, fmt.Sprintf("a typed line may have %d characters, counting any prompt; LINE allows up to %d", t.lineLength, longestLine))
	}
}

// erase is the machine's own way: paper cannot be rubbed out, so it prints a sign.
func (t *typist) erase(key byte) {
	switch {
	case !t.atEnd():
		t.apply(machine.EraseLeft)
	case len(t.editor.Text) == 0:
		t.put('\a')
	case key == backspace:
		t.editor.Apply(machine.EraseLeft)
		t.put(backspace)
	default:
		t.editor.Apply(machine.EraseLeft)
		t.put('_')
		t.litter += 2
	}
}

func (t *typist) apply(edit machine.Edit) {
	if edit == machine.EraseLeft && t.atEnd() && t.editor.Cursor > 0 && t.Config.Live {
		t.transcript.RubOut()
	}
	t.change(func() { t.editor.Apply(edit) })
}

// change is the line editor's way, which needs a screen that shows just the line.
func (t *typist) change(change func()) {
	w := window{&t.teletype}
	if _, _, cursor := w.Shape(); t.litter > 0 {
		end := max(cursor-t.litter, 0)
		clear(t.cells[end:cursor])
		w.MoveCursor(end)
		t.litter = 0
	}
	t.editor.Change(w, change)
	t.column = t.start + t.editor.Cursor
}
