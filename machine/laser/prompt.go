package laser

import (
	"fmt"
	"runtime"
	"strconv"

	"cathode/basic"
	"cathode/basic/microsoft"
	"cathode/machine"
)

// messages are the names of the errors, by code.
var messages = map[int]string{
	microsoft.NextWithoutFor:     "NEXT WITHOUT FOR",
	microsoft.Syntax:             "SYNTAX",
	microsoft.ReturnWithoutGosub: "RETURN WITHOUT GOSUB",
	microsoft.OutOfData:          "OUT OF DATA",
	microsoft.IllegalQuantity:    "ILLEGAL QUANTITY",
	microsoft.Overflow:           "OVERFLOW",
	microsoft.OutOfMemory:        "OUT OF MEMORY",
	microsoft.UndefinedStatement: "UNDEF'D STATEMENT",
	microsoft.BadSubscript:       "BAD SUBSCRIPT",
	microsoft.RedimensionedArray: "REDIM'D ARRAY",
	microsoft.DivisionByZero:     "DIVISION BY ZERO",
	microsoft.IllegalDirect:      "ILLEGAL DIRECT",
	microsoft.TypeMismatch:       "TYPE MISMATCH",
	microsoft.StringTooLong:      "STRING TOO LONG",
	microsoft.FormulaTooComplex:  "FORMULA TOO COMPLEX",
	microsoft.CannotContinue:     "CAN'T CONTINUE",
	microsoft.UndefinedFunction:  "UNDEF'D FUNCTION",
	microsoft.Unsupported:        "NOT SUPPORTED",

	writeProtected:   "WRITE PROTECTED",
	fileNotFound:     "FILE NOT FOUND",
	ioError:          "I/O",
	diskFull:         "DISK FULL",
	diskSyntax:       "SYNTAX",
	fileTypeMismatch: "FILE TYPE MISMATCH",
}

// transfer is a panic that leaves whatever is running for another part of the
// firmware, as a jump does that resets the 6502's stack.
type transfer func()

// begin abandons what the machine is doing, and has it go on with a routine that never returns.
func (m *computer) begin(routine func()) {
	m.activity = machine.AtPrompt
	m.Thread.Start(func() {
		for {
			routine = m.until(routine)
		}
	})
}

// until runs a routine, and gives the one to run next.
func (m *computer) until(routine func()) (next func()) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case transfer:
			next = cause
		case runtime.Error: // the program is worth more than the rest of the run
			next = m.stopWith(&basic.Error{Code: microsoft.Unsupported, Cause: "this is a bug in cathode: " + cause.Error()})
		default:
			panic(cause)
		}
	}()
	return m.stopWith(basic.Guard(routine))
}

// stopWith gives a routine that reports an error from outside any statement.
// That may have come from machine code behind a vector, so they are put back.
func (m *computer) stopWith(err error) func() {
	return func() {
		m.setWord(outputVector, screenEntry)
		m.setWord(inputVector, keyboardEntry)
		m.finish(microsoft.ReportOf(err, basic.Direct))
		m.prompt()
	}
}

func (m *computer) showBanner() {
	const hint = "TRY:  PRINT 6*7"
	for _, text := range []string{m.variant.banner, hint} {
		m.mem[cursorColumn] = byte(20 - (len(text)+1)/2)
		m.say(text + "\r\r")
	}
}

func (m *computer) runProgram() {
	m.activity = machine.Running
	m.finish(m.Enter([]byte("RUN")))
	m.prompt()
}

func (m *computer) warmStart() {
	m.finish(nil)
	m.prompt()
}

// prompt starts a new line and converses.
func (m *computer) prompt() {
	m.say("\r")
	m.converse()
}

func (m *computer) converse() {
	for {
		m.activity, m.mem[promptSign] = machine.AtPrompt, ']'|0x80
		line, entered := m.readCommand()
		if entered {
			m.activity = machine.Running
			m.finish(m.obey(line))
		}
		m.say("\r")
	}
}

func (m *computer) obey(line []byte) *microsoft.Report {
	if len(line) > microsoft.LongestLine {
		m.notify(cutNotice)
	}
	if command, ok := typedDiskCommand(line); ok {
		if err := basic.Guard(func() { m.diskCommand(command) }); err != nil {
			return microsoft.ReportOf(err, basic.Direct)
		}
		return nil
	}
	report := m.Enter(line)
	if m.Empty() {
		m.programName = ""
	}
	return report
}

var cutNotice = fmt.Sprintf("the machine keeps only the first %d characters of a line", microsoft.LongestLine)

// finish says how a command ended, and lets the front end know.
func (m *computer) finish(report *microsoft.Report) {
	m.command = nil
	reason := basic.Ended
	if report != nil {
		m.tell(report)
		if report.Code != microsoft.Break {
			reason = basic.Failed
		}
	}
	m.activity = machine.AtPrompt
	m.Yield(reason)
}

func (m *computer) tell(report *microsoft.Report) {
	message, place := "?"+messages[report.Code]+" ERROR", " IN "
	if report.Code == microsoft.Break {
		message, place = "BREAK", m.variant.breakPlace
	} else if m.config.Notify != nil {
		m.config.Notify(machine.Notice{Text: report.Cause, Line: report.Line, Failure: true})
	}
	if message += "\a"; report.Line != basic.Direct {
		message += place + strconv.Itoa(report.Line)
	}
	m.say("\r" + message)
}

func cassette(word string) func(*basic.Compiler) {
	return func(*basic.Compiler) { noCassette(word) }
}

func noCassette(user string) {
	basic.Raise(microsoft.Unsupported, "cassettes are not built yet, and "+user+
		" needs one; at the prompt, SAVE NAME and LOAD NAME keep a program in a file")
}
