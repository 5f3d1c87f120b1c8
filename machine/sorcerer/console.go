package sorcerer

import (
	"fmt"

	"cathode/basic"
	"cathode/machine/internal/microsoft"
	"cathode/machine/sorcerer/internal/charset"
)

// Control characters.
const (
	cursorLeft     = 0x01
	controlC       = 0x03
	backspace      = 0x08
	lineFeed       = 0x0A
	formFeed       = 0x0C
	carriageReturn = 0x0D
	controlO       = 0x0F
	cursorHome     = 0x11
	cursorRight    = 0x13
	controlU       = 0x15
	cursorUp       = 0x17
	cursorDown     = 0x1A
	escape         = 0x1B
	rub            = 0x7F
)

const zoneWidth = 14

// console is the computer as BASIC's screen and keyboard. BASIC counts its own
// column, and knows nothing of where the cursor is.
type console struct{ *computer }

func (m console) Print(c byte) {
	m.put(c)
	if c == carriageReturn {
		m.returnCarriage()
	}
}

func (m console) put(c byte) {
	if m.mem[silenced] != 0 {
		return
	}
	if c >= ' ' {
		if m.mem[printColumn] == m.mem[lineWidth] {
			m.NewLine()
		}
		m.mem[printColumn]++
	}
	m.send(c)
}

func (m console) returnCarriage() {
	m.mem[printColumn] = 0
	for range m.mem[nulls] - 1 {
		m.put(0)
	}
}

// null keeps one more than its count, which must be less than the line's width.
func (m *computer) null(c *basic.Compiler) {
	count := microsoft.Checked(c, m.Number(c), microsoft.Byte)
	m.ExpectEnd(c)
	c.Do(func() {
		kept, width := byteOf(*count, "the count for NULL")+1, m.mem[lineWidth]
		if kept >= width {
			basic.Raise(microsoft.IllegalQuantity, fmt.Sprintf("the count for NULL must be at least 2 less than the line's width, which is %d", width))
		}
		m.mem[nulls] = kept
	})
}

func (m console) NewLine() {
	m.put(carriageReturn)
	m.put(lineFeed)
	m.returnCarriage()
}

func (m console) PrintNumber(text []byte) {
	if m.mem[printColumn]+byte(len(text)) >= m.mem[lineWidth] {
		m.NewLine()
	}
	m.Interpreter.Print(text)
	m.put(' ')
}

func (m console) NextZone() {
	if column := int(m.mem[printColumn]); column >= int(m.mem[lastZone]) {
		m.NewLine()
	} else {
		m.Tab(column - column%zoneWidth + zoneWidth)
	}
}

func (m console) Tab(column int) {
	for range column - int(m.mem[printColumn]) {
		m.put(' ')
	}
}

func (m console) ReadLine() []byte { return m.readLine(&m.answers) }

func (m *computer) sayLine(text string) {
	m.Print([]byte(text))
	console{m}.NewLine()
}

func (m *computer) freshLine() {
	if m.mem[printColumn] != 0 {
		console{m}.NewLine()
	}
}

// consoleIsOurs reports whether no machine code lies behind the vectors.
func (m *computer) consoleIsOurs() bool {
	output := m.word(outputVector)
	return m.readsKeyboard() && (output == videoDriver || output == printerDriver)
}

// send gives a character to the monitor's current output.
func (m *computer) send(c byte) {
	delay := basic.Cycles(m.mem[characterDelay]) * delayCost
	if vector := m.word(outputVector); vector == videoDriver {
		m.show(c)
	} else {
		m.hook(vector, c)
	}
	m.Spend(sendCost + delay)
	m.Pace()
}

func (m *computer) sendText(text string) {
	for i := range len(text) {
		m.send(text[i])
	}
}

func (m *computer) printOnPaper(c byte) {
	if c == carriageReturn {
		m.paper.NewLine()
	} else if c >= ' ' {
		m.paper.Put(charset.Rune(c), 0)
	}
}
