package shapes

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// Table is a list of shapes, which DRAW numbers from 1.
//
// Its bytes are the number of shapes, one that is unused, an index of each
// shape's distance from the start (low byte first), and the shapes, each ended
// by a zero.
type Table []Shape

// MostBytes is as far as an index can reach.
const MostBytes = 0x10000

const mostShapes = 255

// entry is where the index has a shape, counting from 0.
func entry(i int) int { return 2 + 2*i }

// Encode gives the table's bytes. They draw the same dots and leave the pen in
// the same place, but may have more vectors.
func (t Table) Encode() ([]byte, error) {
	if len(t) > mostShapes {
		return nil, fmt.Errorf("a table holds at most %d shapes", mostShapes)
	}
	data := make([]byte, entry(len(t)))
	data[0] = byte(len(t))
	for i, shape := range t {
		binary.LittleEndian.PutUint16(data[entry(i):], uint16(len(data)))
		data = append(append(data, shape.pack()...), 0)
	}
	if len(data) > MostBytes {
		return nil, fmt.Errorf("a table holds at most %d bytes", MostBytes)
	}
	return data, nil
}

// Decode reads the table that data starts with, or says how it is damaged.
func Decode(data []byte) (Table, error) {
	if _, err := Measure(len(data), func(i int) byte { return data[i] }); err != nil {
		return nil, err
	}
	t := make(Table, data[0])
	for i := range t {
		_, code := Definition(data, i)
		t[i] = Unpack(code...)
	}
	return t, nil
}

// Definition finds a shape, counting from 0, in a table that is not damaged.
// Its code includes the closing zero.
func Definition(data []byte, i int) (offset int, code []byte) {
	offset = int(binary.LittleEndian.Uint16(data[entry(i):]))
	return offset, data[offset:][:bytes.IndexByte(data[offset:], 0)+1]
}

// Extent is how many bytes a table takes.
type Extent struct {
	// Size reaches to the end of the furthest shape. Solid stops at the first
	// gap before a shape, where something else may be kept.
	Size, Solid int
}

// Measure checks a table that lies at the start of size bytes, reading only its own.
func Measure(size int, at func(offset int) byte) (Extent, error) {
	if size < entry(0) {
		return Extent{}, errors.New("it is too short to have an index")
	}
	count := int(at(0))
	indexEnd := entry(count)
	if indexEnd > size {
		return Extent{}, fmt.Errorf("its count of shapes is %d, but the index is cut short", count)
	}
	type span struct{ from, to int }
	spans, total := make([]span, count), 0
	for i := range spans {
		from := int(at(entry(i))) | int(at(entry(i)+1))<<8
		last := from
		for last < size && at(last) != 0 {
			last++
		}
		spans[i] = span{from, last + 1}
		total += last - from
		switch {
		case from < indexEnd:
			return Extent{}, fmt.Errorf("shape %d starts at byte %d, inside the index", i+1, from)
		case from >= size:
			return Extent{}, fmt.Errorf("shape %d starts at byte %d, past the end", i+1, from)
		case last == size:
			return Extent{}, fmt.Errorf("shape %d has no zero byte to end it", i+1)
		case total > MostBytes:
			return Extent{}, fmt.Errorf("its shapes overlap, and come to more than %d bytes", MostBytes)
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return a.from - b.from })
	extent := Extent{indexEnd, indexEnd}
	for _, s := range spans {
		extent.Size = max(extent.Size, s.to)
		if s.from <= extent.Solid {
			extent.Solid = extent.Size
		}
	}
	return extent, nil
}
