package zx81

import (
	"errors"
	"fmt"

	"cathode/basic"
	"cathode/machine/internal/chassis"
	"cathode/tape/cassette"
)

// With a cassette in the deck, SAVE and LOAD use that in place of .p files.

// withoutPicture is for the tape, which leaves the processor no time for one.
func (m *computer) withoutPicture(work func()) {
	defer m.setDisplay(m.mem[cdFlag]&displayOn != 0)
	m.setDisplay(false)
	work()
}

func (m *computer) saveOnTape(codes []byte) {
	r := cassette.ZX81Record(codes, m.image())
	m.withoutPicture(func() {
		if err := m.Record(r); err != nil {
			basic.Raise(crashed, err.Error())
		}
	})
	if !m.Config.Deck.TrueSpeed {
		m.spendOnTape(append(r.Header, r.Data...))
	}
	m.SetName(fileName(codes), true)
}

// loadFromTape never returns if it finds the program. With no name any will do.
func (m *computer) loadFromTape(name string) (missing error) {
	var r cassette.Record
	var err error
	m.withoutPicture(func() {
		r, err = m.Find(fmt.Sprintf("ZX81 program %q", name), func(r cassette.Record) bool {
			return r.Signal == cassette.ZX81 && (name == "" || fileName(r.Header) == name)
		}, nil)
	})
	if errors.Is(err, chassis.ErrNotOnTape) {
		return err
	}
	if err == nil {
		err = checkImage(r.Data, m.top)
	}
	if err != nil {
		basic.Raise(crashed, err.Error())
	}
	m.setImage(r.Data)
	m.SetName(fileName(r.Header), true)
	chassis.Transfer(m.carryOn)
	return nil
}

// giveUp is for a LOAD that would have listened for ever. A person is spared pressing BREAK, and keys from a file end here.
func (m *computer) giveUp(cause string) {
	if m.Remark(cause); m.Config.Live {
		m.Break()
	}
	m.Await(func() bool { return false })
}
