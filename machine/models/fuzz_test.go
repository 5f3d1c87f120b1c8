package models_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cathode/basic/inspect"
	"cathode/machine"
	"cathode/machine/models"
)

// habits are what the tests have to know of a machine.
type habits struct {
	// poke takes an address and a byte, and call an address. Both are empty without a memory map.
	poke, call string
	monitor    string // the way in
	tape       string // the extension
	// busy is a program with a little of everything, in lines 10 to 90.
	busy string
}

func habitsOf(model models.Model) habits {
	const microsoft = "10 DIM A(3),B$(2,2):DEF FNF(X)=X+1:A$=\"S\"+\"T\"\n20 FOR I=0 TO 2:A(I)=FNF(I):GOSUB 80:NEXT\n" +
		"30 RESTORE:READ A,C$:PRINT A;C$,FRE(A$)\n40 N=N+1:DIM Z(N)\n70 END\n80 B$(I,1)=A$+STR$(I):RETURN\n90 DATA 1,TWO\n"
	switch model.Name {
	case "sorcerer":
		return habits{"POKE %d,%d", "POKE 260,%[1]d AND 255:POKE 261,INT(%[1]d/256) AND 255:A=USR(1)", "BYE\n", ".tape", microsoft}
	case "northstar":
		return habits{"FILL %d,%d", "A=CALL(%d,1)", "", ".ptp", "10 DIM A(3),A$(9)\\ERRSET 70,L,E\n20 FOR I=0 TO 2\\A(I)=FNF(I)\\GOSUB 80\\NEXT\n" +
			"30 RESTORE\\READ A,C$\\PRINT %5F1,A,C$\n70 END\n80 A$(1,2)=STR$(I)\\RETURN\n85 DEF FNF(X)\n86 RETURN X+1\n87 FNEND\n90 DATA 1,\"TWO\"\n"}
	case "wizard":
		return habits{tape: ".wav", busy: "10 DIM A(3),B$(2):ON ERROR GOTO 85\n20 FOR I=0 TO 2:A(I)=I:GOSUB *S:NEXT\n" +
			"30 RESTORE:READ A,A$:PRINT A;A$\n70 END\n80 *S:B$(I)=STR$ I:RETURN\n85 RESUME NEXT\n90 DATA 1,TWO\n"}
	case "zx81":
		return habits{"POKE %d,%d", "RAND USR %d", "", ".wav", "10 DIM A(3)\n11 DIM B$(3,2)\n12 LET A$=\"1+2\"\n20 FOR I=1 TO 3\n21 LET A(I)=VAL A$\n" +
			"22 GOSUB 80\n23 NEXT I\n30 LET AB=A(2)\n40 PRINT AT 2,3;AB,A$\n70 STOP\n80 LET B$(I)=A$(2 TO )+STR$ I\n90 RETURN\n"}
	}
	return habits{"POKE %d,%d", "CALL %d", "CALL -151\n", ".wav", microsoft}
}

// address writes one as the machine takes it.
func address(model models.Model, at int) int {
	if model.Name == "sorcerer" {
		return int(int16(at))
	}
	return at & 0xFFFF
}

func nth(n uint8) models.Model { return models.All()[int(n)%len(models.All())] }

// typing has the bits of manner choose a person at the keys, the original keyboard, and the monitor.
func typing(t *testing.T, n, manner uint8, keys string) {
	o := newOrdeal(t, nth(n), machine.Config{Live: manner&1 != 0, OriginalKeys: manner&2 != 0})
	if manner&4 != 0 {
		o.typeIn(habitsOf(o.model).monitor)
	}
	o.typeIn(keys[:min(len(keys), 1<<11)])
	o.look(keys)
	o.stop()
}

var effort = flag.Int("effort", 1, "try so many times the usual number of seeded cases")

func rounds(usual int) int { return usual * *effort }

// FuzzTyping reaches the line editors, the tokenizers, the disk commands and the monitors.
func FuzzTyping(f *testing.F) {
	for n, model := range models.All() {
		f.Add(uint8(n), uint8(0), habitsOf(model).busy+"RUN\nLIST\nSAVE \"A\"\nNEW\nLOAD \"A\"\nCATALOG\nCSAVE A\nDUMP")
		f.Add(uint8(n), uint8(3), "10p\"\x1b9aΓΖΙ\x1bIJ\x15\t\b\nΠΩΤ\nr\nINPUT A\n\x03")
		f.Add(uint8(n), uint8(4), "300:20 ED FD 60\n300G\n300L\n0.F\n400<300.3FFM\nDU 0 F\nEN 0\nC9 /\nGO 0\nMO 0 9 S9\nSE O=P\nSA X 0 9\nLO\nCR\nTE 0 9\n\nPP")
	}
	f.Add(uint8(0), uint8(0), "1 D$=CHR$(4):?D$\"OPEN F,L9\":?D$\"WRITE F,R2\":?1:?D$\"READ F,R2\":INPUT A\nRUN\nBSAVE B,A$300,L9\nBRUN B\nRENAME B,C\nDELETE F")
	f.Fuzz(typing)
}

func running(t *testing.T, n uint8, text string) {
	o := newOrdeal(t, nth(n), machine.Config{Live: len(text)%3 == 0})
	o.Inspector().SetProbe(inspect.Probe{Always: len(text)%2 == 0})
	if o.LoadText(text) != nil {
		return
	}
	o.Start()
	o.Press("1\nA,2\n")
	o.work(40)
	o.look(strings.TrimLeft(text, "0123456789"))
	o.stop()
	o.typeIn("CONT\nLIST\n")
}

// examples gives the example of each word, without any line numbers.
func examples(model models.Model) (names []string, all [][]string) {
	twin := model.Twin()
	defer twin.Close()
	for _, topic := range twin.Help() {
		var lines []string
		for _, line := range topic.Example {
			if line != "RUN" {
				lines = append(lines, strings.TrimLeft(line, "0123456789 "))
			}
		}
		names, all = append(names, topic.Name), append(all, lines)
	}
	return names, all
}

func numbered(first int, lines []string) string {
	var text strings.Builder
	for i, line := range lines {
		fmt.Fprintln(&text, first+10*i, line)
	}
	return text.String()
}

// FuzzPrograms reaches the compilers and every word's work.
func FuzzPrograms(f *testing.F) {
	for n, model := range models.All() {
		f.Add(uint8(n), habitsOf(model).busy)
		_, all := examples(model)
		for some := range slices.Chunk(all, 3) {
			f.Add(uint8(n), numbered(10, slices.Concat(some...)))
		}
	}
	f.Fuzz(running)
}

// damaging takes three bytes for a step: an address and what to POKE there. Every fourth step
// is in the program, and every eighth calls the address as well.
func damaging(t *testing.T, n uint8, steps []byte) {
	o, h := newOrdeal(t, nth(n), machine.Config{Live: len(steps)%2 == 0}), habitsOf(nth(n))
	if h.poke == "" {
		return
	}
	var typed strings.Builder
	program := h.busy
	for i := 0; i < 32 && len(steps) >= 3; i, steps = i+1, steps[3:] {
		at := address(o.model, int(steps[0])<<8|int(steps[1]))
		poke := fmt.Sprintf(h.poke+"\n", at, steps[2])
		switch {
		case i%8 == 7:
			fmt.Fprintf(&typed, poke+h.call+"\n", at)
		case i%4 == 0:
			program += fmt.Sprint(31+i/4, " ", poke)
		default:
			typed.WriteString(poke)
		}
	}
	o.MustLoad(program)
	o.typeIn("RUN\n" + typed.String() + "GOTO 20\n")
	o.aftermath()
	if t.Failed() {
		t.Logf("on the %s:\n%sRUN\n%s", o.model.Title, strings.TrimPrefix(program, h.busy), &typed)
	}
}

// soreSpots gives, page by page, the addresses that are in use once the busy program has run.
func soreSpots(t testing.TB, model models.Model) (pages [][]int) {
	o := newOrdeal(t, model, machine.Config{})
	o.MustLoad(habitsOf(model).busy)
	o.typeIn("RUN\n")
	for page := 0; page < 1<<16; page += 256 {
		var spots []int
		for at := page; at < page+256; at++ {
			if o.Peek(uint16(at)) != o.Peek(uint16(at+1)) {
				spots = append(spots, at, at+1)
			}
		}
		if len(spots) > 16 {
			pages = append(pages, spots)
		}
	}
	return pages
}

// damage mostly hits what is in use, and the lower the page the likelier, since system variables are low.
func damage(random *rand.Rand, pages [][]int) (steps []byte) {
	for range 1 + random.IntN(12) {
		at := random.IntN(1 << 16)
		if len(pages) > 0 && random.IntN(8) > 0 {
			spots := pages[random.IntN(1+random.IntN(len(pages)))>>random.IntN(4)]
			at = spots[random.IntN(len(spots))]
		}
		steps = append(steps, byte(at>>8), byte(at), []byte{0, 255, byte(random.Uint32()), byte(random.Uint32())}[random.IntN(4)])
	}
	return steps
}

// FuzzPokes damages a program, its variables and the system's, and calls anywhere.
func FuzzPokes(f *testing.F) {
	for n, model := range models.All() {
		if habitsOf(model).poke == "" {
			continue
		}
		random, pages := rand.New(rand.NewPCG(9, 1)), soreSpots(f, model)
		for range rounds(40) {
			f.Add(uint8(n), damage(random, pages))
		}
	}
	f.Fuzz(damaging)
}

// TestSpoiltExamples splices other words and awkward numbers into lines that were sound.
func TestSpoiltExamples(t *testing.T) {
	for n, model := range models.All() {
		random := rand.New(rand.NewPCG(9, 2))
		names, all := examples(model)
		pieces := slices.Concat(names, strings.Fields(`( ) , ; : \ " # $ % = - A A$ A(1) B$(1) FNF( "A" "##.#" "" 10 20 *S é ␛ ␀`))
		numbers := strings.Fields("0 -1 .5 255 256 32767 -32768 65535 65536 1E9 1E38 -1E38 1E-38 1E62 1E99")
		lines := slices.Concat(all...)
		for range rounds(50) {
			var spoilt []string
			for range 6 {
				spoilt = append(spoilt, spoil(random, lines[random.IntN(len(lines))], pieces, numbers))
			}
			t.Run(model.Name, func(t *testing.T) {
				running(t, uint8(n), habitsOf(model).busy+numbered(25, spoilt))
				typing(t, uint8(n), uint8(random.IntN(2)), strings.Join(spoilt, "\n"))
				if t.Failed() {
					t.Logf("%q", spoilt)
				}
			})
		}
	}
}

func spoil(random *rand.Rand, line string, pieces, numbers []string) string {
	for range random.IntN(3) {
		at := random.IntN(len(line) + 1)
		if digit := strings.IndexAny(line[at:], "0123456789"); digit >= 0 && random.IntN(3) > 0 {
			line = line[:at+digit] + numbers[random.IntN(len(numbers))] + strings.TrimLeft(line[at+digit:], "0123456789")
		} else {
			line = line[:at] + pieces[random.IntN(len(pieces))] + line[min(at+random.IntN(3), len(line)):]
		}
	}
	return line
}
