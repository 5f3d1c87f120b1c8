package models_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/internal/testrig"
	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// saveAndLoad types the commands, with another program in between.
func saveAndLoad(rig *testrig.Rig) {
	rig.Press("SAVE KEPT\n")
	rig.RunFor(time.Minute)
	rig.MustLoad("1 REM OTHER\n")
	rig.Press("LOAD KEPT\n")
	rig.RunFor(time.Minute)
}

// wildLines are tokenized lines that only POKE could make: any bytes, at any length, numbered in any order.
func wildLines(random *rand.Rand) (image []byte) {
	const rem, data, likely = 0xB2, 0x83, "\"\" :?ATONPRIGSat1\t\r\n\x04\\\x8F\x97\xBA\xC1\xC5"
	for range 1 + random.IntN(5) {
		number := []int{10 * len(image), random.IntN(4), random.IntN(0x10000)}[random.IntN(3)]
		image = append(image, 1, 1, byte(number), byte(number>>8))
		for range random.IntN(300) >> random.IntN(7) {
			some := likely + string([]byte{rem, data})
			image = append(image, []byte{byte(1 + random.IntN(255)), some[random.IntN(len(some))]}[random.IntN(2)])
		}
		image = append(image, 0)
	}
	return append(image, 0, 0)
}

func TestAnyTokensSurviveSaveAndLoad(t *testing.T) {
	for _, name := range []string{"laser3000", "applesoft", "sorcerer"} {
		random := rand.New(rand.NewPCG(7, 1))
		m, rig := plug(t, name, machine.Config{Workspace: workspace.At(t.TempDir())})
		for i := range 500 {
			if _, err := m.Load("", &listing.Listing{Machine: name, Image: wildLines(random)}); err != nil {
				t.Fatal(err)
			}
			before, text := m.(machine.Imager).Image(), m.Listing()
			if i%25 == 0 {
				saveAndLoad(rig)
			} else {
				rig.MustLoad(text)
			}
			if after := m.(machine.Imager).Image(); !bytes.Equal(before, after) || len(rig.Notices) > 0 {
				t.Fatalf("%s: %q\nwas % X\n is % X\n%v", name, text, before, after, rig.Notices)
			}
		}
	}
}

// The North Star and the Wizard have only what can be typed, and a program shows what it has by printing it.
func TestAnyTypedLinesSurviveSaveAndLoad(t *testing.T) {
	pieces := []string{`"`, `"`, " ", "  ", "REM", "rem", "print", "GOTO 010", ":", `\`, "'", "#", "]", "a", "1", "“", "”", "’", "–", "×", "é", "…", "␄", "␉", "␛", "␚", "␊"}
	for _, model := range models.All() {
		if model.Name == "zx81" { // whose editor refuses such lines
			continue
		}
		random := rand.New(rand.NewPCG(7, 2))
		m, rig := plug(t, model.Name, machine.Config{Workspace: workspace.At(t.TempDir())})
		for i := range 100 {
			for number := 1; number < 4; number++ {
				line := fmt.Sprint(number, " A")
				for range random.IntN(12) {
					line += pieces[random.IntN(len(pieces))]
				}
				for _, r := range line {
					rig.Queue = append(rig.Queue, machine.Key{Code: r, Edit: machine.Verbatim})
				}
				rig.Press("\n")
			}
			rig.RunFor(time.Hour)
			before, text := m.Inspector().Lines(), m.Listing()
			if i%25 == 0 {
				saveAndLoad(rig)
			} else {
				rig.MustLoad(text)
			}
			if after := m.Inspector().Lines(); len(before) == 0 || !slices.EqualFunc(before, after, sameLine) {
				t.Fatalf("%s: %q\ncomes back as %q", model.Name, text, m.Listing())
			}
		}
	}
}

func sameLine(a, b inspect.Line) bool { return a.Text == b.Text }
