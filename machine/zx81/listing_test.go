package zx81

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"cathode/machine"
)

func TestAnyLinesSurviveAsText(t *testing.T) {
	random, r, again := rand.New(rand.NewPCG(3, 81)), liveRig(t), newRig(t, machine.Config{})
	for range 500 {
		var program []byte
		for i := range 1 + random.IntN(4) {
			codes := make([]byte, random.IntN(40)>>random.IntN(5))
			for i := range codes {
				codes[i] = byte(random.IntN(256))
			}
			program = append(program, record([]int{i, random.IntN(0x4000)}[random.IntN(2)], codes)...)
		}
		r.wipe(ramEnd)
		r.resize(programArea, programStart, len(program))
		copy(r.mem[programStart:], program)
		again.MustLoad(r.Listing())
		if !bytes.Equal(program, again.mem[programStart:again.word(dFile)]) {
			t.Fatalf("%s\ncomes back as\n%s", r.Listing(), again.Listing())
		}
	}
}

func TestAMistakeInAListingIsSavedAsItWasWritten(t *testing.T) {
	r := liveRig(t)
	r.MustLoad("10 PRINT 1+\n")
	if !strings.HasSuffix(r.Listing(), "\n10 PRINT 1+\n") {
		t.Error(r.Listing())
	}
}
