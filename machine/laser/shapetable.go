package laser

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cathode/basic/inspect"
	"cathode/gfx/shapes"
	"cathode/machine"
)

// The shape table, as an editor sees it: where it is kept, and how a program carries it.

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

// shelters are the regions where a table is clear of the screens, best first.
// The Laser has 1K between its text pages that nothing uses. HGR6, which
// reaches the top of memory, moves out of a table's way.
func (m *computer) shelters() []region {
	betweenTexts, belowPictures := region{0xC00, 0x1000}, region{m.variant.programBottom, planeSize}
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

const (
	// shapeMark is the DATA item that the loader looks for. In a remark it marks
	// the lines to replace, however they have been renumbered.
	shapeMark   = "[SHAPES]"
	shapeRemark = "REM " + shapeMark

	bytesPerData  = 16
	usualDataLine = 60000
	lineNumbers   = 64000
)

func (m *computer) EmbedShapes() (machine.ShapeLines, error) {
	_, table, err := m.Shapes()
	switch {
	case err != nil:
		return machine.ShapeLines{}, fmt.Errorf("the table is damaged: %w", err)
	case table == nil:
		return machine.ShapeLines{}, errors.New("there is no shape table")
	case m.Activity == machine.Running:
		return machine.ShapeLines{}, errors.New("the program is running; stop it first")
	}
	var edits [][]byte
	var kept []inspect.Line
	for _, line := range m.Lines() {
		if strings.HasSuffix(line.Text, shapeRemark) {
			edits = append(edits, []byte(strconv.Itoa(line.Number)))
		} else {
			kept = append(kept, line)
		}
	}
	data := dataStatements(table)
	lines, err := numberShapeLines(kept, len(data))
	if err == nil {
		err = m.shelterShapes(table)
	}
	if err != nil {
		return machine.ShapeLines{}, err
	}
	add := func(number int, text string) {
		edits = append(edits, fmt.Appendf(nil, "%d %s:%s", number, text, shapeRemark))
	}
	add(lines.Loader, m.shapeLoader(len(table)))
	for i, text := range data {
		add(lines.FirstData+i, text)
	}
	if m.Merge(edits) != nil {
		return machine.ShapeLines{}, errors.New("there is no room in memory for the DATA lines")
	}
	return lines, nil
}

func dataStatements(table []byte) []string {
	statements := []string{"DATA " + shapeMark}
	for row := range slices.Chunk(table, bytesPerData) {
		items := make([]string, len(row))
		for i, b := range row {
			items[i] = strconv.Itoa(int(b))
		}
		statements = append(statements, "DATA "+strings.Join(items, ","))
	}
	return statements
}

// shapeLoader reads past the program's own DATA. It ends by clearing, so that the
// program starts as it would have: with no variables, and at its first item.
func (m *computer) shapeLoader(size int) string {
	at, clearWord := int(m.word(shapeTable)), "CLEAR"
	if m.variant.laserBASIC {
		clearWord = "CLR"
	}
	text := fmt.Sprintf("FOR I=0 TO 1:READ A$:I=(A$=%q):NEXT:FOR I=%d TO %d:READ B:POKE I,B:NEXT:POKE %d,%d:POKE %d,%d:%s",
		shapeMark, at, at+size-1, shapeTable, at&0xFF, shapeTable+1, at>>8, clearWord)
	if at >= m.variant.programBottom {
		text += fmt.Sprintf(":IF PEEK(%d)+256*PEEK(%d)>%d THEN HIMEM:%[3]d", layout.Top, layout.Top+1, at)
	}
	return text
}

// numberShapeLines finds unused numbers: for the loader before anything that
// runs, and for count lines in a row after all of the program's DATA.
func numberShapeLines(program []inspect.Line, count int) (machine.ShapeLines, error) {
	loader := 0
	for ; loader < len(program) && program[loader].Number == loader; loader++ {
		if !strings.HasPrefix(strings.TrimLeft(program[loader].Text, "0123456789 "), "REM") {
			return machine.ShapeLines{}, fmt.Errorf("the loader needs an unused line number before line %d; renumber the program", loader)
		}
	}
	next := lineNumbers
	for _, line := range slices.Backward(append([]inspect.Line{{Number: loader}}, program[loader:]...)) {
		if first := max(line.Number+1, min(usualDataLine, next-count)); first+count <= next {
			return machine.ShapeLines{Loader: loader, FirstData: first, LastData: first + count - 1}, nil
		}
		next = line.Number
		if strings.Contains(line.Text, "DATA") {
			break
		}
	}
	return machine.ShapeLines{}, fmt.Errorf("the table needs %d unused line numbers in a row after the program's DATA; renumber the program", count)
}
