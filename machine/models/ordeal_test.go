package models_test

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"cathode/basic"
	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/machine/internal/testrig"
	"cathode/machine/models"
	"cathode/sound"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// ordeal is a machine that may go wrong as it likes, so long as that stays its own affair: it must
// not panic, ignore BREAK, or give a front end anything that a terminal would obey.
type ordeal struct {
	machine.Machine
	*testrig.Rig
	model models.Model
}

func newOrdeal(t testing.TB, model models.Model, config machine.Config) ordeal {
	config.Printer, config.Sound = wastePaper{}, new(sound.Board)
	config.Workspace = workspace.Folder{Path: t.TempDir(), Quota: 1 << 20}
	config.Deck = testrig.Deck(t, habitsOf(model).tape)
	m, rig := testrig.Plug(t, config, model.New)
	return ordeal{m, rig, model}
}

type wastePaper struct{}

func (wastePaper) WriteByte(byte) error            { return nil }
func (wastePaper) Picture(*image.Paletted, []byte) {}

// work counts slices and not time, since some work takes none of the machine's.
func (o ordeal) work(slices int) (wantsKey bool) {
	for range slices {
		if o.Run(250*time.Millisecond) == basic.WantsKey {
			return true
		}
	}
	return false
}

// typeIn breaks into whatever a line starts, unless that wants the next line.
func (o ordeal) typeIn(lines string) {
	for line := range strings.Lines(lines) {
		for _, code := range strings.TrimSuffix(line, "\n") + "\r" {
			o.Queue = append(o.Queue, keyFor(code))
		}
		if !o.work(16) {
			o.stop()
		}
	}
}

// keyFor has the capitals of Greek stand for the keys that have no character.
func keyFor(code rune) machine.Key {
	switch n := code - 'Α'; {
	case 0 <= n && n <= rune(machine.Newer):
		return machine.Key{Code: machine.Left - n, Edit: machine.Edit(n)}
	case rune(machine.Newer) < n && code <= 'Ω':
		return machine.Key{Code: machine.Left - n + rune(machine.Newer) + 1}
	}
	return machine.Key{Code: code}
}

// stop allows a few presses, since ONERR may catch one and a damaged vector may need one of its own.
// After the last it waits, since a POKE can make the printing of a message take minutes.
func (o ordeal) stop() {
	o.Queue = nil
	for _, slices := range []int{8, 8, 8, 8, 4000} {
		o.Break()
		if o.work(slices) && o.Status().Activity != machine.Running {
			return
		}
	}
	o.T.Errorf("BREAK does not bring the prompt back: %+v", o.Status())
}

// look asks for all that a front end does.
func (o ordeal) look(expression string) {
	status, in := o.Status(), o.Inspector()
	o.plain("the status", status.Word+status.Mode+status.WayBack)
	o.plain("the screen", o.Frame().Text())
	o.plain("the listing", strings.ReplaceAll(o.Listing(), "\t", " "))
	o.plain("the transcript", strings.ReplaceAll(o.Printed.String(), "\b", ""))
	o.Printed.Reset()
	for _, line := range in.Lines() {
		if len(line.Marks) != utf8.RuneCountInString(line.Text) {
			o.T.Errorf("%q has %d marks", line.Text, len(line.Marks))
		}
	}
	in.Here()
	in.Stack()
	for _, v := range in.Variables() {
		for _, index := range []int{0, max(v.Length()-1, 0)} {
			place := inspect.Place{Variable: &v, Index: index}
			if value, found := in.Value(place); found {
				o.plain("a variable", place.String()+value.String())
				o.noBug(in.Assign(place, "1"))
			}
		}
	}
	_, err := in.Evaluate(expression)
	o.noBug(err)
	if m, has := o.Machine.(machine.Imager); has {
		m.Image()
	}
	if m, has := o.Machine.(machine.ShapeKeeper); has {
		_, _, err := m.Shapes()
		o.noBug(err)
	}
	if m, has := o.Machine.(machine.Keycapped); has {
		m.Keycaps()
	}
	for _, n := range o.Notices {
		if n.Text == "" {
			o.T.Error("a notice is empty")
		}
	}
	o.Notices = nil
}

// survey does what check and renumber do first.
func (o ordeal) survey() {
	if program, err := listing.Read(strings.NewReader(o.Listing())); err == nil {
		twin := o.model.Twin()
		defer twin.Close()
		_, err = twin.Study(program)
		o.noBug(err)
	}
}

func (o ordeal) noBug(err error) {
	if strings.Contains(fmt.Sprint(err), chassis.ErrBug.Error()) {
		o.T.Error(err)
	}
}

func (o ordeal) plain(what, text string) {
	if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
		o.T.Errorf("%s is not plain text: %q", what, text)
	}
}

// aftermath is what a person does with a machine that has gone wrong.
func (o ordeal) aftermath() {
	o.look("A")
	o.stop()
	o.typeIn("CONT\nLIST\n25 REM\n30\nSAVE \"KEPT\"\nRUN\n1\n")
	o.look("A$")
	o.survey()
	o.Reset()
	o.typeIn("LOAD \"KEPT\"\nRUN\n")
	o.stop()
	o.look("A(1)")
}
