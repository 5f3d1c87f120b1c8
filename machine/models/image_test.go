package models_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"cathode/machine"
	"cathode/machine/internal/testrig"
	"cathode/machine/models"
	"cathode/tape/listing"
)

func plug(t testing.TB, name string, config machine.Config) (machine.Machine, *testrig.Rig) {
	t.Helper()
	model, err := models.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return testrig.Plug(t, config, model.New)
}

func imageOf(t testing.TB, name, text string) (image []byte, listed string) {
	t.Helper()
	m, rig := plug(t, name, machine.Config{})
	rig.MustLoad(text)
	return m.(machine.Imager).Image(), m.Listing()
}

const twoLines = "10 PRINT \"HI\"\n20 GOTO 10\n"

func TestOwnFormsAreKnownByContent(t *testing.T) {
	for _, name := range []string{"laser3000", "applesoft", "sorcerer", "zx81"} {
		for _, text := range []string{twoLines, "10 STOP\n"} {
			image, want := imageOf(t, name, text)
			forms := map[string][]byte{"bare": image, "padded": slices.Concat(image, make([]byte, 200))}
			if name != "zx81" {
				forms["with its length"] = listing.WithLength(image)
				forms["in a sector"] = slices.Concat(listing.WithLength(image), []byte("LEFT OVER"))
				forms["as on tape"] = slices.Concat([]byte{byte(len(image)), 0, 0x55}, image, []byte{0xFF})
				forms["from the zero before"] = slices.Concat([]byte{0}, image)
			}
			for form, data := range forms {
				program, err := listing.Read(bytes.NewReader(data))
				if err != nil || program.Machine != name || program.Notes != nil {
					t.Fatalf("%s, %s: %+v, %v", name, form, program, err)
				}
				m, _ := plug(t, name, machine.Config{})
				if notes, err := m.Load("", program); err != nil || notes != nil || m.Listing() != want || m.Status().Activity != machine.AtPrompt {
					t.Errorf("%s, %s: %q, %v, %v", name, form, m.Listing(), notes, err)
				}
			}
		}
	}
}

func TestTwinsTakeEachOthersTokens(t *testing.T) {
	image, _ := imageOf(t, "applesoft", "10 PRINT 1\n20 GR\n")
	program := &listing.Listing{Machine: "applesoft", Image: image}
	m, _ := plug(t, "laser3000", machine.Config{})
	if notes, err := m.Load("", program); err != nil || len(notes) != 1 || !strings.Contains(notes[0].Cause, "line 20 has the token $88") {
		t.Errorf("%v, %v", notes, err)
	}
	for _, name := range []string{"sorcerer", "zx81", "northstar", "wizard"} {
		m, _ := plug(t, name, machine.Config{})
		if _, err := m.Load("", program); err == nil || !strings.Contains(err.Error(), "-m applesoft") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestDamagedTokensAreRefused(t *testing.T) {
	image, _ := imageOf(t, "applesoft", twoLines+"30 END\n")
	for cause, data := range map[string][]byte{
		"cut short after line 20":        listing.WithLength(image)[:len(image)-3],
		"line after line 10, at byte 10": slices.Delete(slices.Clone(image), 15, 16),
		"Commodore":                      slices.Concat([]byte{1, 8}, image),
	} {
		if _, err := listing.Read(bytes.NewReader(data)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v, want %s", err, cause)
		}
	}
}

// FuzzOwnForms loads whatever the reader takes for a tokenized program or a .p file.
func FuzzOwnForms(f *testing.F) {
	for _, name := range []string{"laser3000", "applesoft", "sorcerer", "zx81"} {
		image, _ := imageOf(f, name, twoLines)
		f.Add(image)
		f.Add(listing.WithLength(image))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		program, err := listing.Read(bytes.NewReader(data))
		if err != nil || program.Image == nil {
			return
		}
		m, rig := plug(t, program.Machine, machine.Config{})
		rig.MustLoad(twoLines)
		before := m.Listing()
		if _, err := m.Load("", program); err != nil && m.Listing() != before {
			t.Errorf("%v, and the program is now %q", err, m.Listing())
		}
		m.Listing()
	})
}
