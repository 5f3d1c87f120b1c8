// Package workstation is the full-screen front end: a machine's screen, the side panel, menus and dialogs.
//
// Drawing and every handler hold the driver's lock, so they read the machine
// directly and never see it in the middle of a slice. Writing to the terminal
// does not hold it, so a slow link drops frames and slows nothing else.
package workstation

import (
	"image"
	"sync/atomic"
	"time"

	"github.com/gdamore/tcell/v2"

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
	"cathode/ui/internal/fair"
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
	// InClass is for one of a class's. It keeps its program aside even when that
	// is saved, starts with the program that was kept last, and notes its errors.
	InClass bool
	// These may be nil. Class makes it a teacher's.
	Class    Class
	Wall     pace.Wall
	Deck     *cassette.Deck
	Sound    sound.Device
	Recovery *recovery.Keeper
	// Gate is shared with the other workstations of the process.
	Gate *fair.Gate
	// Overhear, unless nil, is told of each event from the terminal, and whether a dialog is open.
	Overhear func(event tcell.Event, inDialog bool)
	// Notice is shown at the start.
	Notice string
}

// Workstation is one person's machine and everything round it.
type Workstation struct {
	*driver.Driver
	options Options
	printer printer.Printer

	// These two are nil while no terminal is attached.
	screen  *terminal.Screen
	input   atomic.Pointer[input]
	quit    func()
	crashed atomic.Pointer[error]

	// As of the last draw.
	status   machine.Status
	frame    *gfx.Frame
	hotspots []hotspot
	glass    image.Rectangle // the cells of the machine's screen or picture
	housing  housing

	panel  panel
	dialog *dialog
	notice notice
	failed *failure
	// typedBehind is set once a command has been typed behind a picture, whose answer must be seen.
	typedBehind bool
	zoomed      bool

	pupil  pupil
	class  *classTab // a teacher's
	viewer *classTab // set if this is only a teacher's view of another workstation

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
	w := &Workstation{options: options, quit: func() {}}
	w.printer = printer.Printer{Workspace: options.Workspace, Notify: w.tell}
	config := machine.Config{
		Notify: w.notified, Printer: &w.printer, Workspace: options.Workspace, Seed: options.Seed, Clock: options.Clock,
		OriginalKeys: options.Keymap.Original(), Deck: options.Deck,
	}
	if options.InClass {
		config.Transcript = &w.pupil.printed
	}
	w.Driver = driver.New(options.Model, config, options.Speed, guardedWall{options.Wall, w})
	w.Stopped, w.Gate = w.stopped, options.Gate
	w.alarm, w.pupil.signDue, w.breakDue = w.newTimer(w.redraw), w.newTimer(w.redraw), w.newTimer(w.explainBreak)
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
	if options.Class != nil {
		w.addClassTab()
	}
	w.offerRecovery()
	if options.Notice != "" {
		w.complain(options.Notice)
	}
	return w, nil
}

// newTimer gives one that is not yet running.
func (w *Workstation) newTimer(f func()) pace.Timer {
	timer := w.Wall.AfterFunc(time.Hour, f)
	timer.Stop()
	return timer
}

func (w *Workstation) stopped(reason basic.Reason) {
	w.breakDue.Stop()
	if reason == basic.Failed {
		w.noteError()
	}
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
