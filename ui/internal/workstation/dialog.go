package workstation

import (
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"cathode/keymaps"
	"cathode/ui/internal/console"
)

// dialog is a box over the window, with some text, a field, a list, or a field that searches the list.
type dialog struct {
	title string
	text  []passage
	items []item
	// searchable adds a field that narrows the items. With answered, the field is for an answer.
	searchable bool
	answered   func(text string)
	// wraps gives each item's note as many rows as it needs.
	wraps bool
	// again is done when the key of the action that opened the dialog is pressed once more.
	opener keymaps.Action
	again  func()

	field     *tview.InputField
	suggested bool // the field's text is, and gives way to what is typed
	list
}

type passage struct {
	text  string
	style tcell.Style
}

// item is a choice. Its note stands in a second column.
type item struct {
	label, note string
	do          func()
	// words are searched as well.
	words string
}

const dialogWidth, tallestDialog = 70, 38

func (w *Workstation) show(d *dialog) {
	w.dialog = d
	if d.searchable || d.answered != nil {
		d.field = tview.NewInputField().SetFieldStyle(brightStyle()).SetPlaceholderStyle(quietStyle())
		d.field.SetChangedFunc(func(string) { d.selected = 0 })
		d.field.Focus(keepFocus)
	}
	if d.searchable {
		d.field.SetPlaceholder("type to search")
	}
	d.count = len(d.items)
}

// ask opens a dialog for one line of text.
func (w *Workstation) ask(title, initial string, done func(answer string)) {
	w.show(&dialog{title: title, answered: done})
	w.dialog.field.SetText(initial)
	w.dialog.suggested = true
}

// matches gives the items that the search leaves, those that start with it first.
func (d *dialog) matches() []item {
	if !d.searchable {
		return d.items
	}
	search := strings.ToLower(strings.TrimSpace(d.field.GetText()))
	var best, good, rest []item
	for _, it := range d.items {
		switch label := strings.ToLower(it.label); {
		case strings.HasPrefix(label, search):
			best = append(best, it)
		case strings.Contains(label, search):
			good = append(good, it)
		case strings.Contains(strings.ToLower(it.note+" "+it.words), search):
			rest = append(rest, it)
		}
	}
	return slices.Concat(best, good, rest)
}

func (w *Workstation) dialogKey(ev *tcell.EventKey, action keymaps.Action) {
	switch d := w.dialog; {
	case action == d.opener && d.again != nil:
		w.dialog = nil
		d.again()
	case ev.Key() == tcell.KeyEscape || action == d.opener && action != "":
		w.dialog = nil
	case action == keymaps.Break || action == keymaps.Quit || action == keymaps.Menu:
		w.dialog = nil
		w.perform(action)
	case ev.Key() == tcell.KeyEnter:
		w.accept()
	case ev.Key() == tcell.KeyTab:
		d.selected = (d.selected + 1) % max(d.count, 1)
	case len(d.items) > 0 && d.list.key(ev):
	case d.field != nil:
		d.startAnswer(ev.Key() == tcell.KeyRune)
		d.field.InputHandler()(ev, keepFocus)
	case ev.Key() == tcell.KeyRune: // the first letter of a choice
		starts := func(it item) bool {
			return strings.HasPrefix(strings.ToLower(it.label), strings.ToLower(string(ev.Rune())))
		}
		if i := slices.IndexFunc(d.items, starts); i >= 0 {
			d.selected = i
		}
	}
}

// startAnswer lets new text take the place of a suggestion, and any other key edit it.
func (d *dialog) startAnswer(withText bool) {
	if d.suggested && withText {
		d.field.SetText("")
	}
	d.suggested = false
}

func (d *dialog) paste(text string) {
	if d.field != nil {
		d.startAnswer(true)
		d.field.PasteHandler()(strings.ReplaceAll(text, "\n", " "), keepFocus)
	}
}

func (w *Workstation) accept() {
	d := w.dialog
	w.dialog = nil
	if d.answered != nil {
		d.answered(d.field.GetText())
	} else if items := d.matches(); d.selected < len(items) && items[d.selected].do != nil {
		items[d.selected].do()
	}
}

func (w *Workstation) drawDialog(window canvas) {
	d := w.dialog
	width, column := min(dialogWidth, window.width()), d.noteColumn()
	var text []passage
	for _, p := range d.text {
		for _, line := range console.Wrap(p.text+"\n", width-4) {
			text = append(text, passage{line, p.style})
		}
	}
	head := len(text)
	if d.field != nil {
		head++
	}
	if head > 0 && len(d.items) > 0 {
		head++
	}
	height := head + 2
	for _, it := range d.items {
		height += len(d.noteRows(it, width-4-column))
	}
	box := window.centred(width, min(height, tallestDialog, window.height()))

	w.screen.HideCursor()
	w.hotspots = w.hotspots[:0]
	w.onClick(window.area, func() { w.dialog = nil })
	w.onClick(box.area, func() {})
	w.housing.covers = append(w.housing.covers, box.area)
	box.fill(' ', plainStyle())
	inside := box.frame(headingStyle()).inset(1, 0)
	box.row(0).inset(1, 0).print(" "+d.title+" ", brightStyle())
	foot := box.row(box.height()-1).rightmost(23).part(0, 0, 21, 1)
	foot.fill(' ', plainStyle())
	foot.from(1).hints([][]hint{{{"Enter", "OK", w.accept}, {"Esc", "Close", func() { w.dialog = nil }}}})

	// The choices keep their rows in a window too small for everything.
	above, below := inside.split(min(head, inside.height()-min(len(d.items), 3)))
	for y, p := range text {
		above.row(y).print(p.text, p.style)
	}
	if field := above.row(len(text)); d.field != nil && !field.area.Empty() {
		d.field.SetRect(field.area.Min.X, field.area.Min.Y, field.width(), 1)
		d.field.Draw(w.screen)
		if d.suggested {
			field.print(d.field.GetText(), plainStyle().Reverse(true))
		}
	}
	d.drawItems(below, column)
	if hidden := d.count - below.height(); hidden > 0 && below.height() > 0 && !d.wraps { // a scroll bar, on the frame
		box.set(box.width()-1, below.area.Min.Y-box.area.Min.Y+d.top*(below.height()-1)/hidden, '█', headingStyle())
	}
}

func (d *dialog) noteColumn() (column int) {
	for _, it := range d.items {
		if it.note != "" {
			column = max(column, len([]rune(it.label))+2)
		}
	}
	return column
}

func (d *dialog) noteRows(it item, width int) []string {
	if d.wraps {
		return console.Wrap(it.note, width)
	}
	return []string{it.note}
}

func (d *dialog) drawItems(c canvas, column int) {
	items := d.matches()
	if len(items) == 0 && d.searchable {
		c.print("nothing matches", quietStyle())
	}
	var height func(int) int
	if d.wraps {
		height = func(i int) int { return len(d.noteRows(items[i], c.width()-column)) }
	}
	d.list.draw(c, rows{
		count: len(items), height: height, highlight: true, clicked: func(bool) { c.w.accept() },
		draw: func(i int, c canvas) {
			rest := c.row(0).print(items[i].label, plainStyle())
			c.from(max(min(column, c.width()*3/4), c.width()-rest.width()+1)).paragraph(d.noteRows(items[i], c.width()-column), quietStyle())
		},
	})
}
