// Package examples holds the BASIC programs that are built into cathode.
//
// To add one, put NAME.bas in this folder, with a first REM that says what it is.
package examples

import (
	"embed"
	"strings"
)

const defaultMachine = "laser3000"

//go:embed *.bas
var files embed.FS

// Example is a built-in program.
type Example struct {
	// Name is in lower case, and has no extension.
	Name string
	// Machine is the name that -m takes.
	Machine string
	// Summary is the program's first REM.
	Summary string
	// Text is the whole listing, as a file would have it.
	Text string
}

// All gives every example, in order of name.
func All() []Example {
	entries, _ := files.ReadDir(".") // an embedded folder is always there
	all := make([]Example, len(entries))
	for i, entry := range entries {
		all[i], _ = Find(entry.Name())
	}
	return all
}

// Find gives the example with a name, in any letter case, with or without ".bas".
func Find(name string) (Example, bool) {
	name = strings.TrimSuffix(strings.ToLower(name), ".bas")
	text, err := files.ReadFile(name + ".bas")
	if err != nil {
		return Example{}, false
	}
	e := Example{Name: name, Machine: defaultMachine, Text: string(text)}
	if rest, found := strings.CutPrefix(e.Text, "#!cathode -m "); found {
		e.Machine = firstLine(rest)
	}
	_, remark, _ := strings.Cut(e.Text, " REM ")
	e.Summary = firstLine(remark)
	return e, true
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return strings.TrimSpace(line)
}
