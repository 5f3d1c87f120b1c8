package zx81

import (
	"errors"
	"slices"
	"strconv"

	"cathode/basic"
	"cathode/basic/number"
	"cathode/machine/internal/chassis"
	"cathode/machine/zx81/internal/charset"
)

// The reports, which are shown as the digits and then the letters.
const (
	finished = iota
	notALoop
	notFound
	badSubscript
	noRoom
	screenFull
	overflow
	noGosub
	inputAsCommand
	stopped
	badArgument
	outOfRange
	nonsense
	interrupted
	noName = 15
	// crashed is U, cathode's own, for what it cannot do and where the original would have crashed.
	crashed = 30
)

func reportOf(err error) int {
	switch mistake, ok := errors.AsType[*basic.Error](err); {
	case ok:
		return mistake.Code
	case err == nil:
		return finished
	case errors.Is(err, basic.ErrBreak):
		return interrupted
	case errors.Is(err, number.Overflow), errors.Is(err, number.DivisionByZero):
		return overflow
	case errors.Is(err, number.LogOfNonPositive), errors.Is(err, number.RootOfNegative):
		return badArgument
	}
	return crashed
}

func causeOf(err error) string {
	switch {
	case errors.Is(err, number.DivisionByZero):
		return "a number was divided by zero"
	case errors.Is(err, number.RootOfNegative):
		return "a negative number has no square root, and on the ZX81 no power at all; write X*X for X**2"
	}
	return err.Error()
}

// execute runs until there is a report, and makes it.
func (m *computer) execute(from basic.Position) {
	m.mem[errNr] = noError
	m.mem[flags] &^= noSpace | toPrinter
	m.work, m.depth = 0, 0
	m.nextLinePoked, m.pausing = false, false
	err := m.Execute(from)
	m.tap.Stopped(err == nil)
	if err == nil && m.mem[errNr] != noError {
		err = basic.Guard(m.heedPokes)
	}
	m.report(err, m.lastLine())
}

// obey runs a line that has no number.
func (m *computer) obey(codes []byte) {
	const codeCopy = 255
	m.command = slices.Concat(codes, []byte{charset.Newline})
	if codes[0] != codeCopy {
		_ = basic.Guard(m.clearScreen) // even with no room for a screen, NEW must work
	}
	m.forget()
	m.execute(basic.Position{Line: basic.Direct})
}

func (m *computer) report(err error, line int) {
	code := reportOf(err)
	m.settle()
	if m.mem[prCC] != emptyBuffer {
		m.sendBuffer()
	}
	m.mem[flags] &^= toPrinter
	m.mem[errNr] = byte(code - 1)
	m.work = 0
	if code != finished {
		m.stopped = line != basic.Direct && (code == stopped || code == interrupted || code == screenFull)
		m.setWord(oldPPC, lineWord(line))
		if code == stopped {
			m.setWord(oldPPC, lineWord(line)+1)
		}
	} else if line != basic.Direct {
		m.stopped = false
	}
	text := append([]byte{byte(charset.Zero + code)}, charset.Codes("/"+strconv.Itoa(max(line, 0)))...)
	if m.mem[dfSz] == 1 { // the report's own row counts as the end of the screen
		m.mem[errNr], text = screenFull-1, nil
	}
	m.showReport(text)
	m.mem[dfSz] = lowerRows
	failed := code != finished && code != stopped && !errors.Is(err, basic.ErrBreak)
	if failed {
		m.Explain(causeOf(err), line)
	}
	m.Conclude(failed)
}

// WarmStart is part of chassis.Firmware.
func (m *computer) WarmStart(err error) {
	if err != nil {
		m.report(err, basic.Direct)
	} else {
		m.Conclude(false)
	}
	m.converse()
}

// startAfresh is NEW.
func (m *computer) startAfresh() {
	const leastTop = ramStart + 256
	chassis.Transfer(func() {
		m.wipe(max(leastTop, min(m.word(ramTop), ramEnd)))
		m.reported = false
		m.WarmStart(nil)
	})
}
