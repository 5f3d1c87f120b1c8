package cassette

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"time"

	"cathode/sound/wav"
	"cathode/tape/cassette/internal/signal"
	"cathode/tape/workspace"
)

// Contents is what is on a tape.
type Contents struct {
	Format  Format
	Length  time.Duration
	Records []Record
	// Sound is set for a WAV.
	Sound wav.Format
}

// Read scans a whole file.
func (f File) Read() (Contents, error) {
	s := f.scan()
	for !s.done {
		s.step()
	}
	return s.Contents, s.err
}

// scan reads a tape a step at a time. It holds the bytes that it has found, and none of the sound.
type scan struct {
	Contents
	done   bool
	err    error
	passed time.Duration

	tape    *tape
	sound   *wav.Reader
	decoder *signal.Decoder
	parts   []signal.Run // of the Laser's records
}

func (f File) scan() *scan {
	t, err := f.openTape()
	if err != nil {
		return &scan{done: true, err: err, tape: new(tape)}
	}
	return t.scan()
}

func (t *tape) scan() *scan {
	s := &scan{tape: t, Contents: Contents{Format: t.format}}
	var err error
	switch {
	case t.Size() == 0:
	case t.format != WAV:
		if s.Records, err = t.format.records(t.SectionReader); len(s.Records) > 0 {
			s.Length = s.Records[len(s.Records)-1].End
		}
	default:
		if s.sound, err = wav.NewReader(t.SectionReader); err == nil {
			s.Sound, s.decoder = s.sound.Format, signal.NewDecoder(s.sound.Rate)
			s.Length = s.timeOf(s.sound.Frames)
			return s
		}
	}
	s.finish(err)
	return s
}

func (s *scan) timeOf(frames int64) time.Duration {
	return time.Duration(float64(frames) / float64(s.sound.Rate) * float64(time.Second))
}

// step reads a quarter of a second.
func (s *scan) step() {
	channels, err := s.sound.Next(s.sound.Rate / 4)
	if err != nil {
		s.finish(err)
		return
	}
	s.passed += s.timeOf(int64(len(channels[0])))
	s.decoder.Write(channels)
	s.gather()
}

func (s *scan) gather() {
	for _, run := range s.decoder.Take() {
		switch run.Kind {
		case signal.Laser:
			s.parts = append(s.parts, run)
		case signal.ZX81:
			s.Records = append(s.Records, zx81Record(run))
		default:
			s.Records = append(s.Records, sorcererRecords(run)...)
		}
	}
}

func (s *scan) finish(err error) {
	if s.decoder != nil {
		s.decoder.Close()
		s.gather()
		s.Records = append(s.Records, laserRecords(s.parts)...)
		slices.SortStableFunc(s.Records, func(a, b Record) int { return cmp.Compare(a.Start, b.Start) })
		s.Records = withoutEchoes(s.Records)
	}
	for i := range s.Records {
		s.Records[i].Number = i + 1
	}
	if s.tape.close(); !errors.Is(err, io.EOF) {
		s.err = workspace.Cause(err)
	}
	s.done, s.sound, s.decoder, s.parts = true, nil, nil, nil
}

// withoutEchoes drops what one machine's reader has made of another's signal.
func withoutEchoes(records []Record) (kept []Record) {
	isScrap := func(r Record) bool { return r.Header == nil && (r.Flaw != nil || r.Kind == Bytes) }
	var last Record // that was no scrap
	for _, r := range records {
		if !isScrap(r) {
			last = r
		} else if r.Signal != last.Signal && r.Start < last.End {
			continue
		}
		kept = append(kept, r)
	}
	return kept
}
