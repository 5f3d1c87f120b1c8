package laser

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/basic/microsoft"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// The disk commands, which work on the workspace. One is typed at the prompt,
// or printed as a line that starts with CHR$(4).

// The disk's errors, which ONERR can trap.
const (
	writeProtected   = 4
	fileNotFound     = 6
	ioError          = 8
	diskFull         = 9
	diskSyntax       = 11
	fileTypeMismatch = 13
)

type disk struct {
	programName   string
	savedRevision int
	atLineStart   bool
	command       []byte // that is being printed, if not nil
}

// divert reports whether a printed character belongs to a disk command, and obeys that at its end.
func (m *computer) divert(c byte) bool {
	switch {
	case m.command == nil && c == controlD && m.atLineStart && !m.typing:
		m.command = []byte{}
	case m.command == nil:
		m.atLineStart = c == carriageReturn
		return false
	case c == carriageReturn:
		command := string(m.command)
		m.command = nil
		m.diskCommand(command)
	case len(m.command) < longestTyped:
		m.command = append(m.command, c)
	}
	return true
}

// typedDiskCommand tells SAVE, LOAD and RUN with a name from BASIC's own.
func typedDiskCommand(line []byte) (command string, found bool) {
	command = strings.TrimSpace(string(line))
	verb, rest := splitCommand(command)
	after := command[len(verb):]
	if word, _, _ := strings.Cut(strings.ToUpper(command), " "); slices.Contains([]string{"BSAVE", "BRUN", "DELETE", "RENAME"}, word) {
		return command, !strings.Contains(command, "=")
	}
	if verb == "CATALOG" {
		return command, rest == "" || rest[0] == ','
	}
	if rest == "" || after[0] != ' ' && after[0] != '"' || rest[0] == ':' || rest[0] == '=' {
		return command, false
	}
	target, _, _ := strings.Cut(rest, ":")
	return command, verb == "SAVE" || verb == "LOAD" || verb == "BLOAD" || verb == "RUN" && strings.Trim(target, "0123456789 ") != ""
}

func splitCommand(command string) (verb, rest string) {
	for _, verb := range []string{"CATALOG", "SAVE", "LOAD", "RUN", "BLOAD", "PR#", "IN#"} {
		if len(command) >= len(verb) && strings.EqualFold(command[:len(verb)], verb) {
			return verb, strings.TrimSpace(command[len(verb):])
		}
	}
	return "", command
}

func (m *computer) diskCommand(command string) {
	verb, rest := splitCommand(strings.TrimSpace(command))
	name, options, _ := strings.Cut(rest, ",")
	name = strings.Trim(name, `" `)
	switch verb {
	case "CATALOG":
		m.catalog()
	case "SAVE":
		m.save(name)
	case "LOAD":
		m.loadFile(name)
		panic(transfer(m.warmStart))
	case "RUN":
		m.loadFile(name)
		panic(transfer(m.runProgram))
	case "BLOAD":
		m.loadMemory(name, options)
	case "PR#":
		m.selectOutput(diskNumber(name))
	case "IN#":
		m.selectInput(diskNumber(name))
	default:
		if rest != "" {
			basic.Raise(microsoft.Unsupported, "the disk command "+ascii.Text([]byte(rest))+" is not built yet")
		}
	}
}

// diskNumber reads a decimal number, or a hexadecimal one after a dollar sign.
func diskNumber(text string) int {
	base := 10
	if digits, hex := strings.CutPrefix(text, "$"); hex {
		text, base = digits, 16
	}
	n, err := strconv.ParseUint(text, base, 16)
	if err != nil {
		basic.Raise(diskSyntax, "the disk command needs a number from 0 to 65535 there")
	}
	return int(n)
}

// checkFile raises the disk's error for the host's.
func checkFile(name string, err error) {
	code := ioError
	switch _, inText := errors.AsType[*listing.Problem](err); {
	case err == nil:
		return
	case errors.Is(err, fs.ErrNotExist):
		basic.Raise(fileNotFound, "there is no "+name+" in the workspace; CATALOG shows what is there")
	case errors.Is(err, workspace.ErrName):
		basic.Raise(diskSyntax, err.Error())
	case errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS):
		code = writeProtected
	case errors.Is(err, syscall.ENOSPC):
		code = diskFull
	case inText || errors.Is(err, listing.ErrBinary) || errors.Is(err, listing.ErrTooLarge):
		code = fileTypeMismatch
	}
	basic.Raise(code, listing.Describe(name, workspace.Cause(err)).Error())
}

func (m *computer) catalog() {
	files, err := m.config.Workspace.List(workspace.Program)
	checkFile("folder", err)
	if len(files) == 0 {
		m.say("\rNO PROGRAMS\r")
		return
	}
	m.say("\r")
	for _, file := range files {
		m.TakeBreak()
		name, _ := ascii.Bytes(workspace.Program.Trim(file.Name()))
		m.say(" " + string(name) + "\r")
	}
}

func (m *computer) save(name string) {
	if m.Empty() {
		basic.Raise(ioError, "there is no program to save")
	}
	checkFile(name, m.config.Workspace.Write(name, workspace.Program, []byte(m.Listing())))
	m.SetName(workspace.Program.Trim(name), true)
	if m.config.Live {
		m.notify("saved as " + m.programName + string(workspace.Program))
	}
}

func (m *computer) SetName(name string, saved bool) {
	if m.programName, m.savedRevision = name, -1; saved {
		m.savedRevision = m.Revision()
	}
}

func (m *computer) loadFile(name string) {
	name = workspace.Program.Trim(name)
	shown := name + string(workspace.Program)
	file, err := m.config.Workspace.Open(name, workspace.Program)
	checkFile(shown, err)
	defer file.Close()
	program, err := listing.Read(file)
	checkFile(shown, err)
	notes, err := m.load(name, program)
	checkFile(shown, err)
	for _, note := range append(program.Notes, notes...) {
		m.notify(listing.Describe(shown, &note).Error())
	}
}

var addressOption = regexp.MustCompile(`(?i)(?:^|,) *A *(\$?\w*)`)

// loadMemory reads a file that is nothing but the bytes.
func (m *computer) loadMemory(name, options string) {
	match := addressOption.FindStringSubmatch(options)
	if match == nil {
		basic.Raise(diskSyntax, "BLOAD needs an address, as in BLOAD PICTURE,A$2000")
	}
	address, shown := diskNumber(match[1]), workspace.Memory.Trim(name)+string(workspace.Memory)
	file, err := m.config.Workspace.Open(name, workspace.Memory)
	checkFile(shown, err)
	defer file.Close()
	bytes, err := io.ReadAll(io.LimitReader(file, firmwareStart+1))
	checkFile(shown, err)
	if address+len(bytes) > firmwareStart {
		basic.Raise(microsoft.OutOfMemory, fmt.Sprintf("%s does not fit in memory from $%04X on", shown, address))
	}
	for i, b := range bytes {
		bus{m}.Write(uint16(address+i), b)
	}
}

func (m *computer) Load(name string, program *listing.Listing) ([]listing.Problem, error) {
	notes, err := m.load(name, program)
	if err == nil && m.activity == machine.Running {
		m.begin(m.warmStart)
	}
	return notes, err
}

func (m *computer) load(name string, program *listing.Listing) (notes []listing.Problem, err error) {
	var lines [][]byte
	lacking, cut := false, false
	for _, line := range program.Lines {
		text, changed := ascii.Bytes(line.Text)
		if changed != 0 && !lacking {
			lacking = true
			notes = append(notes, listing.Problem{Row: line.Row,
				Cause: fmt.Sprintf("the machine has no %q; such characters became the nearest that it has", changed)})
		}
		if !cut && len(strings.TrimRight(string(text), " ")) > microsoft.LongestLine {
			cut = true
			notes = append(notes, listing.Problem{Row: line.Row, Cause: cutNotice})
		}
		lines = append(lines, text)
	}
	if refused, err := m.Interpreter.Load(lines); err != nil {
		return nil, &listing.Problem{Row: program.Lines[refused].Row, Cause: err.Error()}
	}
	m.SetName(name, true)
	return notes, nil
}

func (m *computer) Listing() string {
	var text strings.Builder
	text.WriteString(m.variant.fileHeader)
	for _, line := range m.Lines() {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}
