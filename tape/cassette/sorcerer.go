package cassette

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
)

// A Sorcerer's file is a leader, a header and its check, another leader, and blocks that each have a check.
const (
	leaderZeros, leastZeros = 100, 10
	nameLength              = 5
	headerLength            = 16
	blockLength             = 256

	// fileMark follows the name. With 0 there, the monitor prints nothing and expects no second leader.
	fileMark = 0x55
	// BASICType is the type of the files that CSAVE writes. Its top bit keeps LOG from starting them.
	BASICType = 0xC2
	// SorcererOrigin is where BASIC keeps its program.
	SorcererOrigin = 0x01D5
	arrayMark      = "\xD2\xD2\xD2\xD2"
)

// SorcererHeader is what a file says of itself, beside its length.
type SorcererHeader struct {
	Name           string
	Type           byte
	Address, Entry uint16
}

// SorcererFile is what CSAVE or SA writes, at 1200 baud.
func SorcererFile(h SorcererHeader, data []byte) Record {
	header := append([]byte((h.Name + strings.Repeat(" ", nameLength))[:nameLength]), fileMark, h.Type)
	for _, field := range []uint16{uint16(len(data)), h.Address, h.Entry} {
		header = binary.LittleEndian.AppendUint16(header, field)
	}
	r := Record{Signal: Sorcerer, Header: append(header, 0, 0, 0), Data: data}
	r.Kind = r.SorcererHeader().kind()
	return r
}

// IsSorcererFile tells a file from an array, a command, and any other machine's record.
func (r Record) IsSorcererFile() bool {
	return (r.Signal == Sorcerer || r.Signal == SlowSorcerer) && len(r.Header) == headerLength
}

// SorcererHeader is for a record that IsSorcererFile.
func (r Record) SorcererHeader() SorcererHeader {
	return SorcererHeader{string(r.Header[:nameLength]), r.Header[6], uint16(word(r.Header[9:])), uint16(word(r.Header[11:]))}
}

// Starts reports whether LOG would start the file.
func (h SorcererHeader) Starts() bool { return h.Type&0x80 == 0 }

func (h SorcererHeader) kind() Kind {
	if h.Address == SorcererOrigin && (h.Type == BASICType || h.Entry == 0) {
		return Program
	}
	return Memory
}

// Stream gives every byte that a Sorcerer sends for the record.
func (r Record) Stream() []byte {
	leader := append(make([]byte, leaderZeros), 1)
	switch {
	case r.Kind == Array:
		return append([]byte(arrayMark), r.Data...)
	case r.Kind == Command:
		return appendChecked(leader, append(slices.Clone(r.Data), '\r'))
	case !r.IsSorcererFile():
		return r.Data
	}
	stream := appendChecked(slices.Clone(leader), r.Header)
	if r.Header[nameLength] != 0 {
		stream = append(stream, leader...)
	}
	for block := range slices.Chunk(r.Data, blockLength) {
		stream = appendChecked(stream, block)
	}
	return stream
}

func sorcererCheck(block []byte) (check byte) {
	for _, b := range block {
		check -= b + 1
	}
	return check
}

func appendChecked(to, block []byte) []byte {
	return append(append(to, block...), sorcererCheck(block))
}

// startsChecked reports whether a stream starts with a block of some length and its check.
func startsChecked(stream []byte, length int) bool {
	return length < len(stream) && sorcererCheck(stream[:length]) == stream[length]
}

// afterLeader gives the offset just past the first leader in a stream, or -1.
func afterLeader(stream []byte) int {
	at := bytes.Index(stream, append(make([]byte, leastZeros), 1))
	if at < 0 {
		return -1
	}
	return at + leastZeros + 1
}

// startsHeader allows a wrong check if the second leader is where it should be.
func startsHeader(stream []byte) bool {
	if len(stream) <= headerLength {
		return false
	}
	if startsChecked(stream, headerLength) && commandLength(stream) == 0 {
		return stream[nameLength] == fileMark || stream[0] >= ' '
	}
	second := afterLeader(stream[:min(len(stream), headerLength+leaderZeros+leastZeros)])
	return second > leaderZeros+leastZeros && stream[0] != 0 && commandLength(stream) == 0
}

// commandLength is that of the line, with its RETURN, that a stream starts with. It is 0 if there is none.
func commandLength(stream []byte) int {
	const longest = 250
	length := 1 + slices.IndexFunc(stream[:min(len(stream), longest+1)], func(c byte) bool { return c < ' ' || c > '~' })
	if length < 2 || stream[length-1] != '\r' || !startsChecked(stream, length) {
		return 0
	}
	return length
}
