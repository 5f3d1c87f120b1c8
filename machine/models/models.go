// Package models lists the computers that cathode can be.
package models

import (
	"fmt"
	"strings"

	"cathode/machine"
	"cathode/machine/laser"
	"cathode/machine/northstar"
	"cathode/machine/sorcerer"
	"cathode/machine/wizard"
	"cathode/machine/zx81"
	"cathode/tape/listing"
)

// Model is a kind of computer.
type Model struct {
	// Name is what -m takes, and Title what people read.
	Name, Title string
	New         func(machine.Config) machine.Machine
}

// All gives every model, the default first.
func All() []Model {
	return []Model{
		{"laser3000", "Laser 3000", laser.New},
		{"applesoft", "Applesoft", laser.NewApplesoft},
		{"sorcerer", "Sorcerer", sorcerer.New},
		{"northstar", "North Star", northstar.New},
		{"wizard", "Sharp Wizard", wizard.New},
		{"zx81", "ZX81", zx81.New},
	}
}

// Relist gives a program as the model would save it, or the error that loading it gives.
func (m Model) Relist(program *listing.Listing) (string, error) {
	trial := m.New(machine.Config{})
	defer trial.Close()
	_, err := trial.Load("", program)
	return trial.Listing(), err
}

// Names gives the name of every model.
func Names() []string {
	var names []string
	for _, model := range All() {
		names = append(names, model.Name)
	}
	return names
}

// Find gives the model with a name, or the default for no name.
func Find(name string) (Model, error) {
	for _, model := range All() {
		if name == "" || strings.EqualFold(name, model.Name) {
			return model, nil
		}
	}
	choices := strings.Join(Names(), ", ")
	return Model{}, fmt.Errorf("unknown machine %q; choose from %s", name, choices)
}
