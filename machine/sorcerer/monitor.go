package sorcerer

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/microsoft"
)

const newLine = "\r\n"

// The monitor's errors.
const (
	invalidCommand = iota + 2
	invalidParameter
	badCheck
)

func (m *computer) bye(c *basic.Compiler) { c.Do(func() { chassis.Transfer(m.monitor) }) }

// monitor takes commands until one of them, or BREAK, leads back to BASIC.
func (m *computer) monitor() {
	column := m.mem[printColumn] // BASIC's, which the line editor borrows
	defer func() { m.mem[printColumn] = column }()
	for m.Activity = machine.InMonitor; ; {
		m.mem[printColumn] = 0
		m.sendText(newLine + string([]byte{m.mem[monitorPrompt]}))
		line := m.monitorLine()
		m.monitorDoes(func() { m.monitorCommand(line) })
	}
}

// monitorDoes reports a command's error, if it has one other than BREAK. Either ends a batch.
func (m *computer) monitorDoes(command func()) (well bool) {
	err := basic.Guard(command)
	if m.finishTake(); err == nil {
		return true
	}
	if m.batch.running = false; errors.Is(err, basic.ErrBreak) {
		return true
	}
	m.monitorError(&microsoft.ReportOf(err, basic.Direct).Error, basic.Direct)
	return false
}

func (m *computer) monitorError(err *basic.Error, line int) {
	m.Explain(err.Cause, line)
	m.sendText("ERROR - " + cmp.Or(map[int]string{
		invalidCommand: "INVALID COMMAND", invalidParameter: "INVALID PARAMETER", badCheck: "TAPE CRC ERROR", fileError: "TAPE",
	}[err.Code], "NOT SUPPORTED"))
}

func (m *computer) monitorLine() string {
	if m.batch.running {
		if line, found := m.batchLine(); found {
			return line
		}
	}
	return string(m.readLine(&m.monitorLines))
}

// parameters are the words of a line that have not been used yet.
type parameters []string

func split(line string) parameters {
	return strings.FieldsFunc(line, func(r rune) bool { return r < '0' })
}

// number takes the next word, of which the last four digits count.
func (p *parameters) number() uint16 {
	if len(*p) == 0 {
		basic.Raise(invalidParameter, "the command needs another number, in hexadecimal")
	}
	word := (*p)[0]
	if *p = (*p)[1:]; word == "" || strings.Trim(word, "0123456789ABCDEF") != "" {
		basic.Raise(invalidParameter, "a number is written with the digits 0 to 9 and the capitals A to F")
	}
	n, _ := strconv.ParseUint(word[max(len(word)-4, 0):], 16, 16) // it has been checked
	return uint16(n)
}

func (m *computer) monitorCommand(line string) {
	p, name := split(line), (strings.TrimLeft(line, " ") + "  ")[:2]
	if len(p) > 0 {
		p = p[1:]
	}
	switch name {
	case "DU":
		m.dump(p)
	case "EN":
		m.enterBytes(p)
	case "MO":
		m.move(p)
	case "GO":
		m.run(p.number())
	case "TE":
		m.testMemory(p)
	case "SE":
		m.set(p)
	case "PR":
		_, sign, found := strings.Cut(line, "=")
		if !found {
			basic.Raise(invalidParameter, "the form is PR=character")
		}
		m.mem[monitorPrompt] = (sign + "\r")[0]
	case "PP":
		if len(p) > 0 {
			chassis.Transfer(m.restart)
		}
		chassis.Transfer(m.warmStart)
	case "SA":
		m.saveCommand(p)
	case "LO":
		m.loadCommand(p, strings.HasSuffix(split(line)[0], "G"))
	case "FI":
		m.listTape(filesTitle, fileLine)
	case "CR":
		m.createBatch()
	case "LI":
		m.listTape("", commandLine)
	case "BA":
		m.startBatch()
	case "OV":
		m.batch.running = false
	default:
		basic.Raise(invalidCommand, "the monitor takes DU, EN, MO, GO, TE, SE, PR, SA, LO, FI, CR, LI, BA and OV, in capitals; PP returns to BASIC")
	}
}

func (m *computer) dump(p parameters) {
	const heading = "ADDR   0  1  2  3   4  5  6  7   8  9  A  B   C  D  E  F"
	m.sendText(newLine)
	from := p.number()
	if len(p) == 0 {
		m.sendText(fmt.Sprintf("%04X:  %02X", from, m.Peek(from)))
		return
	}
	from &^= 0xF
	for i := range int(p.number()-from) + 1 {
		at := from + uint16(i)
		if i > 0 && i%16 == 0 {
			m.sendText(newLine)
		}
		if i%256 == 0 {
			m.sendText(newLine + heading + newLine + newLine)
		}
		if i%16 == 0 {
			m.TakeBreak()
			m.sendText(fmt.Sprintf("%04X:", at))
		}
		if i%4 == 0 {
			m.send(' ')
		}
		m.sendText(fmt.Sprintf(" %02X", m.Peek(at)))
	}
	m.sendText(newLine)
}

func (m *computer) enterBytes(p parameters) {
	m.sendText(newLine)
	for at, ended := p.number(), false; !ended; {
		m.sendText(fmt.Sprintf("%04X: ", at))
		var line string
		line, _, ended = strings.Cut(m.monitorLine(), "/")
		for p = split(line); len(p) > 0; at++ {
			bus{m}.Write(at, byte(p.number()))
		}
	}
}

func (m *computer) move(p parameters) {
	from, second := p.number(), p.number()
	var to uint16
	var count int
	if len(p) > 0 && p[0][0] == 'S' {
		p[0] = p[0][1:]
		to, count = second, int(p.number())+1 // the firmware copies one more than it is asked to
	} else {
		to, count = p.number(), int(second-from)+1
	}
	for i := range count {
		bus{m}.Write(to+uint16(i), m.Peek(from+uint16(i)))
		m.Spend(byteCost)
		m.Checkpoint()
	}
}

// testMemory makes one pass, or with a C goes on until BREAK. It names each address that is not RAM.
func (m *computer) testMemory(p parameters) {
	from := p.number()
	count := int(p.number()-from) + 1
	for pass := uint16(1); ; pass++ {
		m.sendText("*\b")
		for i := range count {
			if at := from + uint16(i); !m.holds(at, 0xFF) || !m.holds(at, 0) {
				m.sendText(fmt.Sprintf("%04X: BAD", at) + newLine)
			}
			m.Spend(256 * byteCost)
			m.Checkpoint()
		}
		if m.sendText(fmt.Sprintf("%04X:   PASS COMPLETED.", pass) + newLine); len(p) == 0 || p[0] != "C" {
			return
		}
	}
}

func (m *computer) holds(at uint16, b byte) bool {
	bus{m}.Write(at, b)
	return m.Peek(at) == b
}

func (m *computer) set(p parameters) {
	setting, value, _ := strings.Cut(strings.Join(p, ""), "=")
	p = parameters{value}
	switch setting {
	case "O":
		m.setWord(outputVector, m.device(value, map[string]uint16{"V": videoDriver, "L": printerDriver, "P": parallelDriver, "S": writeByteEntry}))
	case "I":
		m.setWord(inputVector, m.device(value, map[string]uint16{"K": keyboardDriver, "S": readByteEntry}))
	case "S":
		m.mem[characterDelay] = byte(p.number())
	case "X":
		m.setWord(savedEntry, p.number())
	case "F":
		m.mem[savedType] = byte(p.number())
	case "T":
		if m.mem[baudRate] = fastBaud; byte(p.number()) != 0 {
			m.mem[baudRate] = 0
		}
	default:
		basic.Raise(invalidParameter, "SE sets O for output, I for input, S for a delay, or T, F and X for the tape, as in SE O=L")
	}
}

// device gives the driver that a letter stands for, or else an address.
func (m *computer) device(name string, drivers map[string]uint16) uint16 {
	if err := m.NeedTape(); name == "S" && err != nil {
		basic.Raise(microsoft.Unsupported, err.Error())
	}
	if driver, found := drivers[name]; found {
		return driver
	}
	if name == "P" {
		basic.Raise(microsoft.Unsupported, "nothing is plugged into that port")
	}
	return (&parameters{name}).number()
}
