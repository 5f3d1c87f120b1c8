package cassette

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"cathode/sound/wav"
	"cathode/tape/cassette/internal/signal"
)

// Format is a kind of file that holds a tape.
type Format uint8

// The formats. An Image has the bytes that a Sorcerer sends.
const (
	NoTape Format = iota
	WAV
	Image
	PaperTape
	HexTape
)

// largestImage is the most bytes in a tape that is not sound. It is ten hours' worth.
const largestImage = 4 << 20

// longestHours is what the longest cassette held. It keeps a loop round SAVE from filling the disk.
const longestHours = 2

// ErrNoTape is the error for a file that is in none of the formats.
var ErrNoTape = errors.New("not a tape: neither WAV, a Sorcerer's byte image, a paper tape nor a hex tape")

func (f Format) String() string {
	return [...]string{"file", "WAV recording", "Sorcerer byte image", "paper tape", "hex tape"}[f]
}

// Machine gives the name of the only machine whose tapes have the format, or nothing.
func (f Format) Machine() string {
	return [...]string{Image: Sorcerer.Machine(), PaperTape: Paper.Machine(), HexTape: Hex.Machine()}[f]
}

// FormatNamed gives the format that a file's extension stands for.
func FormatNamed(file string) Format {
	return map[string]Format{
		".wav": WAV, ".tape": Image, ".tap": Image, ".ptp": PaperTape, ".pt": PaperTape, ".hex": HexTape,
	}[strings.ToLower(filepath.Ext(file))]
}

// formatOf goes by a file's first bytes, and by its name where they leave it open.
func formatOf(file string, start []byte) Format {
	named, text := FormatNamed(file), withoutParity(start)
	inked := bytes.Trim(text, "\x00\x7F")
	isText := !bytes.ContainsFunc(inked, func(c rune) bool { return c != 0 && c < ' ' && !strings.ContainsRune("\t\r\n\x1A", c) })
	body := afterLeader(start)
	switch {
	case wav.Is(start):
		return WAV
	case len(start) == 0:
		return named
	case bytes.HasPrefix(start, []byte(arrayMark)) && !isText,
		body > 0 && len(bytes.Trim(start[:body-1], "\x00")) == 0 && (startsHeader(start[body:]) || commandLength(start[body:]) > 0):
		return Image
	case isText && startsHex(bytes.TrimLeft(inked, "\x00\r\n ")):
		return HexTape
	case isText && (bytes.HasPrefix(text, make([]byte, 4)) || bytes.Contains(inked, []byte("\r\n\x00"))) && len(paperRecords(text)) > 0,
		named == Image && isText && len(paperRecords(text)) > 0:
		return PaperTape
	case named == WAV || named != Image && !isText:
		return NoTape
	}
	return named
}

func startsHex(text []byte) bool {
	const shortest = 11
	return len(text) >= shortest && text[0] == ':' && len(bytes.Trim(text[1:shortest], "0123456789ABCDEFabcdef")) == 0
}

// Holds reports whether the format can keep a signal's records.
func (f Format) Holds(s Signal) bool {
	switch f {
	case WAV:
		return s <= ZX81
	case Image:
		return s == Sorcerer || s == SlowSorcerer
	}
	return f == PaperTape && s == Paper || f == HexTape && s == Hex
}

// records reads a tape that is not sound.
func (f Format) records(file *io.SectionReader) ([]Record, error) {
	if file.Size() > largestImage {
		return nil, fmt.Errorf("too large for a %v (the limit is %d MB)", f, largestImage>>20)
	}
	tape, err := io.ReadAll(file)
	switch f {
	case Image:
		return imageRecords(tape), err
	case PaperTape:
		return paperRecords(tape), err
	}
	return hexRecords(tape), err
}

// extend writes a copy of a tape that has more records at its end.
func (f Format) extend(to io.WriteSeeker, old *io.SectionReader, records []Record) error {
	var more []byte
	if f == PaperTape && old.Size() > 0 && !endsWithReady(old) {
		more = []byte("\r\nREADY\r\n") // or two programs would read as one
	}
	for _, r := range records {
		switch {
		case !f.Holds(r.Signal):
			return fmt.Errorf("a %v cannot hold a %v record; that needs a %s file", f, r.Signal, r.Signal.extension())
		case f == Image:
			more = append(more, r.Stream()...)
		case f != WAV:
			more = append(more, r.punched()...)
		}
	}
	if f == WAV {
		return extendSound(to, old, records)
	}
	if old.Size()+int64(len(more)) > largestImage {
		return fmt.Errorf("a %v holds at most %d MB, and this one is full", f, largestImage>>20)
	}
	_, err := io.Copy(to, io.MultiReader(old, bytes.NewReader(more)))
	return err
}

func endsWithReady(tape *io.SectionReader) bool {
	end := make([]byte, min(tape.Size(), 8*blankLeader))
	n, _ := tape.ReadAt(end, tape.Size()-int64(len(end))) // the copying will meet any error again
	return bytes.HasSuffix(bytes.TrimRight(withoutParity(end[:n]), "\x00\n"), []byte("READY\r"))
}

func (s Signal) extension() string {
	return [...]string{".wav", ".wav or .tape", ".wav or .tape", ".wav", ".ptp", ".hex"}[s]
}

func extendSound(to io.WriteSeeker, old *io.SectionReader, records []Record) error {
	const lowestRate, sorcererTicks = 8000, 2400
	if old.Size() == 0 {
		old = wav.Blank(wav.Format{Rate: 44100, Channels: 1, Width: 2})
	}
	sound, err := wav.NewReader(old)
	if err != nil {
		return err
	}
	if sound.Frames >= longestHours*3600*int64(sound.Rate) {
		return fmt.Errorf("nothing is added to a recording of %d hours or more; save on another cassette", longestHours)
	}
	for _, r := range records {
		if sound.Rate < lowestRate && (r.Signal != Sorcerer || sound.Rate%sorcererTicks != 0) {
			return fmt.Errorf("its %d samples a second are too few for the %v signal; save on another cassette", sound.Rate, r.Signal)
		}
	}
	return sound.Extend(to, signal.Sample(func(yield func(level, seconds float64) bool) {
		if sound.Frames > 0 && !yield(0, 0.75) { // parts it from a recording that was cut short
			return
		}
		for _, r := range records {
			for level, seconds := range r.Wave {
				if !yield(level, seconds) {
					return
				}
			}
		}
	}, sound.Rate))
}
