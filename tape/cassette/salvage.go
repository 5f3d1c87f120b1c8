package cassette

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
)

// A tokenized line is the address of the next, its number, its text and a zero.
const lineHeader = 4

// lineAt gives the tokenized line that starts at an offset, or nil at the program's end or the data's.
func lineAt(data []byte, at int) []byte {
	const longest = 256
	if at+lineHeader >= len(data) || data[at+1] == 0 {
		return nil
	}
	text := bytes.IndexByte(data[at+lineHeader:min(at+lineHeader+longest, len(data))], 0)
	if text < 0 {
		return nil
	}
	return data[at : at+lineHeader+text+1]
}

// originOf gives the address that a tokenized program was saved from, and whether its start looks like one.
func originOf(data []byte) (origin int, isProgram bool) {
	first := lineAt(data, 0)
	if first == nil {
		return 0, false
	}
	origin = word(first) - len(first)
	return origin, origin&0xFF == 1
}

// Image gives a program in its machine's own form. Tokenized ones were saved with a byte too many, which it leaves out.
func (r Record) Image() []byte {
	if r.Signal == ZX81 {
		return r.Data
	}
	return r.Data[:min(max(linesEnd(r.Data), len(r.Data)-1), len(r.Data))]
}

// linesEnd is just past the zero address that ends a tokenized program.
func linesEnd(data []byte) (end int) {
	for line := lineAt(data, 0); line != nil; line = lineAt(data, end) {
		end += len(line)
	}
	return end + 2
}

// Luggage counts the bytes that a program has beside its lines: a ZX81's variables, or machine code after any other's.
func (r Record) Luggage() int {
	const spare = 2
	if _, length, plausible := zx81Bounds(r.Data); r.Signal == ZX81 && plausible {
		return length - 1 - (word(r.Data[7:]) - zx81Origin)
	}
	if extra := len(r.Data) - linesEnd(r.Data); r.Signal != ZX81 && extra > spare {
		return extra
	}
	return 0
}

// Salvage gives a record with no flaw, made of what can be trusted in a damaged one.
// Of a program that is whole lines, although a wrong character in one cannot be told.
func (r Record) Salvage() Record {
	switch {
	case r.Flaw == nil:
	case r.Signal == ZX81:
		r = ZX81Record(append(r.Header, make([]byte, max(1-len(r.Header), 0))...), salvageZX81(r.Data))
	case r.Signal == Laser && r.Kind == Program:
		image := salvageLines(r.Data, 8)
		r = LaserRecord(Program, len(image), append(image, 0))
	case r.IsSorcererFile():
		data, signal := r.Data, r.Signal
		if r.Kind == Program {
			data = append(salvageLines(data, 1), 0)
		}
		r = SorcererFile(r.SorcererHeader(), data)
		r.Signal = signal
	}
	r.Flaw = nil
	return r
}

// salvageLines keeps each line whose length is borne out by the addresses of it and its
// neighbours. Where bits may have been lost, it looks for more at each shift.
func salvageLines(data []byte, shifts int) (image []byte) {
	origin := 0
	found := map[int][]byte{}
	for shift := range shifts {
		data := shifted(data, shift)
		for at := 0; at < len(data); at++ {
			lines := chainAt(data, at)
			switch {
			case shift == 0 && at == 0 && len(lines) > 0:
				origin = word(lines[0]) - len(lines[0])
			case len(lines) < 3:
				continue
			default: // nothing vouches for the first line's own number and text
				at, lines = at+len(lines[0]), lines[1:]
			}
			for _, line := range lines {
				at += len(line)
				if found[word(line[2:])] == nil {
					found[word(line[2:])] = line
				}
			}
			at--
		}
	}
	if origin < 0x100 || origin > 0x4000 {
		origin = applesoftOrigin
	}
	for _, number := range slices.Sorted(maps.Keys(found)) {
		line := found[number]
		image = append(binary.LittleEndian.AppendUint16(image, uint16(origin+len(image)+len(line))), line[2:]...)
	}
	return append(image, 0, 0)
}

// chainAt gives the lines from an offset on that follow one another as they say.
func chainAt(data []byte, at int) (lines [][]byte) {
	var last []byte
	for line := lineAt(data, at); line != nil; line = lineAt(data, at) {
		if last != nil && (word(line)-word(last) != len(line) || word(line[2:]) <= word(last[2:])) {
			return lines[:len(lines)-1] // a hole in the tape may have ended the last one
		}
		lines, last, at = append(lines, line), line, at+len(line)
	}
	return lines
}

// salvageZX81 puts the whole lines of an image into one with a blank screen and no variables.
func salvageZX81(data []byte) []byte {
	const newline, highestLine, firstCommand, rows = 0x76, 9999, 225, 24
	found := map[int][]byte{}
	for shift := range 8 {
		data := shifted(data, shift)
		for at := 0; at+lineHeader < len(data); at++ {
			number, end := int(binary.BigEndian.Uint16(data[at:])), at+lineHeader+word(data[at+2:])
			starts := at > 0 && data[at-1] == newline || at == systemVariables && shift == 0
			if starts && number <= highestLine && data[at+lineHeader] >= firstCommand && end > at+lineHeader+1 &&
				end <= len(data) && data[end-1] == newline && found[number] == nil {
				found[number], at = data[at:end], end-1
			}
		}
	}
	image := make([]byte, systemVariables)
	for _, number := range slices.Sorted(maps.Keys(found)) {
		image = append(image, found[number]...)
	}
	display := zx81Origin + len(image)
	image = append(image, newline)
	image = append(image, strings.Repeat(strings.Repeat("\x00", 32)+"\x76", rows)+"\x80"...)
	end := zx81Origin + len(image)
	for at, value := range map[int]int{ // by address, from D_FILE to CDFLAG
		16396: display, 16398: display + 1, 16400: end - 1, 16404: end, 16410: end, 16412: end, 16415: 16477, 16418: 2,
		16424: 55, 16425: display, 16436: 0xFFFF, 16440: 33<<8 | 0xBC, 16442: 0x40<<8 | rows, 16475: newline << 8,
	} {
		image[at-zx81Origin] |= byte(value)
		image[at-zx81Origin+1] |= byte(value >> 8)
	}
	return image
}
