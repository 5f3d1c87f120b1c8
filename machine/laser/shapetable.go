package laser

import (
	"errors"
	"fmt"
	"slices"

	"cathode/gfx/shapes"
	"cathode/machine"
)

// The shape table, as an editor sees it, and where it is kept.

var _ machine.ShapeKeeper = (*computer)(nil)

const memoryPage = 0x100

// region is the addresses from one up to another.
type region struct{ from, to int }

func (r region) holds(inner region) bool { return r.from <= inner.from && inner.to <= r.to }

func (m *computer) measureShapes() (address int, extent shapes.Extent, err error) {
	address = int(m.word(shapeTable))
	switch {
	case address >= firmwareStart:
		err = errors.New("it is not in RAM")
	case address > 0:
		extent, err = shapes.Measure(firmwareStart-address, func(i int) byte { return m.Peek(uint16(address + i)) })
	}
	return address, extent, err
}

func (m *computer) Shapes() (address uint16, table []byte, err error) {
	at, extent, err := m.measureShapes()
	for i := range extent.Size {
		table = append(table, m.Peek(uint16(at+i)))
	}
	return uint16(at), table, err
}

// shapeRoom is the memory that is certainly the table's own. A damaged table has none.
func (m *computer) shapeRoom() region {
	at, extent, _ := m.measureShapes()
	return region{at, at + extent.Solid}
}

func (m *computer) SetShapes(table []byte) error {
	old := m.shapeRoom()
	if len(table) > old.to-old.from || old.from < lineBuffer+memoryPage || m.Uses(old.from, old.to) {
		return m.shelterShapes(table)
	}
	m.putShapes(table, old)
	return nil
}

// putShapes leaves zeros in the rest of the room, which is what lets the table grow there again.
func (m *computer) putShapes(table []byte, room region) {
	padded := make([]byte, room.to-room.from)
	copy(padded, table)
	for i, b := range padded {
		bus{m}.Write(uint16(room.from+i), b)
	}
	m.setWord(shapeTable, uint16(room.from))
}

// betweenTexts is the 1K between the Laser's text pages, which nothing uses.
var betweenTexts = region{0xC00, 0x1000}

// shelters are the regions where a table is clear of the screens, best first.
// HGR6, which reaches the top of memory, moves out of a table's way.
func (m *computer) shelters() []region {
	belowPictures := region{m.variant.programBottom, planeSize}
	if !m.variant.laserHardware {
		return []region{{0x6000, firmwareStart}, belowPictures}
	}
	shelters := []region{betweenTexts, {0x8000, firmwareStart}, belowPictures}
	if int(m.word(layout.Program)) <= betweenTexts.to { // a POKE has moved the program down
		return shelters[1:]
	}
	return shelters
}

// shelterShapes puts a table where RUN and HGR leave it alone. It stays at its
// address if it can, and else goes as high in a shelter as there is room.
func (m *computer) shelterShapes(table []byte) error {
	if m.switched {
		return errors.New("the table has to move, and cannot while the memory banks are switched")
	}
	old, top := m.shapeRoom(), int(m.word(layout.Top))
	outsideBASIC := func(at int) bool { return at < m.variant.programBottom || at >= top }
	// Whole pages, since a zero next to someone's machine code may be a part of it.
	roomAt := func(at int) region { return region{at, (at + len(table) + memoryPage - 1) &^ (memoryPage - 1)} }
	vacant := func(room region) bool {
		for at := room.from; at < room.to; at++ {
			b, i := m.mem[at], at-room.from
			ours := old.holds(region{at, at + 1}) || i < len(table) && b == table[i]
			if b != 0 && !ours && outsideBASIC(at) {
				return false
			}
		}
		return true
	}
	var rooms []region
	for _, shelter := range m.shelters() {
		if room := roomAt(old.from); shelter.holds(room) && outsideBASIC(old.from) {
			rooms = slices.Insert(rooms, 0, room)
		}
		for at := (shelter.to - len(table)) &^ (memoryPage - 1); at >= shelter.from; at -= memoryPage {
			rooms = append(rooms, roomAt(at))
		}
	}
	if i := slices.IndexFunc(rooms, vacant); i >= 0 {
		if room := rooms[i]; room.to <= m.variant.programBottom || m.Reserve(room.from, room.to) {
			m.putShapes(table, room)
			return nil
		}
	}
	return fmt.Errorf("there is no room in memory for a table of %d bytes", len(table))
}
