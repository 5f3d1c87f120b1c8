package cassette

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"time"
)

// The North Star's tapes are text, as a teletype punched it.
const (
	punchTime   = time.Second / 10 // for a character
	blankLeader = 50
)

// PaperRecord is what LIST punches after NULL has been given a count.
func PaperRecord(lines []string, nulls int) Record {
	r := Record{Signal: Paper, Kind: Program}
	for _, line := range lines {
		r.Data = append(append(r.Data, line+"\r\n"...), make([]byte, nulls)...)
	}
	return r
}

// HexRecord is a tape for the loader of the manual's Appendix 3.
func HexRecord(spans []Span) Record {
	const perLine = 16
	r := Record{Signal: Hex, Kind: Memory}
	for _, span := range spans {
		for line := range slices.Chunk(span.Data, perLine) {
			r.addSpan(Span{span.Address, line})
			span.Address += perLine
		}
	}
	return r
}

func (r *Record) addSpan(s Span) {
	r.Header, r.Data = append(r.Header, byte(s.Address), byte(s.Address>>8), byte(len(s.Data))), append(r.Data, s.Data...)
}

// punched gives the whole tape for a record.
func (r Record) punched() []byte {
	if r.Signal == Paper {
		blank := make([]byte, blankLeader)
		return slices.Concat(blank, r.Data, []byte("READY\r\n"), blank)
	}
	var tape []byte
	for _, span := range r.Spans() {
		tape = fmt.Appendf(tape, ":%02X%04X00%X%02X\r\n", len(span.Data), span.Address, span.Data, -sum(span.Data))
	}
	return append(tape, ":0000000000\r\n"...)
}

func sum(data []byte) (total byte) {
	for _, b := range data {
		total += b
	}
	return total
}

// withoutParity clears the top bits.
func withoutParity(tape []byte) []byte {
	text := make([]byte, len(tape))
	for i, c := range tape {
		text[i] = c & 0x7F
	}
	return text
}

// text gives a paper tape's program as a file would have it.
func (r Record) text() string {
	text := strings.NewReplacer("\x00", "", "\x7F", "", "\r\n", "\n", "\r", "\n").Replace(string(r.Data))
	return strings.Join(strings.FieldsFunc(text, func(c rune) bool { return c == '\n' }), "\n") + "\n"
}

// paperRecords takes READY for the end of a program, and passes over what comes before its first numbered line.
func paperRecords(tape []byte) (records []Record) {
	text := withoutParity(tape)
	start, end := -1, 0
	finish := func() {
		if start >= 0 {
			records = append(records, Record{
				Signal: Paper, Kind: Program, Data: text[start:end],
				Start: time.Duration(start) * punchTime, End: time.Duration(end) * punchTime,
			})
		}
		start = -1
	}
	for at, next := 0, 0; at < len(text); at = next {
		next = at + 1 + bytes.IndexAny(text[at:], "\r\n")
		if next == at {
			next = len(text)
		}
		switch line := bytes.Trim(text[at:next], "\x00\x7F\x1A\r\n "); {
		case string(line) == "READY":
			finish()
		case start < 0 && len(line) > 0 && '0' <= line[0] && line[0] <= '9':
			start, end = next-len(bytes.TrimLeft(text[at:next], "\x00\x7F")), next
		case len(line) > 0 || next == end+1:
			end = next
		}
	}
	finish()
	return records
}

// hexRecords gives a record for all the lines up to each one with a count of zero.
func hexRecords(tape []byte) (records []Record) {
	const colon, fields = 1, 4 // count, address and type
	text := withoutParity(tape)
	r, lines := Record{Signal: Hex, Kind: Memory}, 0
	for at, c := range text {
		if c != ':' {
			continue
		}
		rest := text[at+colon:]
		line, _ := hex.AppendDecode(nil, rest[:min(len(rest), 2*(fields+255+1))]) // as much as is digits
		if len(line) == 0 && len(bytes.TrimLeft(rest[:min(len(rest), 1)], "0123456789")) > 0 {
			continue // the colon of some title
		}
		lines++
		r.End = time.Duration(at) * punchTime
		switch {
		case len(line) > 0 && line[0] == 0:
			records = append(records, r)
			r = Record{Signal: Hex, Kind: Memory, Start: r.End}
		case len(line) == 0 || len(line) <= fields+int(line[0]):
			r.spoil(r.End, "hex line %d is cut short, or has something other than digits", lines)
		case sum(line[fields:][:int(line[0])+1]) == 0:
			r.addSpan(Span{uint16(line[1])<<8 | uint16(line[2]), line[fields:][:line[0]]})
		case sum(line[:fields+int(line[0])+1]) == 0:
			r.spoil(r.End, "hex line %d has Intel's checksum; the North Star's covers only the data", lines)
			r.addSpan(Span{uint16(line[1])<<8 | uint16(line[2]), line[fields:][:line[0]]})
		default:
			r.spoil(r.End, "hex line %d has a wrong checksum", lines)
		}
	}
	if r.Data != nil || r.Flaw != nil {
		r.spoil(time.Duration(len(text))*punchTime, "it is cut short: no line with a count of 00 ends it")
		records = append(records, r)
	}
	return records
}
