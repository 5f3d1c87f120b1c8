package workstation

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"cathode/keymaps"
	"cathode/tape/listing"
	"cathode/tape/workspace"
	"cathode/ui/internal/pace"
)

// Class is what a teacher's workstation looks out on. Its methods are called
// with that workstation's lock held, so no pupil's may ever wait for it.
type Class interface {
	// Pupils gives everyone on the roster but the teachers.
	Pupils() []Pupil
	// HandOut puts a program among the handouts, and tells the pupils.
	HandOut(name string, program []byte) error
}

// Pupil is one of a class. The Workstation is nil if it is switched off.
type Pupil struct {
	Login       string
	Workstation *Workstation
}

// Glance is the workstation's, if there is one.
func (p Pupil) Glance() Glance {
	if p.Workstation == nil {
		return Glance{Doing: "off"}
	}
	return p.Workstation.Glance()
}

// classTab lists the pupils. While it has the keys it has the whole window too.
type classTab struct {
	w *Workstation
	list
	pupils  []Pupil
	glances []Glance
	listed  time.Time
	due     pace.Timer

	// view is a second workstation round the machine of the pupil who is being
	// watched. It shows that at this terminal's size, and never acts on it.
	view    *Workstation
	watched Pupil
}

const listEvery, watchEvery = 500 * time.Millisecond, 100 * time.Millisecond

func (w *Workstation) addClassTab() {
	w.class = &classTab{w: w, due: w.newTimer(w.redraw)}
	w.panel.tabs = slices.Insert(w.panel.tabs, 0, tab(w.class))
	w.panel.open(w.class)
	w.notice = notice{}
}

func (t *classTab) title() string          { return "Class" }
func (t *classTab) key(ev *tcell.EventKey) { t.list.key(ev) }

func (t *classTab) hints() []hint {
	return []hint{{"Enter", "Watch", t.watch}, {"H", "Hand out", t.chooseHandout}}
}

// inFront may be asked of a nil tab.
func (t *classTab) inFront() bool {
	return t != nil && t.w.panel.focused && t.w.panel.tabs[t.w.panel.current] == t
}

func (t *classTab) watching() bool { return t.inFront() && t.view != nil }

// refresh puts those who are on first, and keeps the same pupil chosen.
func (t *classTab) refresh() {
	now := t.w.Wall.Now()
	t.due.Reset(listEvery)
	if now.Sub(t.listed) < listEvery/2 {
		return
	}
	var chosen string
	if t.selected < len(t.pupils) && t.glances[t.selected].Machine != "" {
		chosen = t.pupils[t.selected].Login
	}
	t.pupils, t.glances, t.listed = t.w.options.Class.Pupils(), t.glances[:0], now
	off := func(p Pupil) int { return either(p.Workstation == nil, 1, 0) }
	slices.SortStableFunc(t.pupils, func(a, b Pupil) int { return off(a) - off(b) })
	for i, p := range t.pupils {
		t.glances = append(t.glances, p.Glance())
		if p.Login == chosen {
			t.selected = i
		}
	}
}

// drawInFront is in place of the usual layout.
func (t *classTab) drawInFront(window canvas) {
	w := t.w
	t.refresh()
	if t.view != nil && !slices.Contains(t.pupils, t.watched) {
		t.view = nil
		w.tell(t.watched.Login + " has left.")
	}
	if t.view != nil {
		t.drawWatched(window)
		return
	}
	main, bar := window.split(window.height() - 1)
	bar.from(1).hints(flow(append(t.hints(),
		hint{"Esc", "Your own machine", func() { w.panel.focused = false }},
		hint{w.options.Keymap.Label(keymaps.Quit), "Quit", w.askToQuit}), bar.width()))
	inside, on := main.frame(plainStyle()), 0
	for _, g := range t.glances {
		on += either(g.Doing == "off" || g.Doing == "away", 0, 1)
	}
	main.row(0).inset(1, 0).print(fmt.Sprintf(" Class: %d of %d on ", on, len(t.pupils)), brightStyle())

	note := w.notice
	if note.text == "" && t.selected < len(t.glances) {
		note.text = t.glances[t.selected].LastError // which its column may have cut short
	}
	table, foot := inside.split(inside.height() - 2)
	foot.inset(1, 0).paragraph(note.lines(foot.width()-2, 2), note.style())
	t.draw(table, true)
}

func (t *classTab) draw(c canvas, focused bool) {
	t.refresh()
	if len(t.pupils) == 0 {
		explainEmpty(c, `There are no pupils yet. "cathode class add NAME" adds one.`)
		return
	}
	widths := []int{len("Pupil"), len("running 65535"), len("laser3000"), 10, c.width()}
	for _, p := range t.pupils {
		widths[0] = min(max(widths[0], len(p.Login)), 20)
	}
	if !focused {
		widths[2], widths[3] = 0, 0
	}
	drawRow := func(c canvas, style, last tcell.Style, cells ...string) {
		for i, width := range widths {
			if i == len(widths)-1 {
				style = last
			}
			if width > 0 {
				c.part(1, 0, width+1, 1).print(cells[i], style)
				c = c.from(width + 1)
			}
		}
	}
	head, c := c.split(1)
	drawRow(head, headingStyle(), headingStyle(), "Pupil", "State", "Machine", "Program", "Last error")
	t.list.draw(c, rows{
		count: len(t.pupils), highlight: focused, clicked: func(bool) { t.watch() },
		draw: func(i int, c canvas) {
			g, style, errorStyle := t.glances[i], plainStyle(), quietStyle()
			if t.pupils[i].Workstation == nil {
				style = quietStyle()
			} else if g.Stuck {
				errorStyle = failureStyle()
			}
			drawRow(c, style, errorStyle, t.pupils[i].Login, g.Doing, g.Machine, g.Program, g.LastError)
		},
	})
}

func (t *classTab) chooseHandout() {
	w := t.w
	var items []item
	if len(w.panel.program.current()) > 0 {
		items = append(items, item{label: "The program in your own machine", do: func() {
			w.ask("Hand it out as", w.Machine.Status().Program, func(name string) { t.handOut(name, w.portableListing(), nil) })
		}})
	}
	files, _ := w.options.Workspace.List(workspace.Program) // Open says why, if they cannot be read
	for _, file := range files {
		items = append(items, item{label: workspace.Program.Trim(file.Name()), do: func() {
			program, err := readProgramFile(w.options.Workspace, file.Name())
			t.handOut(file.Name(), program, err)
		}})
	}
	if items == nil {
		w.tell("There is nothing to hand out yet. Press Esc, and type or open a program in your own machine.")
		return
	}
	w.show(&dialog{title: "Hand out to everyone", items: items, searchable: true})
}

// portableListing names even the usual machine, since a pupil may be at another.
func (w *Workstation) portableListing() []byte {
	text := w.Machine.Listing()
	if !strings.HasPrefix(text, "#!") {
		text = "#!cathode -m " + w.Model.Name + "\n" + text
	}
	return []byte(text)
}

func readProgramFile(folder workspace.Folder, name string) ([]byte, error) {
	file, err := folder.Open(name, workspace.Program)
	if err != nil {
		return nil, err
	}
	program, err := io.ReadAll(io.LimitReader(file, listing.MaxSize+1))
	return program, errors.Join(err, file.Close())
}

func (t *classTab) handOut(name string, program []byte, err error) {
	name = workspace.Program.Trim(strings.TrimSpace(name))
	if err == nil {
		err = t.w.options.Class.HandOut(name, program)
	}
	if err != nil {
		t.w.complain("Not handed out: " + workspace.Cause(err).Error())
	} else {
		t.w.tell(name + " has been handed out.")
	}
}

// IsTeachers reports whether the workstation looks out on a class.
func (w *Workstation) IsTeachers() bool { return w.class != nil }
