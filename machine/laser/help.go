package laser

import (
	_ "embed" // for helpText

	"cathode/machine"
	"cathode/machine/internal/chassis"
)

//go:embed help.txt
var helpText string

// Help reads the text afresh each time, so that start-up pays nothing for it.
func (m *computer) Help() []machine.Topic { return chassis.Help(helpText, m.variant.name, m.words()) }
