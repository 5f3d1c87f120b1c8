package workstation

import (
	"strings"

	"github.com/gdamore/tcell/v2"

	"cathode/basic/inspect"
	"cathode/keymaps"
	"cathode/machine"
)

// variablesTab lists the variables, and the elements of the arrays that have been opened.
type variablesTab struct {
	w *Workstation
	list
	open map[string]bool

	// seen is what the last draw showed, and changed those that differed when any last did.
	seen    map[placeKey]inspect.Value
	changed map[placeKey]bool
}

type placeKey struct {
	key   string
	index int
}

// whole is the Index of the row for an array itself.
const whole = -1

func (t *variablesTab) title() string          { return "Variables" }
func (t *variablesTab) key(ev *tcell.EventKey) { t.list.key(ev) }

// places gives the number of rows, and a way to find each.
func (t *variablesTab) places() (count int, at func(row int) inspect.Place) {
	variables := t.w.Machine.Inspector().Variables()
	rowsOf := func(v *inspect.Variable) int {
		if t.open[v.Key] {
			return 1 + v.Length()
		}
		return 1
	}
	for i := range variables {
		count += rowsOf(&variables[i])
	}
	return count, func(row int) inspect.Place {
		v := 0
		for ; row >= rowsOf(&variables[v]); v++ {
			row -= rowsOf(&variables[v])
		}
		if len(variables[v].Counts) > 0 {
			row += whole
		}
		return inspect.Place{Variable: &variables[v], Index: row}
	}
}

func (t *variablesTab) hints() []hint {
	count, at := t.places()
	if count == 0 {
		return nil
	}
	place := at(min(t.selected, count-1))
	if place.Index == whole {
		label := either(t.open[place.Key], "Close", "Open")
		return []hint{{"Enter", label, func() { t.open[place.Key] = !t.open[place.Key] }}}
	}
	return []hint{{"Enter", "Change", func() { t.change(place) }}, {"W", "Watch", func() { t.watch(place) }}}
}

func (t *variablesTab) watch(place inspect.Place) {
	t.w.Debugger.ToggleWatch(place)
	t.w.tell("")
	if t.w.Debugger.Watching(place) {
		t.w.tell("The program will pause when " + place.String() + " changes.")
	}
}

func (t *variablesTab) change(place inspect.Place) {
	w := t.w
	if w.status.Activity == machine.Running && !w.Paused() {
		w.tell("Pause the program first, with " + w.options.Keymap.Label(keymaps.Pause) + ".")
		return
	}
	value, _ := w.Machine.Inspector().Value(place)
	text := value.Text
	if value.Format != nil {
		text = value.String()
	}
	w.ask("New value of "+place.String(), text, func(answer string) {
		if answer == text { // printing may have rounded it
			return
		}
		if err := w.Debugger.Assign(place, answer); err != nil {
			w.complain(place.String() + " is unchanged: " + err.Error())
		}
	})
}

func (t *variablesTab) draw(c canvas, focused bool) {
	count, at := t.places()
	if count == 0 {
		explainEmpty(c, "Variables appear here as they are set. Try A=6*7.")
		return
	}
	t.drawRows(c, &t.list, at, rows{count: count, highlight: focused, clicked: func(wasSelected bool) {
		if hints := t.hints(); wasSelected && t.w.panel.focused && len(hints) > 0 {
			hints[0].do()
		}
		t.w.panel.focused = true
	}})
}

// drawSummary is the part under the program, in two columns if they do not fit in one.
func (t *variablesTab) drawSummary(c canvas) {
	variables := t.w.Machine.Inspector().Variables()
	t.w.onClick(c.area, func() { t.w.panel.open(t) })
	columns := 1
	if len(variables) > c.height() && c.width() > narrowestPanel {
		columns = 2
	}
	seen := map[placeKey]inspect.Value{}
	for i := range min(len(variables), columns*c.height()) {
		x, y, width := i/c.height(), i%c.height(), c.width()/columns
		place := inspect.Place{Variable: &variables[i]}
		if len(place.Counts) > 0 {
			place.Index = whole
		}
		t.drawPlace(c.part(x*width, y, (x+1)*width, y+1), place, seen)
	}
	t.remember(seen)
}

func (t *variablesTab) drawRows(c canvas, l *list, at func(int) inspect.Place, r rows) {
	seen := map[placeKey]inspect.Value{}
	r.draw = func(i int, c canvas) { t.drawPlace(c, at(i), seen) }
	l.draw(c, r)
	t.remember(seen)
}

// remember has the next draw mark what this one found changed, and nothing older.
func (t *variablesTab) remember(seen map[placeKey]inspect.Value) {
	changed := map[placeKey]bool{}
	for key, value := range seen {
		if old, known := t.seen[key]; known && old != value || !known && len(seen) > len(t.seen) && key.index == 0 {
			changed[key] = true
		}
	}
	t.seen = seen
	if len(changed) > 0 {
		t.changed = changed
		t.w.redraw()
	}
}

func (t *variablesTab) drawPlace(c canvas, place inspect.Place, seen map[placeKey]inspect.Value) {
	row := c.from(1)
	if place.Index == whole {
		c.set(0, 0, either(t.open[place.Key], '▾', '▸'), keyStyle())
		row = row.print(inspect.Place{Variable: place.Variable, Index: place.Length() - 1}.String(), headingStyle()).print(" array", quietStyle())
	} else {
		if t.w.Debugger.Watching(place) {
			c.set(0, 0, '●', failureStyle())
		}
		key, style := placeKey{place.Key, place.Index}, plainStyle()
		seen[key], _ = t.w.Machine.Inspector().Value(place)
		if t.changed[key] {
			style = keyStyle().Bold(true)
		}
		if len(place.Counts) > 0 {
			row = row.from(1)
		}
		name := place.String()
		row = row.print(name, headingStyle()).from(max(4-len(name), 0)+1).print(seen[key].String(), style)
	}
	if others := place.Spellings[1:]; len(others) > 0 && (place.Index == whole || len(place.Counts) == 0) {
		row.print("  same as "+strings.Join(others, ", "), failureStyle())
	}
}
