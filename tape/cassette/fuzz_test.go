package cassette

import (
	"bytes"
	"strings"
	"testing"

	"cathode/sound/wav"
	"cathode/tape/cassette/internal/signal"
)

// exercise does with records all that the commands do.
func exercise(t *testing.T, records []Record) {
	for _, r := range records {
		salvaged := r.Salvage()
		if salvaged.Err() != nil || strings.ContainsFunc(r.Name(), func(c rune) bool { return c < ' ' }) {
			t.Errorf("%q: %v", r.Name(), salvaged.Err())
		}
		if _, _, _ = r.Spans(), r.Luggage(), r.Machine(); r.Kind == Program {
			_, _ = salvaged.Listing()
		}
		for range salvaged.Wave {
			break
		}
	}
}

func FuzzFiles(f *testing.F) {
	f.Add(sample(Sorcerer, 1, 2).Stream())
	f.Add(Record{Kind: Command, Data: []byte("LO")}.Stream())
	f.Add(PaperRecord([]string{"10 END"}, 2).punched())
	f.Add([]byte(":03100000EB29C923\r\n:00"))
	f.Add(append(wav.Format{Rate: 2400, Channels: 1, Width: 1}.Header(400), bytes.Repeat([]byte{0, 255}, 200)...))
	f.Fuzz(func(t *testing.T, file []byte) {
		for _, name := range []string{"", ".tape", ".hex", ".ptp"} {
			if contents, err := scanBytes(name, file); err == nil {
				exercise(t, contents.Records)
			}
		}
	})
}

// FuzzRuns gives the finders of records any bytes that a reader of signals might, with any doubts about them.
func FuzzRuns(f *testing.F) {
	laser, zx81 := sample(Laser, 1, 2), sample(ZX81, 1, 1)
	f.Add(append(laser.Header, laserCheck(laser.Header)), append(laser.Data, laserCheck(laser.Data)), []byte{})
	f.Add(append(zx81.Header, zx81.Data[:140]...), sample(Sorcerer, 1, 1).Stream(), []byte{0, 0, 1, 2})
	f.Fuzz(func(t *testing.T, first, second, marks []byte) {
		var runs []signal.Run
		for _, bytes := range [][]byte{first, second} {
			run := signal.Run{Bytes: bytes, Marks: make([]signal.Mark, len(bytes))}
			for i, mark := range marks[:min(len(marks), len(bytes))] {
				run.Marks[len(bytes)-1-i] = signal.Mark{Doubtful: mark&1 != 0, AfterPause: mark&2 != 0, AfterTone: mark&4 != 0}
			}
			if len(bytes) > 0 {
				runs = append(runs, run)
				exercise(t, append(sorcererRecords(run), zx81Record(run)))
			}
		}
		exercise(t, laserRecords(runs))
	})
}

// FuzzSignals spoils the sound of a record: each byte repeats, drops or flattens a stretch of it.
func FuzzSignals(f *testing.F) {
	const kept = 3 * 8000 // samples, which leave out most of the leader
	var recordings [][]float64
	for i, s := range sounds {
		w := wear{format: wav.Format{Rate: 8000}}
		samples := w.play([]Record{sample(s, 1, 1)})
		recordings = append(recordings, samples[len(samples)-kept-8000:][:kept])
		f.Add(uint8(i), []byte{0, 9, 130, 77})
	}
	f.Fuzz(func(t *testing.T, which uint8, edits []byte) {
		rest := recordings[int(which)%len(recordings)]
		var samples []float64
		for _, edit := range edits[:min(len(edits), 90)] {
			stretch := rest[:edit]
			samples, rest = append(samples, [][]float64{stretch, nil, make([]float64, edit), rest[:2*int(edit)]}[edit%4]...), rest[edit:]
		}
		contents, err := scanBytes("", wear{format: wav.Format{Rate: 8000}}.encode(1, append(samples, rest...)))
		if exercise(t, contents.Records); err != nil {
			t.Error(err)
		}
	})
}
