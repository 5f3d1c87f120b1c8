package dos

import (
	"bytes"
	"errors"
	"testing"

	"cathode/basic"
)

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"", "BSAVE X, A$300,L 5,S6", `rename "A",B`, "PR#3", "CLOSE", "READ F,R1,B-2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var c Command
		if failure, failed := errors.AsType[*basic.Error](basic.Guard(func() { c = Parse(text) })); failed && Message(failure.Code) == "" {
			t.Errorf("error %d is not DOS's", failure.Code)
		}
		for letter, value := range c.options {
			if value < 0 || value > 0xFFFF || letter == 'L' && value == 0 {
				t.Errorf("%c is %d", letter, value)
			}
		}
	})
}

func FuzzMemoryFiles(f *testing.F) {
	f.Add(uint16(0x300), wrap(0x2000, []byte{1, 2, 3}))
	f.Add(uint16(0), []byte{0, 3, 1, 0, 96})
	f.Fuzz(func(t *testing.T, address uint16, data []byte) {
		_, inner := unwrap(data)
		if _, under := underHeader(data); len(inner) > len(data) || len(under) > len(data) {
			t.Error("there is more in the file than the file")
		}
		if at, again := unwrap(wrap(int(address), data)); at != int(address) || !bytes.Equal(again, data) {
			t.Errorf("% X at %d comes back as % X at %d", data, address, again, at)
		}
	})
}
