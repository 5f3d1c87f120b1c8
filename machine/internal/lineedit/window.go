package lineedit

// Window is a part of a screen, as cells in reading order.
type Window interface {
	// Shape gives the cells in a row and in all, and the one that the cursor is on.
	Shape() (width, cells, cursor int)
	// Scroll moves the rows up by one.
	Scroll()
	// Show puts a typed character, or a blank, in a cell.
	Show(cell int, c byte)
	MoveCursor(cell int)
}

// Change makes a change to the line, and shows it again in a window whose
// cursor is at the line's. The line may be longer than the window.
func (e *Editor) Change(w Window, change func()) {
	width, cells, cursor := w.Shape()
	start, oldLength := cursor-e.Cursor, len(e.Text)
	change()
	for ; start+len(e.Text) >= cells && start+e.Cursor >= width; start -= width {
		w.Scroll()
	}
	for start+e.Cursor < 0 {
		start += width
	}
	for cell := max(start, 0); cell < min(start+max(len(e.Text), oldLength), cells); cell++ {
		if cell-start < len(e.Text) {
			w.Show(cell, e.Text[cell-start])
		} else {
			w.Show(cell, ' ')
		}
	}
	w.MoveCursor(start + e.Cursor)
}
