package zx81

import (
	"bytes"
	"fmt"
	"math"

	"cathode/basic"
	"cathode/machine/internal/chassis"
	"cathode/machine/zx81/internal/charset"
)

const (
	columns, rows = 32, 24
	lowerRows     = 2 // kept for typing
	// fullScreenFrom is the least RAMTOP with which CLS gives every row its spaces.
	fullScreenFrom = 19712
)

// screen is what goes with printing. The print position itself is in S_POSN and DF_CC.
type screen struct {
	transcript, paper chassis.Transcript
	transcribedRow    int
	quiet             bool // the editor is printing, which takes no time and is not transcribed
	reported          bool // a report stands where the cursor would
	showsBlocks       bool // the last frame was one for dots
}

func (m *computer) spend(milliseconds float64) {
	if !m.quiet {
		m.Spend(ms(milliseconds))
	}
}

func (m *computer) position() (row, column int) {
	return rows - int(m.mem[sPosn+1]), columns + 1 - int(m.mem[sPosn])
}

// row finds a row of the display file. Those that it lacks are empty, and at its end.
func (m *computer) row(n int) (at, length int) {
	at, end := m.word(dFile)%ramEnd+1, m.word(vars)
	if at > end+1 { // a program is showing a second picture, above its variables
		end = ramEnd
	}
	for ; at < end; n-- {
		if length = bytes.IndexByte(m.mem[at:end], charset.Newline); length < 0 {
			break
		}
		if n <= 0 {
			return at, length
		}
		at += length + 1
	}
	return end, 0
}

func (m *computer) rowCodes(n int) []byte {
	at, length := m.row(n)
	return m.mem[at:][:min(length, columns)]
}

// pad makes a row at least so long, and gives its address.
func (m *computer) pad(row, width int) int {
	at, length := m.row(row)
	if length < width {
		m.resizeDisplay(at+length, width-length)
		clear(m.mem[at+length : at+width])
	}
	return at
}

func (m *computer) moveTo(row, column int) {
	m.spend(0.26 * float64(rows-row))
	if column < columns {
		m.setWord(dfCC, m.pad(row, column)+column)
	} else { // the end of a row, however short it is
		at, length := m.row(row)
		m.setWord(dfCC, at+min(length, columns))
	}
	m.mem[sPosn], m.mem[sPosn+1] = byte(columns+1-column), byte(rows-row)
}

func (m *computer) clearScreen() {
	width := columns
	if m.word(ramTop) < fullScreenFrom { // programs poke it for a while, to make SCROLL fast
		width = 0
	}
	at, size := m.word(dFile), 1+rows*(width+1)
	m.work = 0
	m.resize(displayArea, at, size-(m.word(vars)-at))
	clear(m.mem[at : at+size])
	for i := 0; i < size; i += width + 1 {
		m.mem[at+i] = charset.Newline
	}
	m.setWord(dfCC, at+1)
	m.mem[sPosn], m.mem[sPosn+1] = columns+1, rows
	m.transcribedRow = -1
}

func (m *computer) cls() {
	if m.word(ramTop) < fullScreenFrom {
		m.spend(10)
	} else {
		m.spend(90)
		for row := range rows { // short rows grow by a space at a time
			at, length := m.row(row)
			m.spend(float64(max(columns-length, 0)) * m.moveTime(at+length))
		}
	}
	m.clearScreen()
}

func (m *computer) scroll() {
	last := max(rows-1-int(m.mem[dfSz]), 0)
	at, length := m.row(0)
	m.resizeDisplay(at, -length-1)
	at, _ = m.row(last)
	m.resizeDisplay(at, 1)
	m.mem[at], m.transcribedRow = charset.Newline, -1
	m.spend(1)
	m.moveTo(last, 0)
}

func full() {
	basic.Raise(screenFull, "the screen is full; CONT clears it and goes on, and SCROLL or CLS in the program makes room")
}

// show puts a character or a NEWLINE on the screen.
func (m *computer) show(code byte) {
	row, column := m.position()
	at := decode(uint16(m.word(dfCC)))
	if column >= columns && code != charset.Newline && m.mem[at] == charset.Newline {
		row, column, at = row+1, 0, at+1
		m.setWord(dfCC, at)
		m.mem[sPosn], m.mem[sPosn+1] = columns+1, byte(rows-row)
	}
	if column == 0 && (row == rows-int(m.mem[dfSz]) || row >= rows) {
		full()
	}
	if m.transcribe(code, row, column); code == charset.Newline {
		m.mem[flags] |= noSpace
		m.moveTo(row+1, 0)
		return
	}
	if m.mem[at] == charset.Newline {
		m.resizeDisplay(at, 1)
	}
	m.spend(0.08)
	m.poke(uint16(at), code)
	m.setWord(dfCC, at+1)
	m.mem[sPosn]--
}

func (m *computer) transcribe(code byte, row, column int) {
	if m.quiet || m.transcript.To == nil {
		return
	}
	if row != m.transcribedRow || column < m.transcript.Column {
		m.endTranscriptLine()
	}
	if m.transcribedRow = row; code == charset.Newline {
		m.transcript.NewLine()
		return
	}
	for _, r := range charset.Shown(code) {
		m.transcript.Put(r, column)
	}
	m.transcript.Column = column + 1
}

func (m *computer) endTranscriptLine() {
	if m.transcript.Column > 0 {
		m.transcript.NewLine()
	}
}

func writeLine(to *chassis.Transcript, text string) {
	for _, r := range text {
		to.Put(r, 0)
	}
	to.NewLine()
}

func (m *computer) showReport(text []byte) {
	_ = basic.Guard(func() { m.pad(rows-1, len(text)) }) // with no room, the transcript and the notice still tell
	copy(m.rowCodes(rows-1), text)
	m.endTranscriptLine()
	writeLine(&m.transcript, charset.Shown(text...))
	m.reported = true
}

func (m *computer) printing() bool { return m.mem[flags]&toPrinter != 0 }

// put sends a character or a NEWLINE to the screen or the printer.
func (m *computer) put(code byte) {
	if code != charset.Space {
		m.mem[flags] &^= noSpace
	}
	if m.printing() {
		m.buffer(code)
	} else {
		m.show(code)
	}
}

// printCode spells out a keyword.
func (m *computer) printCode(code byte) {
	var room [8]byte
	m.spend(0.08)
	characters, tight := m.set.Expand(room[:0], code, m.mem[flags]&noSpace != 0)
	for _, character := range characters {
		m.put(character)
	}
	m.setBit(flags, noSpace, tight)
}

// printString works on a copy, as a row that grows moves the variables.
func (m *computer) printString(text []byte) {
	m.scratch = append(m.scratch[:0], text...)
	for _, code := range m.scratch {
		if code == charset.QuoteImage {
			code = charset.Quote
		}
		m.printCode(code)
	}
}

// printNumber has the firmware's bug: on the printer, each zero but the first after a leading point is lost.
func (m *computer) printNumber(x float64) {
	zeros := -1 // since a leading point
	for i, code := range m.numberCodes(x) {
		switch {
		case code == charset.Point && math.Abs(x) < 1 && (i == 0 || i == 1 && x < 0):
			zeros = 0
		case code != charset.Zero || zeros < 0:
			zeros = -1
		default:
			if zeros++; zeros > 1 && m.printing() {
				code = m.mem[prCC] - 1
			}
		}
		m.put(code)
	}
}

func (m *computer) column() int {
	if m.printing() {
		return m.bufferColumn()
	}
	_, column := m.position()
	return column
}

// setColumn moves the print position. The printer has no rows.
func (m *computer) setColumn(row, column int) {
	if m.printing() {
		m.mem[prCC] = byte(prBuff%256 + column)
	} else {
		m.moveTo(row, column)
	}
}

func (m *computer) printAt(row, column int) {
	switch {
	case row >= rows:
		basic.Raise(outOfRange, fmt.Sprintf("the rows go from 0 to 21, so there is no row %d", row))
	case row >= rows-int(m.mem[dfSz]):
		basic.Raise(screenFull, fmt.Sprintf("row %d is kept for typing; a program has rows 0 to 21", row))
	case column >= columns:
		basic.Raise(outOfRange, fmt.Sprintf("the columns go from 0 to 31, so there is no column %d", column))
	}
	m.setColumn(row, column)
}

func (m *computer) comma() {
	m.mem[flags] |= noSpace
	m.put(charset.Space)
	if row, _ := m.position(); m.column() <= columns/2 {
		m.setColumn(row, columns/2)
	} else {
		m.setColumn(row, columns)
	}
}

func (m *computer) tab(column int) {
	row, onScreen := m.position()
	switch {
	case !m.printing():
		if column < onScreen {
			row++
		}
	case column < m.bufferColumn():
		m.sendBuffer()
		row += onScreen / columns
	case column-m.bufferColumn() < onScreen: // the firmware mixes the two columns
		row++
	}
	if row >= rows-int(m.mem[dfSz]) {
		full()
	}
	m.setColumn(row, column)
	m.mem[flags] |= noSpace
}

// unsigned is for AT and PLOT, which ignore signs.
func unsigned(x float64, most int, what string) int { return whole(math.Abs(x), most, what) }

func (m *computer) print(c *basic.Compiler) {
	open := false
	for afterItem := false; !atEnd(c); afterItem = !open {
		switch open = true; {
		case c.Accept(";"):
		case c.Accept(","):
			c.Do(m.comma)
		case afterItem:
			unexpected(c, "a semicolon or a comma")
		default:
			m.item(c)
			open = false
		}
	}
	if !open {
		c.Do(func() { m.put(charset.Newline) })
	}
}

func (m *computer) item(c *basic.Compiler) {
	switch w := c.Word(); {
	case c.Accept("AT"):
		row, column := pair(c)
		c.Do(func() { m.printAt(unsigned(*row, 255, "a row"), unsigned(*column, 255, "a column")) })
		c.Spend(w.Cost)
	case c.Accept("TAB"):
		column := numberAt(c)
		c.Do(func() { m.tab(whole(*column, 255, "the number after TAB") % columns) })
		c.Spend(w.Cost)
	default:
		if v := c.Expression(0); v.IsString() {
			c.Do(func() { m.printString(m.bytes(*v.String)) })
		} else {
			c.Do(func() { m.printNumber(*v.Number) })
		}
	}
}

func (m *computer) plots(ink bool) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		x, y := pair(c)
		c.Do(func() { m.plot(unsigned(*x, 63, "x"), unsigned(*y, 43, "y"), ink) })
	}
}

// quadrants turns a block's code into a bit for each quarter, and back.
func quadrants(b byte) byte {
	if b >= 8 {
		return b ^ 143
	}
	return b
}

func (m *computer) plot(x, y int, ink bool) {
	m.mem[coords], m.mem[coords+1] = byte(x), byte(y)
	m.printAt((43-y)/2, x/2)
	var pattern byte
	if old := m.mem[m.word(dfCC)]; old&^charset.Inverse < 8 {
		pattern = quadrants(old)
	}
	bit := byte(1) << (x%2 + 2*(1-y%2))
	if pattern &^= bit; ink {
		pattern |= bit
	}
	m.quiet = true
	defer func() { m.quiet = false }()
	m.put(quadrants(pattern))
}
