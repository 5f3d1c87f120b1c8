package zx81

import (
	"strings"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

// emptyBuffer is in PR_CC until something is printed. Otherwise that has the low byte of the next address.
const emptyBuffer = 128 + prBuff%256

// printed compiles a statement so that it prints on paper.
func (m *computer) printed(compile func(*basic.Compiler)) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		c.Do(func() { m.mem[flags] |= toPrinter })
		compile(c)
		c.Do(func() { m.mem[flags] &^= toPrinter })
	}
}

func (m *computer) bufferColumn() int { return max(int(m.mem[prCC]&127)-prBuff%256, 0) }

func (m *computer) buffer(code byte) {
	if code == charset.Newline || m.bufferColumn() >= columns {
		m.sendBuffer()
	}
	if code != charset.Newline {
		m.spend(0.08)
		m.mem[prBuff+m.bufferColumn()] = code
		m.setColumn(0, m.bufferColumn()+1)
	}
}

func (m *computer) sendBuffer() {
	m.printRow(m.mem[prBuff:][:columns])
	m.clearBuffer()
}

func (m *computer) clearBuffer() {
	clear(m.mem[prBuff:][:columns])
	m.mem[prBuff+columns], m.mem[prCC] = charset.Newline, emptyBuffer
}

func (m *computer) printRow(codes []byte) {
	writeLine(&m.paper, strings.TrimRight(charset.Shown(codes...), " "))
}

func (m *computer) copyScreen() {
	for row := range rows - 2 {
		m.printRow(m.rowCodes(row))
	}
	m.clearBuffer()
	m.spend(1) // the printer takes no time, but an endless loop must
}
