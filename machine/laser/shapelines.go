package laser

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cathode/basic/inspect"
	"cathode/machine"
)

// How a program carries its shape table: in DATA lines, with a line that loads them.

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

// shapeLoader reads past the program's own DATA. It then clears, so that the program
// starts as it would have: with no variables, and at its first item. One text serves
// both machines, so it clears with LOMEM:, where they have two names for CLEAR.
func (m *computer) shapeLoader(size int) string {
	at := int(m.word(shapeTable))
	place, condition := strconv.Itoa(at), ""
	if at < m.variant.programBottom { // Applesoft has its program there, so the table goes to the top
		lift := firmwareStart - betweenTexts.to
		taken := fmt.Sprintf("PEEK(%d)<=%d", layout.Program+1, betweenTexts.to>>8)
		place, condition = fmt.Sprintf("%d+%d*(%s)", at, lift, taken), taken+" AND "
		at += lift
	}
	return fmt.Sprintf("FOR I=0 TO 1:READ A$:I=(A$=%q):NEXT:P=%s:FOR I=P TO P+%d:READ B:POKE I,B:NEXT:", shapeMark, place, size-1) +
		fmt.Sprintf("POKE %d,%d:POKE %d,P/256:", shapeTable, at&0xFF, shapeTable+1) +
		fmt.Sprintf("LOMEM:PEEK(%d)+256*PEEK(%d):", layout.Variables, layout.Variables+1) +
		fmt.Sprintf("IF %sPEEK(%d)>=%d THEN HIMEM:%d", condition, layout.Top+1, at>>8, at&^0xFF)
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
