package laser

import (
	"fmt"
	"strings"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/microsoft"
	"cathode/machine/laser/internal/dos"
	"cathode/tape/workspace"
)

// The disk commands, which work on the workspace. One is typed at the prompt,
// or printed as a line that starts with CHR$(4).

// commandCost is the least that a disk command took, with no need to move the head.
const commandCost = 20_000

type disk struct {
	drive       dos.Drive
	atLineStart bool
	// command is what follows a CHR$(4) that has been printed, if not nil. It is astray unless that started a line.
	command []byte
	astray  bool
}

// divert reports whether a printed character is for the disk: in a command, which it obeys at its end, or after WRITE.
func (m *computer) divert(c byte) (taken bool) {
	switch {
	case c == controlD && !m.Typing && (m.command == nil || m.astray):
		m.command, m.astray = []byte{}, !m.atLineStart
	case m.command == nil:
	case c == carriageReturn:
		command := string(m.command)
		m.command = nil
		if !m.astray {
			m.diskCommand(command)
			return true
		}
		if verb, _ := dos.Verb(command); verb != "" {
			m.Remark("CHR$(4) must start its line, so this " + verb + " is only printed; put a PRINT before it")
		}
	case len(m.command) < longestTyped:
		m.command = append(m.command, c)
	}
	if m.command != nil && !m.astray {
		return true
	}
	m.atLineStart = c == carriageReturn
	if !m.drive.Writing() {
		return false
	}
	m.drive.Put(c)
	return true
}

// isDiskCommand tells a typed disk command from a line of BASIC, such as CLOSED=1, READ A or RUN 100.
func isDiskCommand(line string) bool {
	switch verb, rest := dos.Verb(line); verb {
	case "", "READ", "PR#", "IN#":
		return false
	case "SAVE", "LOAD", "RUN":
		verb, _ = chassis.FileCommand(line)
		return verb != ""
	case "MON", "NOMON":
		return strings.Trim(strings.ToUpper(rest), "CIO, ") == ""
	default:
		return !strings.Contains(rest, "=")
	}
}

func (m *computer) typedDiskCommand(line string) {
	switch verb, _ := dos.Verb(line); verb {
	case "OPEN", "WRITE", "APPEND", "POSITION":
		basic.Raise(microsoft.Syntax, fmt.Sprintf(`%s works only when it is printed, as in PRINT CHR$(4);"%[1]s NAME"`, verb))
	}
	m.diskCommand(line)
}

func (m *computer) diskCommand(text string) {
	d := &m.drive
	d.Release()
	d.Folder, d.Program = m.Config.Workspace, m.Chassis.Status().Program
	switch c := dos.Parse(text); c.Verb {
	case "", "MON", "NOMON", "MAXFILES":
	case "PR#":
		m.selectOutput(c.Slot)
	case "IN#":
		m.selectInput(c.Slot)
	case "READ":
		d.Read(c)
	case "WRITE":
		d.Write(c)
	case "POSITION":
		d.Position(c)
	default:
		m.Spend(commandCost)
		m.Yield(basic.SliceUsed) // the host's disk takes real time, and BREAK is not to wait for a slice of that
		m.fileCommand(c)
	}
}

func (m *computer) fileCommand(c dos.Command) {
	switch d := &m.drive; c.Verb {
	case "CATALOG":
		m.catalog()
	case "SAVE":
		d.MakeRoom(c.Name, workspace.Program)
		dos.Check(m.SaveFile(c.Name))
	case "LOAD":
		m.loadProgram(c.Name)
		chassis.Transfer(m.warmStart)
	case "RUN":
		m.loadProgram(c.Name)
		chassis.Transfer(m.runProgram)
	case "DELETE":
		d.Delete(c.Name)
	case "RENAME":
		d.Rename(c.Name, c.NewName)
	case "VERIFY", "LOCK", "UNLOCK":
		d.Verify(c.Name)
	case "BSAVE":
		m.saveMemory(c)
	case "BLOAD":
		m.loadMemory(c)
	case "BRUN":
		m.callFromBASIC(m.loadMemory(c))
	case "OPEN":
		d.Open(c)
	case "APPEND":
		d.Append(c)
	case "CLOSE":
		d.Close(c.Name)
	default:
		basic.Raise(microsoft.Unsupported, "cathode does not have the disk command "+c.Verb)
	}
}

func (m *computer) catalog() {
	lines := m.drive.Catalog()
	m.say("\r")
	if len(lines) == 0 {
		m.say("NO FILES\r")
	}
	for _, line := range lines {
		m.TakeBreak()
		text, _ := ascii.Bytes(line)
		m.say(string(text) + "\r")
	}
}

func (m *computer) loadProgram(name string) {
	m.drive.Drop("")
	m.drive.Expect(name, workspace.Program)
	dos.Check(m.LoadFile(name))
}

func (m *computer) saveMemory(c dos.Command) {
	address, _ := c.Option('A')
	length, _ := c.Option('L')
	if address+length > 0x10000 {
		basic.Raise(dos.RangeError, fmt.Sprintf("%d bytes from $%04X on would pass the end of memory", length, address))
	}
	data := make([]byte, length)
	for i := range data {
		data[i] = m.Peek(uint16(address + i))
	}
	m.drive.SaveMemory(c.Name, address, data)
}

func (m *computer) loadMemory(c dos.Command) (start uint16) {
	address, data := m.drive.LoadMemory(c)
	if address+len(data) > firmwareStart {
		basic.Raise(dos.RangeError, fmt.Sprintf("the %d bytes of %s do not fit between $%04X and $%04X", len(data), c.Name, address, firmwareStart))
	}
	for i, b := range data {
		bus{m}.Write(uint16(address+i), b)
	}
	return uint16(address)
}

// lineFromFile is an answer to INPUT after READ. It is not shown.
func (m *computer) lineFromFile() []byte {
	m.atLineStart = true
	line := m.drive.GetLine()
	if len(line) > longestLine {
		m.Remark(chassis.CutNotice(longestLine))
	}
	return line
}

// restDisk is for when a program stops, however it does: nothing that it has printed to a file is lost.
func (m *computer) restDisk() error {
	m.command = nil
	m.drive.Release()
	return m.drive.Flush()
}

// closeFiles is for when there is no statement to fail.
func (m *computer) closeFiles() {
	if err := basic.Guard(func() { m.drive.Drop("") }); err != nil {
		m.Remark(err.Error())
	}
}

// Close is part of machine.Machine.
func (m *computer) Close() {
	m.Thread.Close()
	m.closeFiles()
}
