package workstation

import (
	"fmt"
	"strings"

	"github.com/gdamore/tcell/v2"

	"cathode/tape/cassette"
	"cathode/tape/workspace"
	"cathode/ui/internal/console"
)

// tapeTab is the cassette deck. It puts in only files of the workspace.
type tapeTab struct {
	w *Workstation
	list
}

func (t *tapeTab) title() string          { return "Tape" }
func (t *tapeTab) key(ev *tcell.EventKey) { t.list.key(ev) }
func (t *tapeTab) deck() *cassette.Deck   { return t.w.options.Deck }

func (t *tapeTab) hints() []hint {
	hints := []hint{{"I", "Insert", t.choose}, {"N", "New", t.askName}}
	if t.deck().Loaded() {
		hints = append(hints, hint{"R", "Rewind", t.rewind}, hint{"E", "Eject", t.eject}, hint{"Enter", "Wind here", t.wind})
	}
	return append(hints, hint{"S", either(t.deck().TrueSpeed, "Instant", "True speed"), t.toggleSpeed})
}

func (t *tapeTab) choose() {
	var items []item
	for _, kind := range workspace.Tapes() {
		files, _ := t.w.options.Workspace.List(kind) // one that cannot be read has none
		for _, file := range files {
			it := item{label: file.Name(), do: func() { t.insert(file.Name(), kind) }}
			if info, err := file.Info(); err == nil && t.w.options.Clock == nil {
				it.note = info.ModTime().Format(timeLayout)
			}
			items = append(items, it)
		}
	}
	t.w.show(&dialog{title: "Insert a tape", searchable: true, items: append(items, item{label: "A new tape", do: t.askName})})
}

func (t *tapeTab) askName() {
	usual := workspace.Cassette
	if t.w.Model.Name == cassette.Paper.Machine() {
		usual = ".ptp"
	}
	t.w.ask("Name of the new tape", t.w.options.Workspace.Unused("tape", usual), func(name string) {
		name, kind := strings.TrimSpace(name), usual
		for _, k := range workspace.Tapes() {
			if k.Trim(name) != name {
				kind = k
			}
		}
		t.insert(name, kind)
	})
}

func (t *tapeTab) insert(name string, kind workspace.Kind) {
	file := cassette.In(t.w.options.Workspace, name, kind)
	if err := t.deck().Insert(file); err != nil {
		t.w.complain(file.Name + ": " + err.Error())
		return
	}
	t.selected = 0
	t.w.tell(file.Name + " is in the deck. " + t.advice())
}

// advice says how this machine uses a tape.
func (t *tapeTab) advice() string {
	switch t.w.Model.Name {
	case "sorcerer":
		return "CSAVE NAME adds to it, and CLOAD reads it."
	case "zx81":
		return `SAVE "NAME" adds to it, and LOAD "" reads it.`
	case "wizard":
		return "This machine has no socket for it."
	}
	return "SAVE adds to it, and LOAD reads it."
}

func (t *tapeTab) rewind() {
	t.deck().Refresh()
	t.selected = 0
	t.wind()
}

func (t *tapeTab) wind() { t.deck().Wind(t.selected) }

func (t *tapeTab) eject() {
	t.w.tell(t.deck().Name() + " is out of the deck.")
	t.deck().Eject()
}

func (t *tapeTab) toggleSpeed() {
	deck := t.deck()
	deck.TrueSpeed = !deck.TrueSpeed
	t.w.tell(either(deck.TrueSpeed, "Tapes now play at their true speed, with their sound.", "Tapes now load at once."))
}

func (t *tapeTab) draw(c canvas, focused bool) {
	deck := t.deck()
	if !deck.Loaded() {
		explainEmpty(c, "The deck is empty. In this tab, I inserts a tape from the workspace, and N starts a new one.")
		return
	}
	c = heading(c, deck.Name())
	contents, ready, err := t.scan(c)
	switch {
	case !ready:
	case err != nil:
		explainEmpty(c, "It cannot be read: "+err.Error())
	case len(contents.Records) == 0:
		explainEmpty(c, "There is nothing on it. "+t.advice())
	default:
		t.drawRecords(c, contents, focused)
	}
}

// scan reads a little at each draw, so that a long tape holds nothing up.
func (t *tapeTab) scan(c canvas) (contents cassette.Contents, ready bool, err error) {
	const steps = 80 // some twenty seconds of tape
	for step := 0; ; step++ {
		reached, done := t.deck().Scan()
		contents, err = t.deck().Contents()
		if done {
			return contents, true, err
		}
		if step == steps {
			explainEmpty(c, "Listening: "+cassette.Counter(reached)+" of "+cassette.Counter(contents.Length))
			t.w.redraw()
			return contents, false, nil
		}
	}
}

func (t *tapeTab) drawRecords(c canvas, contents cassette.Contents, focused bool) {
	records := contents.Records
	flaw := func(i int) []string {
		if i == len(records) || records[i].Flaw == nil {
			return nil
		}
		return console.Wrap(fmt.Sprintf("damaged at %.1f s: %s", records[i].Flaw.At.Seconds(), records[i].Flaw.Cause), c.width()-3)
	}
	t.list.draw(c, rows{
		count: len(records) + 1, highlight: focused,
		height: func(i int) int { return 1 + len(flaw(i)) },
		clicked: func(wasSelected bool) {
			t.w.panel.focused = true
			if wasSelected {
				t.wind()
			}
		},
		draw: func(i int, c canvas) {
			row := c.row(0).print(either(i == min(t.deck().Passed(), len(records)), "▶", " "), keyStyle())
			if i == len(records) {
				row.print(fmt.Sprintf("%5s end", cassette.Counter(contents.Length)), quietStyle())
				return
			}
			r := records[i]
			row = row.print(fmt.Sprintf("%5s ", cassette.Counter(r.Start)), quietStyle())
			if name := r.Name(); name != "" {
				row = row.print(name+" ", brightStyle())
			}
			row.print(r.Kind.String(), plainStyle()).print(fmt.Sprintf(" %d bytes, %v", len(r.Data), r.Signal), quietStyle())
			c.part(3, 1, c.width(), c.height()).paragraph(flaw(i), failureStyle())
		},
	})
}
