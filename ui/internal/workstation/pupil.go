package workstation

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"cathode/basic"
	"cathode/keymaps"
	"cathode/machine"
	"cathode/tape/workspace"
	"cathode/ui/internal/crash"
	"cathode/ui/internal/pace"
)

// What a teacher can learn from a pupil's workstation, and do to it. The exported methods take the lock.

// pupil is a workstation's side of that.
type pupil struct {
	lastKey   time.Time
	printed   lastLine
	lastError string
	failedAt  time.Time

	handout                    string // the newest
	handoutUntil, watchedUntil time.Time
	signDue                    pace.Timer
}

const (
	typingLasts       = 10 * time.Second
	watchedSignLasts  = 3 * time.Second
	handoutSignLasts  = 20 * time.Second
	longestOwnMessage = 80
)

// lastLine is a transcript that keeps the last line with anything on it.
type lastLine struct {
	text  []byte
	ended bool
}

func (l *lastLine) WriteByte(c byte) error {
	switch {
	case c == '\n':
		l.ended = true
	case l.ended:
		l.text, l.ended = append(l.text[:0], c), false
	case len(l.text) < longestOwnMessage:
		l.text = append(l.text, c)
	}
	return nil
}

// noteError follows the machine's own message, and the notice that explains it.
func (w *Workstation) noteError() {
	p := &w.pupil
	p.lastError, p.failedAt = strings.TrimSpace(strings.ToValidUTF8(string(p.printed.text), "")), w.Wall.Now()
	if w.notice.failure {
		p.lastError += " (" + w.notice.text + ")"
	}
}

// Glance is the state of a workstation, in a few words.
type Glance struct {
	Doing, Machine, Program string
	// LastError starts with how long ago it was.
	LastError string
	// Stuck is set if that was the last thing that the program did.
	Stuck bool
}

// Glance says what the pupil is doing.
func (w *Workstation) Glance() (g Glance) {
	w.Lock()
	defer w.Unlock()
	status, p, now := w.Machine.Status(), &w.pupil, w.Wall.Now()
	g = Glance{Machine: w.Model.Name, Program: programTitle(status), Stuck: w.failed != nil && w.failed.revision == status.Revision}
	if p.lastError != "" {
		g.LastError = roughly(now.Sub(p.failedAt)) + " ago: " + p.lastError
	}
	switch quiet := now.Sub(p.lastKey); {
	case w.input.Load() == nil:
		g.Doing = "away"
	case w.Paused():
		g.Doing = "paused"
	case status.Activity == machine.Running && status.Line != basic.Direct:
		g.Doing = "running " + itoa(status.Line)
	case status.Activity == machine.Running:
		g.Doing = "running"
	case quiet < typingLasts:
		g.Doing = "typing"
	case p.lastKey.IsZero():
		g.Doing = "ready"
	default:
		g.Doing = "idle " + roughly(quiet)
	}
	return g
}

func roughly(d time.Duration) string {
	if d < time.Minute {
		return fmt.Sprintf("%d s", d/time.Second)
	}
	return fmt.Sprintf("%d min", d/time.Minute)
}

// ScreenText gives the text on the machine's screen, and shows the pupil that it has been seen.
func (w *Workstation) ScreenText() (text string) {
	w.beWatched(func() { text = w.Machine.Frame().Text() })
	return text
}

// beWatched keeps the sign up for a little after each look, so that no watcher can forget to take it down.
func (w *Workstation) beWatched(look func()) {
	w.Lock()
	defer w.Unlock()
	now := w.Wall.Now()
	if !now.Before(w.pupil.watchedUntil) {
		w.redraw()
	}
	w.pupil.watchedUntil = now.Add(watchedSignLasts)
	_ = crash.Catch(look) // a broken machine is for its own workstation to report
}

// Tell shows a notice.
func (w *Workstation) Tell(text string) {
	w.locked(func() { w.tell(text) })
	w.redraw()
}

// Offer tells of a new handout. It opens no dialog, which would take the keys that are being typed.
func (w *Workstation) Offer(handout string) {
	w.locked(func() { w.pupil.handout, w.pupil.handoutUntil = handout, w.Wall.Now().Add(handoutSignLasts) })
	w.Tell(fmt.Sprintf("Your teacher has handed out %s. %s opens it.", workspace.Program.Trim(handout), w.openKey()))
}

func (w *Workstation) openKey() string {
	return cmp.Or(w.options.Keymap.Label(keymaps.Open), "Open, in the menu,")
}

// handoutItems are the newest handout, and those that the pupil's own files hide.
func (w *Workstation) handoutItems() (items []item) {
	handouts := workspace.At(w.options.Workspace.Handouts)
	files, _ := handouts.List(workspace.Program) // there need not be any
	for _, file := range files {
		name := file.Name()
		it := item{label: workspace.Program.Trim(name), note: "from your teacher", do: func() { w.open(handouts, name) }}
		if strings.EqualFold(name, w.pupil.handout) {
			items = append([]item{it}, items...)
		} else if own, err := workspace.At(w.options.Workspace.Path).Open(name, workspace.Program); err == nil {
			own.Close()
			items = append(items, it)
		}
	}
	w.pupil.handoutUntil = time.Time{}
	return items
}

// signText is empty unless there is a sign to show.
func (w *Workstation) signText() string {
	if w.viewer != nil {
		return w.viewer.signText()
	}
	p, now := &w.pupil, w.Wall.Now()
	text, until := " Teacher is watching ", p.watchedUntil
	if !now.Before(until) {
		text, until = " New handout: "+w.openKey()+" ", p.handoutUntil
	}
	if !now.Before(until) {
		return ""
	}
	p.signDue.Reset(until.Sub(now))
	return text
}
