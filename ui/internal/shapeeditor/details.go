package shapeeditor

import (
	"fmt"
	"strconv"

	"cathode/gfx/shapes"
)

// details gives the selected shape's vectors and its bytes, in a number of rows each.
func (e *Editor) details(width, height int) []row {
	var vectors, code []row
	for rest := e.shape(); len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n] == rest[0] {
			n++
		}
		style, text := quiet, rest[0].String()
		if rest[0].Plots() {
			style = plain
		}
		if n > 1 {
			text += strconv.Itoa(n)
		}
		vectors, rest = append(vectors, row{style(text)}), rest[n:]
	}
	if len(e.table) > 0 {
		_, bytes := shapes.Definition(e.memory.data, e.selected)
		for _, b := range bytes {
			code = append(code, row{plain(fmt.Sprintf("%02X", b))})
		}
	}
	return append(latest("Vectors ", vectors, width, height), latest("Bytes   ", code, width, height)...)
}

// latest gives the end of a list, which is where drawing adds to it, beside a title.
func latest(title string, items []row, width, height int) []row {
	width -= len(title)
	items = items[max(len(items)-max(width, 1)*height, 0):] // more than can fit, and few enough to try each start
	lines := flow(items, " ", width)
	for len(lines) > height {
		items = items[1:]
		lines = flow(append([]row{{quiet("..")}}, items...), " ", width)
	}
	rows := make([]row, height)
	for i := range rows {
		rows[i] = row{heading(title)}
		if i < len(lines) {
			rows[i] = append(rows[i], lines[i]...)
		}
		title = fmt.Sprintf("%*s", len(title), "")
	}
	return rows
}

// listBytes shows all of the selected shape, with what each byte does.
func (e *Editor) listBytes() {
	if !e.hasShapes() {
		return
	}
	offset, code := shapes.Definition(e.memory.data, e.selected)
	items := make([]string, len(code))
	for i, b := range code {
		items[i] = fmt.Sprintf("$%04X  $%02X %3d ", int(e.memory.address)+offset+i, b, b)
		for _, v := range shapes.Unpack(b) {
			items[i] += " " + v.String()
		}
	}
	items[len(code)-1] += " end"
	e.host.Choose(fmt.Sprintf("Shape %d: capitals plot", e.selected+1), items, func(int) {})
}
