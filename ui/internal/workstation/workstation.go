// Package workstation is the full-screen front end: a machine's screen, the side panel, menus and dialogs.
//
// Drawing and every handler hold the driver's lock, so they read the machine
// directly and never see it in the middle of a slice. Writing to the terminal
// does not hold it, so a slow link drops frames and slows nothing else.
package workstation

import (
	"context"
	"errors"
	"image"
	"sync"
	"time"

	"github.com/rivo/tview"

	"cathode/basic"
	"cathode/gfx"
	"cathode/keymaps"
	"cathode/machine"
	"cathode/machine/models"
	"cathode/sound"
	"cathode/tape/cassette"
	"cathode/tape/listing"
	"cathode/tape/workspace"
	"cathode/ui/internal/driver"
	"cathode/ui/internal/pace"
	"cathode/ui/internal/printer"
	"cathode/ui/internal/recovery"
	"cathode/ui/internal/terminal"
)

// Options say how a workstation starts.
type Options struct {
	Model models.Model
	// Program, if any, was read from Path. Run starts it, and Watch reads it again when the file changes.
	Program    *listing.Listing
	Path       string
	Run, Watch bool

	Workspace     workspace.Folder
	Speed         pace.Speed
	Seed          uint32
	Clock         *time.Time
	Keymap        *keymaps.Keymap
	TraceOnScreen bool
	// Confined is for a guest on somebody else's computer, who may start no editor and reach nothing but the workspace.
	Confined bool
	// These may be nil.
	Wall     pace.Wall
	Deck     *cassette.Deck
	Sound    sound.Device
	Recovery *recovery.Keeper
	// Notice is shown at the start.
	Notice string
}

// Workstation is one person's machine and everything round it.
type Workstation struct {
	*driver.Driver
	options Options
	printer printer.Printer

	app    *tview.Application
	screen *terminal.Screen
	input  input
	quit   context.CancelFunc

	// As of the last draw.
	status   machine.Status
	frame    *gfx.Frame
	hotspots []hotspot
	glass    image.Rectangle // the cells of the machine's screen or picture

	panel  panel
	dialog *dialog
	notice notice
	failed *failure
	// typedBehind is set once a command has been typed behind a picture, whose answer must be seen.
	typedBehind bool
	zoomed      bool

	paddles     paddles
	safekeep    safekeeping
	alarm       pace.Timer // for the next draw that nothing else would cause
	breakDue    pace.Timer // for the program to have stopped by
	editorEnded time.Time
	watchedAs   fileStamp
}

// New loads the program, so that a bad one is refused before the terminal is touched.
func New(options Options) (*Workstation, error) {
	if options.Wall == nil {
		options.Wall = pace.Host{}
	}
	if options.Deck == nil {
		options.Deck = new(cassette.Deck)
	}
	w := &Workstation{options: options, app: tview.NewApplication()}
	w.printer = printer.Printer{Workspace: options.Workspace, Notify: w.tell}
	w.Driver = driver.New(options.Model, machine.Config{
		Notify: w.notified, Printer: &w.printer, Workspace: options.Workspace, Seed: options.Seed, Clock: options.Clock,
		OriginalKeys: options.Keymap.Original(), Deck: options.Deck,
	}, options.Speed, options.Wall)
	w.Stopped = w.stopped
	w.panel.setUp(w)
	w.paddles.w, w.safekeep.due = w, make(chan struct{}, 1)
	w.paddles.centre()
	w.greet()
	if options.Program != nil {
		w.watchedAs = stampOf(options.Path)
		if err := w.load(options.Path, options.Program, options.Model); err != nil {
			w.Machine.Close()
			return nil, err
		}
		if options.Run {
			w.Machine.Start()
			w.forgetInvitation()
		}
	}
	w.offerRecovery()
	if options.Notice != "" {
		w.complain(options.Notice)
	}
	return w, nil
}

// Run gives the workstation a terminal until the user quits, the terminal goes or the context ends.
func (w *Workstation) Run(ctx context.Context, screen *terminal.Screen) error {
	w.Lock()
	ctx, w.quit = context.WithCancel(ctx)
	w.Unlock()
	w.screen = screen
	for r, fallback := range fallbacks {
		screen.RegisterRuneFallback(r, fallback)
	}
	if w.options.Sound != nil {
		w.Board.Attach(w.options.Sound)
	}
	w.app.SetScreen(w.input.attach(w)).EnableMouse(true).EnablePaste(true)
	w.alarm = w.Wall.AfterFunc(0, w.redraw)
	w.breakDue = w.Wall.AfterFunc(time.Hour, w.explainBreak)
	w.breakDue.Stop()
	defer w.alarm.Stop()
	defer w.breakDue.Stop()
	w.app.SetRoot(root{tview.NewBox(), w}, true).SetInputCapture(w.input.capture)

	var background sync.WaitGroup
	for _, work := range []func(context.Context){w.Driver.Run, w.input.pump, w.showChanges, w.keepSafe, w.watchFile} {
		background.Go(func() {
			defer w.restoreOnPanic()
			work(ctx)
		})
	}
	context.AfterFunc(ctx, w.input.stop)
	err := w.app.Run()
	w.quit()
	screen.Fini()
	background.Wait()

	w.Lock()
	defer w.Unlock()
	defer w.Machine.Close()
	defer w.options.Recovery.Close()
	return errors.Join(err, w.keepCopy()(), w.printer.Flush(), w.Board.Close())
}

// restoreOnPanic leaves the terminal usable, and the trace readable, whatever bug there may be.
func (w *Workstation) restoreOnPanic() {
	if cause := recover(); cause != nil {
		w.screen.Fini()
		panic(cause)
	}
}

func (w *Workstation) showChanges(ctx context.Context) {
	const frameTime = time.Second / 30
	for {
		select {
		case <-ctx.Done():
			return
		case <-w.Changed:
			w.redraw()
			time.Sleep(frameTime)
		}
	}
}

func (w *Workstation) redraw() { w.input.askToDraw() }

func (w *Workstation) stopped(reason basic.Reason) {
	w.breakDue.Stop()
	if reason == basic.Paused {
		w.tell(w.Debugger.Why)
		w.panel.hidden, w.failed = false, nil
	}
	if reason == basic.Ended && w.Machine.Inspector().Here().Line != basic.Direct {
		w.failed = nil // the program has run again
	}
	if err := w.printer.Flush(); err != nil {
		w.complain(err.Error())
	}
}
