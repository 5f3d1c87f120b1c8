package tapes

import (
	"cmp"
	"fmt"
	"strings"

	"cathode/basic/ascii"
	"cathode/machine"
	"cathode/machine/models"
	"cathode/tape/cassette"
	"cathode/tape/listing"
)

// fromProgram has a machine take the program in, so that every form is just as that machine would save it.
func (c *Conversion) fromProgram(program *listing.Listing, oldName string) error {
	implied := c.impliedMachine()
	model, err := models.Find(cmp.Or(c.Machine, program.Machine, implied, c.UsualMachine))
	if err != nil {
		return listing.Describe(c.In, err)
	}
	m := model.New(machine.Config{})
	defer m.Close()
	notes, err := m.Load("", program)
	if err != nil {
		return listing.Describe(c.In, err)
	}
	lines := m.Inspector().Lines()
	if len(lines) == 0 {
		return fmt.Errorf("%s: there are no program lines to write", c.In)
	}
	for _, note := range append(program.Notes, notes...) {
		c.Tell(listing.Describe(c.In, &note).Error())
	}
	imager, hasImage := m.(machine.Imager)
	switch {
	case c.wantsListing():
		c.noteLosses(model, m)
		return c.writeFile([]byte(m.Listing()))
	case c.format == cassette.PaperTape && model.Name == implied:
		var punched []string
		for _, line := range lines {
			text, _ := ascii.Bytes(strings.Replace(line.Text, listing.Exact, "", 1))
			punched = append(punched, string(text))
		}
		const nulls = 3 // enough for a teletype's carriage
		return c.writeTape(cassette.PaperRecord(punched, nulls))
	case c.Baud != 0 && model.Name != implied:
		return fmt.Errorf("--baud is for the Sorcerer, and this is a program of the %s", model.Title)
	case c.extension() == ".dos" && model.Name == cassette.ZX81.Machine(), !hasImage, implied != "" && implied != model.Name:
		return fmt.Errorf("%s cannot hold a program of the %s; write %s", c.Out, model.Title, formsOf(model.Name))
	}
	image := imager.Image()
	if model.Name == cassette.ZX81.Machine() && program.Image != nil {
		image = program.Image // loading it has changed its screen
	}
	switch {
	case c.format != cassette.NoTape:
		return c.writeTape(programRecord(model.Name, c.name(oldName), image))
	case c.extension() == ".dos":
		return c.writeFile(listing.WithLength(image))
	}
	return c.writeFile(image)
}

// impliedMachine gives the only machine that can write Out as it is asked for, or nothing.
func (c *Conversion) impliedMachine() string {
	if _, isImage := listing.ImageKind(c.Out); isImage {
		return cassette.ZX81.Machine()
	}
	if c.Baud != 0 {
		return cassette.Sorcerer.Machine()
	}
	return c.format.Machine()
}

// noteLosses says when a program keeps something after its lines, or in variables, that no listing can.
func (c *Conversion) noteLosses(model models.Model, m machine.Machine) {
	imager, hasImage := m.(machine.Imager)
	if !hasImage {
		return
	}
	if extra := (cassette.Record{Signal: signalOf(model.Name), Data: imager.Image()}).Luggage(); extra > 0 {
		c.Tell(fmt.Sprintf("%s: %d bytes of variables or machine code come after the lines, and a listing cannot hold them", c.In, extra))
	}
}

func signalOf(machine string) cassette.Signal {
	return map[string]cassette.Signal{cassette.Sorcerer.Machine(): cassette.Sorcerer, cassette.ZX81.Machine(): cassette.ZX81}[machine]
}

func formsOf(machine string) string {
	return cmp.Or(map[string]string{
		"wizard": ".bas", "northstar": ".bas or .ptp", "zx81": ".bas, .p or .wav", "sorcerer": ".bas, .tok, .tape or .wav",
	}[machine], ".bas, .tok, .dos or .wav")
}

// programRecord is what the machine's own SAVE would write.
func programRecord(machine, name string, image []byte) cassette.Record {
	switch signalOf(machine) {
	case cassette.ZX81:
		return cassette.ZX81Record(cassette.ZX81Codes(name), image)
	case cassette.Sorcerer:
		return cassette.SorcererFile(cassette.SorcererHeader{Name: sorcererName(name), Type: cassette.BASICType, Address: cassette.SorcererOrigin}, append(image, 0))
	}
	return cassette.LaserRecord(cassette.Program, len(image), append(image, 0))
}

// sorcererName keeps what CLOAD can be given: capitals and digits.
func sorcererName(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.ToUpper(name))
}
