package chassis

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"cathode/machine"
	"cathode/tape/cassette"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// Load is part of machine.Machine.
func (c *Chassis) Load(name string, program *listing.Listing) ([]listing.Problem, error) {
	notes, err := c.replace(program)
	if err != nil {
		return nil, err
	}
	if c.SetName(cassette.Bare(name), true); c.Activity == machine.Running {
		c.Begin(machine.AtPrompt, func() { c.firmware.WarmStart(nil) })
	}
	return notes, nil
}

func (c *Chassis) replace(program *listing.Listing) ([]listing.Problem, error) {
	if program.Image != nil && !program.Suits(c.model) {
		return nil, fmt.Errorf("%w, which only -m %s can load", listing.ErrOtherMachine, program.Machine)
	}
	if loader, ok := c.firmware.(tokenLoader); ok && program.Image != nil {
		return loadTokens(loader, program)
	}
	var notes []listing.Problem
	if _, ok := c.firmware.(typesetter); !ok {
		program, notes = program.Typewritten()
	}
	more, err := c.firmware.Replace(program)
	return append(notes, more...), err
}

// typesetter is firmware whose characters include curly quotes and long dashes.
type typesetter interface{ Typesets() }

// tokenLoader is firmware whose own form is tokenized lines.
type tokenLoader interface {
	LoadImage(image []byte) error
	// StrangeToken finds the first line with a token that stands for no word.
	StrangeToken() (line int, token byte, found bool)
	// Unlisted counts the bytes of the program that are in none of its lines.
	Unlisted() int
}

func loadTokens(loader tokenLoader, program *listing.Listing) (notes []listing.Problem, err error) {
	if err = loader.LoadImage(program.Image); err != nil {
		return nil, err
	}
	if line, token, found := loader.StrangeToken(); found {
		cause := fmt.Sprintf("line %d has the token $%02X, which is no word of this machine; the file looks like one for -m %s", line, token, program.Machine)
		notes = []listing.Problem{{Cause: cause}}
	}
	return notes, nil
}

// Listing is part of machine.Machine.
func (c *Chassis) Listing() string {
	var text strings.Builder
	if c.model != "" {
		text.WriteString("#!cathode -m " + c.model + "\n")
	}
	for _, line := range c.fileLines() {
		text.WriteString(listing.Protect(line) + "\n")
	}
	return text.String()
}

// fileLines are the lines as a debugger shows them, unless the firmware has more to tell a file.
func (c *Chassis) fileLines() (texts []string) {
	if firmware, ok := c.firmware.(interface{ FileLines() []string }); ok {
		return firmware.FileLines()
	}
	for _, line := range c.firmware.Lines() {
		texts = append(texts, line.Text)
	}
	return texts
}

// SetName is part of machine.Machine.
func (c *Chassis) SetName(name string, saved bool) {
	if c.name, c.savedRevision = name, -1; saved {
		c.savedRevision = c.firmware.Revision()
	}
}

// FileCommand picks out CATALOG, and SAVE, LOAD or RUN with a name, from the
// lines typed at a prompt. The verb is empty for any other, such as RUN 100.
func FileCommand(line string) (verb, name string) {
	line = strings.TrimSpace(line)
	end := strings.IndexAny(line+" ", ` "`)
	verb, name = strings.ToUpper(line[:end]), strings.TrimSpace(line[end:])
	lineNumber, _, _ := strings.Cut(name, ":")
	switch {
	case verb == "CATALOG" && name == "":
		return verb, ""
	case name == "" || strings.ContainsAny(name[:1], ":=*") || verb == "RUN" && strings.Trim(lineNumber, "0123456789 ") == "":
	case verb == "SAVE" || verb == "LOAD" || verb == "RUN":
		return verb, strings.Trim(name, `" `)
	}
	return "", ""
}

// DoFileCommand carries out what FileCommand found, but for the starting of the program
// after RUN. The machine prints a line with say.
func (c *Chassis) DoFileCommand(verb, name string, say func(line string)) error {
	switch verb {
	case "SAVE":
		return c.SaveFile(name)
	case "LOAD", "RUN":
		return c.LoadFile(name)
	}
	names, err := c.Catalog()
	if len(names) == 0 && err == nil {
		say("NO PROGRAMS")
	}
	for _, name := range names {
		c.thread.TakeBreak()
		say(name)
	}
	return err
}

// fileError reads as a cause in plain words.
type fileError struct {
	error
	cause string
}

func (e fileError) Error() string { return e.cause }
func (e fileError) Unwrap() error { return e.error }

// FileError puts what went wrong with a file of the workspace in plain words.
func FileError(file string, err error) error {
	switch {
	case err == nil || errors.Is(err, workspace.ErrName):
		return err
	case errors.Is(err, fs.ErrNotExist):
		return fileError{err, "there is no " + file + " in the workspace; CATALOG shows what is there"}
	}
	return listing.Describe(file, workspace.Cause(err))
}

// Catalog gives the names of the programs in the workspace.
func (c *Chassis) Catalog() (names []string, err error) {
	files, err := c.Config.Workspace.List(workspace.Program)
	for _, file := range files {
		names = append(names, workspace.Program.Trim(file.Name()))
	}
	return names, FileError("folder", err)
}

// SaveFile is SAVE with a name. It never empties a file.
func (c *Chassis) SaveFile(name string) error {
	if c.firmware.Empty() {
		return errors.New("there is no program to save")
	}
	name = workspace.Program.Trim(name)
	file := name + string(workspace.Program)
	if err := c.Config.Workspace.Write(name, workspace.Program, []byte(c.Listing())); err != nil {
		return FileError(file, err)
	}
	if c.SetName(name, true); c.Config.Live {
		c.Remark("saved as " + file)
	}
	if loader, ok := c.firmware.(tokenLoader); ok && loader.Unlisted() > 0 {
		c.Remark(fmt.Sprintf("%s lacks %d bytes of the program that are in none of its lines; a cassette keeps those too", file, loader.Unlisted()))
	}
	return nil
}

// LoadFile is LOAD with a name. If it fails, the program is as it was.
func (c *Chassis) LoadFile(name string) error {
	name = workspace.Program.Trim(name)
	file := name + string(workspace.Program)
	program, err := listing.ReadFrom(c.Config.Workspace, name)
	if err != nil {
		return FileError(file, err)
	}
	notes, err := c.replace(program)
	if err != nil {
		return FileError(file, err)
	}
	if c.SetName(name, true); !program.Suits(c.model) {
		notes = append(notes, listing.Problem{Row: 1, Cause: "this was written for -m " + program.Machine + ", and may not run here"})
	}
	for _, note := range append(program.Notes, notes...) {
		c.Remark(listing.Describe(file, &note).Error())
	}
	return nil
}
