package workstation

import (
	"context"
	"image"
	"strings"
	"sync/atomic"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"cathode/keymaps"
	"cathode/machine"
	"cathode/tape/listing"
	"cathode/ui/internal/fair"
	"cathode/ui/internal/terminal"
)

// input stands between the terminal and tview. Keys for the machine, and
// BREAK, go straight to it from a goroutine of their own, because tview's
// may be stuck in writing a frame. They never overtake a key that tview has.
type input struct {
	tcell.Screen
	w      *Workstation
	app    *tview.Application
	end    context.CancelCauseFunc
	events chan tcell.Event // for tview; closed with the screen
	typed  chan struct{}    // has a value after a key has gone straight to the machine

	// tview's goroutine takes its turns on the first account while it answers a key, and otherwise on the second.
	answers, animation *fair.Account
	unanswered         atomic.Bool
	answering          bool

	// These are told from real keys by their address. pastedKey follows a paste that tview handles.
	drawKey, stopKey, pastedKey *tcell.EventKey
	drawAsked                   atomic.Bool
	withTview                   atomic.Int32
	pasting                     bool
	pasteToMachine              bool
	pasted                      strings.Builder // for the machine, which gets it whole
}

func newInput(w *Workstation, screen *terminal.Screen, end context.CancelCauseFunc) *input {
	in := &input{
		Screen: screen, w: w, app: tview.NewApplication(), end: end,
		answers: w.options.Gate.Account(fair.Answer), animation: w.options.Gate.Account(fair.Background),
		events: make(chan tcell.Event, 1024), typed: make(chan struct{}, 1),
	}
	in.unanswered.Store(true) // the login
	for _, key := range []**tcell.EventKey{&in.drawKey, &in.stopKey, &in.pastedKey} {
		*key = tcell.NewEventKey(tcell.KeyF64, 0, 0)
	}
	return in
}

// showChanges draws what the machine does at a steady rate, and its answer to a key at once.
func (in *input) showChanges(ctx context.Context) {
	const frameTime = time.Second / 30
	for rest := time.NewTimer(0); ; rest.Reset(frameTime) {
		select {
		case <-rest.C:
		case <-in.typed:
		}
		select {
		case <-ctx.Done():
			return
		case <-in.w.Changed:
		}
		in.askToDraw()
		in.w.locked(in.w.noteChanges) // even if the link is too slow for a draw
	}
}

// Show takes its turn at the gate.
func (in *input) Show() { in.account().Do(in.Screen.Show) }

func (in *input) account() *fair.Account {
	if in.answering {
		return in.answers
	}
	return in.animation
}

// askToDraw never waits. If the queue is full, what fills it will cause a draw.
func (in *input) askToDraw() {
	if in.drawAsked.CompareAndSwap(false, true) && in.PostEvent(in.drawKey) != nil {
		in.drawAsked.Store(false)
	}
}

// stop also works before tview has started, which Application.Stop does not, and in the middle of a paste.
func (in *input) stop() {
	in.app.QueueEvent(tcell.NewEventPaste(false)).QueueEvent(in.stopKey)
}

func (in *input) PollEvent() tcell.Event { return <-in.events }

// pump ends when the screen does.
func (in *input) pump(ctx context.Context) {
	defer close(in.events)
	pass := func(ev tcell.Event) {
		select {
		case in.events <- ev:
		case <-ctx.Done():
		}
	}
	for ev := in.Screen.PollEvent(); ev != nil; ev = in.Screen.PollEvent() {
		if in.taken(ev) {
			continue
		}
		pass(ev)
		if paste, ok := ev.(*tcell.EventPaste); ok && paste.End() {
			in.withTview.Add(1)
			pass(in.pastedKey)
		}
	}
}

func (in *input) taken(event tcell.Event) bool {
	w := in.w
	w.Lock()
	defer w.Unlock()
	if key, _ := event.(*tcell.EventKey); key != in.drawKey && w.options.Overhear != nil {
		w.options.Overhear(event, w.dialog != nil)
	}
	switch ev := event.(type) {
	case *tcell.EventPaste:
		if in.pasting = ev.Start(); in.pasting {
			in.pasteToMachine = w.machineHasKeys() && in.withTview.Load() == 0
		} else if in.pasteToMachine {
			w.pupil.lastKey = w.Wall.Now()
			w.paste(in.pasted.String())
			in.pasted.Reset()
			in.askToDraw()
		}
		return in.pasteToMachine
	case *tcell.EventKey:
		switch action, _ := w.options.Keymap.Action(ev); {
		case ev == in.drawKey:
			return false
		case in.pasting && in.pasteToMachine:
			if in.pasted.Len() <= listing.MaxSize {
				in.pasted.WriteString(PastedText(ev))
			}
			return true
		case in.pasting:
			return false
		case in.withTview.Load() == 0 && w.machineHasKeys() && (action == "" || action == keymaps.Break):
			w.handleKey(ev)
			if w.Paused() {
				in.askToDraw()
			}
			in.unanswered.Store(true)
			signal(in.typed)
			return true
		}
		in.withTview.Add(1)
	}
	return false
}

// PastedText gives what a key stands for between the start and the end of a paste.
func PastedText(ev *tcell.EventKey) string {
	switch ev.Key() {
	case tcell.KeyRune:
		return string(ev.Rune())
	case tcell.KeyEnter:
		return "\n"
	case tcell.KeyTab:
		return "\t"
	}
	return ""
}

// capture takes every key that reaches tview, which then draws.
func (in *input) capture(ev *tcell.EventKey) *tcell.EventKey {
	switch ev {
	case in.drawKey:
	case in.pastedKey:
		in.withTview.Add(-1)
	case in.stopKey:
		in.app.Stop()
	default:
		in.inTurn(func() {
			defer in.withTview.Add(-1)
			in.w.handleKey(ev)
		})
	}
	return nil
}

// inTurn is for a key, a click or a paste that tview has.
func (in *input) inTurn(do func()) {
	in.unanswered.Store(true)
	in.answers.Do(func() { in.w.locked(do) })
}

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (w *Workstation) machineHasKeys() bool { return w.dialog == nil && !w.panel.focused }

func (w *Workstation) handleKey(ev *tcell.EventKey) {
	action, isAction := w.options.Keymap.Action(ev)
	w.pupil.lastKey = w.Wall.Now()
	switch {
	case w.dialog != nil:
		w.dialogKey(ev, action)
	case w.class.watching():
		w.class.watchingKey(ev, action)
	case isAction:
		w.perform(action)
	case w.panel.focused:
		w.panel.key(ev)
	default:
		w.press(w.options.Keymap.MachineKey(ev))
	}
}

func (w *Workstation) press(keys []machine.Key) {
	if w.Paused() {
		w.tell("The program is paused. " + w.options.Keymap.Label(keymaps.Pause) + " goes on, and ^C gives the prompt.")
		return
	}
	for _, key := range keys {
		if key.Code == machine.Return || w.status.Activity == machine.Running || !w.panel.shown {
			w.notice = notice{}
		}
		w.typedBehind = w.typedBehind || w.frame != nil && w.frame.Picture != nil && w.status.Activity != machine.Running
		if !w.status.Typing {
			w.paddles.key(key.Code)
		}
	}
	w.Press(keys...)
}

// root is the one tview primitive, which fills the window.
type root struct {
	*tview.Box
	in *input
}

func (r root) Draw(tcell.Screen) {
	x, y, width, height := r.GetRect()
	in := r.in
	in.answering = in.unanswered.Swap(false)
	in.account().Do(func() {
		in.drawAsked.Store(false)
		in.w.locked(func() { in.w.draw(image.Rect(x, y, x+width, y+height)) })
	})
}

func (r root) PasteHandler() func(string, func(tview.Primitive)) {
	return func(text string, _ func(tview.Primitive)) {
		r.in.inTurn(func() { r.in.w.handlePaste(text) })
	}
}

func (r root) MouseHandler() func(tview.MouseAction, *tcell.EventMouse, func(tview.Primitive)) (bool, tview.Primitive) {
	return func(action tview.MouseAction, ev *tcell.EventMouse, _ func(tview.Primitive)) (needsDraw bool, _ tview.Primitive) {
		r.in.inTurn(func() { needsDraw = r.in.w.handleMouse(action, ev) })
		return needsDraw, nil
	}
}
