package laser

import (
	"errors"
	"math"

	"cathode/basic"
	"cathode/basic/survey"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/microsoft"
	"cathode/tape/listing"
)

// Survey is part of machine.Surveyor.
func (m *computer) Survey(program *listing.Listing) *survey.Program {
	tried := map[uint16]error{}
	return m.SurveyTyped(chassis.Typewritten(program), func(statement string, line *survey.Tokens, notes *basic.Notes, s *survey.Statement) {
		if mistake, failed := errors.AsType[*basic.Error](notes.Mistake); failed && mistake.Code == microsoft.Syntax {
			if cause, found := m.advise(statement); found {
				s.Mistake = &survey.Mistake{At: notes.At, Cause: cause, Advises: true}
			}
		}
		for _, called := range line.Arguments(notes, "CALL") {
			if math.Abs(called.Value) > math.MaxUint16 {
				continue
			}
			address := microsoft.Address(called.Value)
			if _, known := tried[address]; !known {
				tried[address] = m.tryFirmware(address)
			}
			if err := tried[address]; err != nil {
				s.Mistake = &survey.Mistake{At: called.From, Cause: err.Error(), Harm: survey.WhenReached}
			}
		}
	})
}

// tryFirmware gives the error for a call of an address in the firmware that has no routine.
func (m *computer) tryFirmware(address uint16) error {
	if address < firmwareStart {
		return nil
	}
	twin := newComputer(m.variant, machine.Config{Keys: chassis.NoKeys{}})
	return microsoft.IfUnsupported(twin.Try(func() { twin.enterFirmware(address) }))
}
