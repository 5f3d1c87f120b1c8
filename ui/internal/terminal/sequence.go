package terminal

import (
	"slices"
	"strconv"
	"strings"
)

// sequence is a control sequence: ESC [, perhaps a private marker, numbers, and a final byte.
type sequence struct {
	private bool
	params  []int
	final   byte
}

func parseSequence(text string) sequence {
	body := text[len("\x1b[") : len(text)-1]
	numbers := strings.TrimLeft(body, "?>=")
	s := sequence{private: numbers != body, final: text[len(text)-1]}
	if numbers == "" {
		return s
	}
	for field := range strings.SplitSeq(numbers, ";") {
		field, _, _ = strings.Cut(field, ":")
		n, _ := strconv.ParseUint(field, 10, 16) // 0 if missing, the largest if too large
		s.params = append(s.params, int(n))
	}
	return s
}

// param returns the number at position i, or 0 if there is none.
func (s sequence) param(i int) int {
	if i >= len(s.params) {
		return 0
	}
	return s.params[i]
}

// isReply reports whether the sequence answers a question, ours or an earlier program's.
func (s sequence) isReply() bool {
	switch s.final {
	case 't', 'n', 'y':
		return true
	case 'R': // a cursor position, unless it is F3 with modifiers
		return s.private || s.param(0) > 1
	}
	return s.private
}

// isFlood recognizes a Windows key with an absurd repeat count, which tcell would obey.
func (s sequence) isFlood() bool {
	return s.final == '_' && len(s.params) > 5 && slices.Max(s.params[5:]) > 255
}

// isCtrlC recognizes Ctrl-C in the three keyboard protocols that tcell turns on.
func (s sequence) isCtrlC() bool {
	switch s.final {
	case 'u': // kitty: key, modifiers
		return isCtrlC(s.param(0), s.param(1))
	case '~': // xterm: 27, modifiers, key
		return s.param(0) == 27 && isCtrlC(s.param(2), s.param(1))
	case '_': // Windows: key, scan code, character, pressed
		return s.param(3) != 0 && (s.param(2) == ctrlC || s.param(0) == 'C' && s.param(2) == 0)
	}
	return false
}

func isCtrlC(key, modifiers int) bool {
	const alt, ctrl = 2, 4
	withCtrl := modifiers > 0 && (modifiers-1)&(alt|ctrl) == ctrl
	return key == ctrlC || withCtrl && (key == 'c' || key == 'C')
}
