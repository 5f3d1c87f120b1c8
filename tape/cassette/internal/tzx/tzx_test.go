package tzx

import (
	"slices"
	"testing"
)

const start = signature + "\x01\x14"

func TestARecordingHasALevelForEachBit(t *testing.T) {
	var levels []float64
	for level := range Tape(start + "\x15\x64\x00\x00\x00\x04\x01\x00\x00\xB0").Wave {
		levels = append(levels, level)
	}
	if !slices.Equal(levels, []float64{1, -1, 1, 1}) {
		t.Error(levels)
	}
}

func FuzzWave(f *testing.F) {
	f.Add([]byte("\x12\x10\x00\x03\x00\x13\x01\x20\x00\x14\x01\x00\x02\x00\x08\x01\x00\x01\x00\x00\x55\x30\x01A"))
	f.Add([]byte("\x19\x1B\x00\x00\x00\x01\x00\x01\x00\x00\x00\x01\x01\x02\x00\x00\x00\x01\x02\x00\x09\x00\x00\x02\x00\x03\x05\x00\x02\x07\x00\x40"))
	f.Fuzz(func(t *testing.T, blocks []byte) {
		pulses := 0
		for level, seconds := range Tape(start + string(blocks)).Wave {
			if level < -1 || level > 1 || seconds < 0 {
				t.Fatal(level, seconds)
			}
			if pulses++; pulses == 10_000 {
				break
			}
		}
	})
}
