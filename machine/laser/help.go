package laser

import (
	_ "embed" // for helpText
	"strings"

	"cathode/machine"
	"cathode/machine/internal/chassis"
)

//go:embed help.txt
var helpText string

//go:embed disk.txt
var diskHelp string

// Help reads the text afresh each time, so that start-up pays nothing for it.
func (m *computer) Help() []machine.Topic {
	_, topics, _ := strings.Cut(diskHelp, "\n")
	return chassis.Help(helpText+topics, m.variant.name, m.words())
}
