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
	"cathode/machine/internal/chassis"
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
	atLineStart bool
	command     []byte // that is being printed, if not nil
}

// divert reports whether a printed character belongs to a disk command, and obeys that at its end.
func (m *computer) divert(c byte) bool {
	switch {
	case m.command == nil && c == controlD && m.atLineStart && !m.Typing:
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

// typedDiskCommand tells a disk command from a line of BASIC.
func typedDiskCommand(line []byte) (command string, found bool) {
	command = strings.TrimSpace(string(line))
	word, _, _ := strings.Cut(strings.ToUpper(command), " ")
	verb, _ := chassis.FileCommand(command)
	return command, verb != "" || slices.Contains([]string{"BLOAD", "BSAVE", "BRUN", "DELETE", "RENAME"}, word) && !strings.Contains(command, "=")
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
		checkFile(m.SaveFile(name))
	case "LOAD":
		checkFile(m.LoadFile(name))
		chassis.Transfer(m.warmStart)
	case "RUN":
		checkFile(m.LoadFile(name))
		chassis.Transfer(m.runProgram)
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
func checkFile(err error) {
	code := ioError
	switch _, inText := errors.AsType[*listing.Problem](err); {
	case err == nil:
		return
	case errors.Is(err, fs.ErrNotExist):
		code = fileNotFound
	case errors.Is(err, workspace.ErrName):
		code = diskSyntax
	case errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS):
		code = writeProtected
	case errors.Is(err, syscall.ENOSPC):
		code = diskFull
	case inText || errors.Is(err, listing.ErrBinary) || errors.Is(err, listing.ErrTooLarge):
		code = fileTypeMismatch
	}
	basic.Raise(code, err.Error())
}

func (m *computer) catalog() {
	names, err := m.Catalog()
	checkFile(err)
	if m.say("\r"); len(names) == 0 {
		m.say("NO PROGRAMS\r")
	}
	for _, name := range names {
		m.TakeBreak()
		text, _ := ascii.Bytes(name)
		m.say(" " + string(text) + "\r")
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
	file, err := m.Config.Workspace.Open(name, workspace.Memory)
	checkFile(chassis.FileError(shown, err))
	defer file.Close()
	contents, err := io.ReadAll(io.LimitReader(file, firmwareStart+1))
	checkFile(chassis.FileError(shown, err))
	if address+len(contents) > firmwareStart {
		basic.Raise(microsoft.OutOfMemory, fmt.Sprintf("%s does not fit in memory from $%04X on", shown, address))
	}
	for i, b := range contents {
		bus{m}.Write(uint16(address+i), b)
	}
}

func (m *computer) Replace(program *listing.Listing) ([]listing.Problem, error) {
	return chassis.EnterLines(program, ascii.Bytes, longestLine, m.EnterAll)
}
