package workstation

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/rivo/tview"

	"cathode/ui/internal/crash"
	"cathode/ui/internal/pace"
	"cathode/ui/internal/terminal"
)

// A workstation outlives its terminal. While it has none it has no goroutines, and its machine stands still.

// ErrQuit is how Attach ends when the user has asked to quit.
var ErrQuit = errors.New("the user has quit")

// Run gives the workstation a terminal for the whole of its life, which ends
// when the user quits, the terminal goes or the context ends.
func (w *Workstation) Run(ctx context.Context, screen *terminal.Screen) error {
	if w.options.Sound != nil {
		w.Board.Attach(w.options.Sound)
	}
	err := w.Attach(ctx, screen)
	if errors.Is(err, ErrQuit) || errors.Is(err, context.Cause(ctx)) {
		err = nil
	}
	if err = errors.Join(err, w.Close()); crash.In(err) {
		panic(err) // now that the work is safe, and the trace can be read
	}
	return err
}

// Attach runs the workstation on a terminal, which it then finishes, and gives the
// reason: ErrQuit, the context's cause, the terminal's error or a *crash.Error.
// After any but the last it may be called again.
func (w *Workstation) Attach(ctx context.Context, screen *terminal.Screen) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	in := newInput(w, screen, end)
	w.locked(func() {
		w.useScreen(screen)
		w.quit = func() { end(ErrQuit) }
		w.input.Store(in)
	})
	in.app.SetScreen(in).EnableMouse(true).EnablePaste(true)
	in.app.SetRoot(root{tview.NewBox(), in}, true).SetInputCapture(in.capture)

	var background sync.WaitGroup
	for _, work := range []func(context.Context){w.Driver.Run, in.pump, in.showChanges, w.keepSafe, w.watchFile} {
		background.Go(func() { w.guard(func() { work(ctx) }) })
	}
	keepRunning := context.AfterFunc(ctx, in.stop)
	w.guard(func() { end(in.app.Run()) })
	keepRunning()
	in.app.Stop() // which a panic has not done
	screen.Fini()
	background.Wait()

	w.input.Store(nil)
	w.guard(func() {
		w.locked(func() {
			w.screen = nil // it is most of a workstation's memory
			w.CatchUp()
			if w.class != nil {
				w.class.stopWatching()
			}
		})
		w.keepNow()
	})
	if err := w.crashed.Load(); err != nil {
		return *err
	}
	return context.Cause(ctx)
}

// Close keeps unsaved work aside and switches the machine off. No terminal may be attached.
func (w *Workstation) Close() (err error) {
	w.Lock()
	defer w.Unlock()
	defer w.options.Recovery.Close()
	w.alarm.Stop()
	w.breakDue.Stop()
	crashed := crash.Catch(func() {
		defer w.options.Deck.Close()
		defer func() { err = errors.Join(err, w.switchOff()) }()
		err = errors.Join(w.keepCopy()(), w.printer.Flush(), w.Board.Close())
	})
	return errors.Join(err, crashed)
}

// switchOff closes the files that a program has left open. Whatever the machine says then is a failure to.
func (w *Workstation) switchOff() error {
	w.notice = notice{}
	w.Machine.Close()
	if w.notice.text != "" {
		return errors.New(w.notice.text)
	}
	return nil
}

// useScreen says where draw is to draw.
func (w *Workstation) useScreen(screen *terminal.Screen) {
	w.screen = screen
	withoutUTF8 := map[rune]string{
		'▶': ">", '●': "*", '◆': "?", '✗': "!", '♪': "~", '▸': "+", '▾': "-", '‹': "<", '›': ">", '…': "~", '·': "-", '█': "#",
	}
	for r, fallback := range withoutUTF8 {
		screen.RegisterRuneFallback(r, fallback)
	}
}

func (w *Workstation) locked(do func()) {
	w.Lock()
	defer w.Unlock()
	do()
}

// redraw never waits, and needs neither the lock nor a terminal.
func (w *Workstation) redraw() {
	if in := w.input.Load(); in != nil {
		in.askToDraw()
	}
}

// guard has a panic end Attach, and not the process.
func (w *Workstation) guard(work func()) {
	if err := crash.Catch(work); err != nil {
		w.crashed.CompareAndSwap(nil, &err)
		if in := w.input.Load(); in != nil {
			in.end(err)
		}
	}
}

// guardedWall guards what timers do.
type guardedWall struct {
	pace.Wall
	w *Workstation
}

func (g guardedWall) AfterFunc(d time.Duration, f func()) pace.Timer {
	return g.Wall.AfterFunc(d, func() { g.w.guard(f) })
}
