package zx81

import (
	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

// LIST, and the listing that the editor keeps on the screen.

// list is LIST. Like the firmware, it takes a NEWLINE within a REM for the
// end of the line. Unless done is nil, it is told of each line that came out whole.
func (m *computer) list(from int, done func(line)) {
	for l, _ := m.seek(from); m.isLine(l); {
		m.printLineNumber(m.numberOf(l))
		at := int(l) + lineHeader
		for ; at < ramEnd && m.mem[at] != charset.Newline; at++ {
			if m.mem[at] == charset.Number {
				at += m.format.Size
			} else {
				m.printCode(m.mem[at])
			}
		}
		m.put(charset.Newline)
		if done != nil {
			done(l)
		}
		l = line(at + 1)
	}
}

func (m *computer) printLineNumber(number int) {
	for place := 1000; place > 0; place /= 10 {
		digit := number / place
		switch {
		case digit == 0 && place > 1:
			m.put(charset.Space)
		case place == 1000:
			m.put(charset.Zero + byte(digit)) // a poked number can go on into the letters
		default:
			m.put(charset.Zero + byte(digit%10))
		}
	}
	if number == m.word(ePPC) {
		m.put(inverse('>'))
	} else {
		m.put(charset.Space)
	}
	m.mem[flags] |= noSpace
}

func inverse(r rune) byte {
	code, _ := charset.Code(r)
	return code + charset.Inverse
}

// numberUpTo gives the number of the last line that is not beyond a given one, or 0.
func (m *computer) numberUpTo(most int) (number int) {
	for l := range m.linesFrom(programStart) {
		if m.numberOf(l) > most {
			break
		}
		number = m.numberOf(l)
	}
	return number
}

// listAutomatically fills the screen with lines that include the current one.
func (m *computer) listAutomatically() {
	m.quiet, m.reported = true, false
	defer func() { m.quiet = false }()
	previous := m.numberUpTo(m.word(ePPC) - 1)
	for top := min(m.word(sTop), m.word(ePPC)); ; {
		m.setWord(sTop, top)
		from := m.numberUpTo(top)
		first, _ := m.seek(from)
		next, begun := first, true // the first line that is not yet whole, and whether there was room to start on it
		full := basic.Guard(func() {
			m.clearScreen()
			m.list(from, func(l line) { next, begun = m.after(l), m.mem[sPosn+1] > m.mem[dfSz] })
		})
		switch {
		case full == nil || m.numberOf(next) > m.word(ePPC) || top >= m.word(ePPC):
			return
		case m.numberOf(next) < previous, m.numberOf(next) == previous && !begun:
			top = max(previous, top+1)
		default:
			top = max(m.numberOf(m.after(first)), top+1)
		}
	}
}
