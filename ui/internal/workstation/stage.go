package workstation

import (
	"image"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
	"github.com/rivo/uniseg"

	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/ui/internal/console"
	"cathode/ui/internal/film"
	"cathode/ui/internal/terminal"
)

// Stage is a workstation that a script works. It starts no goroutine and keeps
// no time: its owner calls Turn and moves the Wall, so every run is the same.
type Stage struct {
	*Workstation
	scenery Scenery
	caption string
	// stale is set when a draw might show something new.
	stale, drawn, ended bool
	window              image.Rectangle // as of the last draw
}

// Scenery says what a Stage shows, and where.
type Scenery struct {
	Screen *terminal.Screen
	// Size is the most of the screen to use, and CaptionRows how many of those rows are kept for captions.
	Size        image.Point
	CaptionRows int
	// Alone shows the machine's screen and nothing round it.
	Alone bool
}

// NewStage is New for a script. Close ends it, and leaves the screen to its owner.
func NewStage(options Options, scenery Scenery) (*Stage, error) {
	w, err := New(options)
	if err != nil {
		return nil, err
	}
	s := &Stage{Workstation: w, scenery: scenery, stale: true}
	w.useScreen(scenery.Screen)
	w.quit = func() { s.ended = true }
	if options.Sound != nil {
		w.Board.Attach(options.Sound)
	}
	s.update()
	return s, nil
}

// Ended reports whether the script has quit the workstation.
func (s *Stage) Ended() bool { return s.ended }

// Touch says that something has happened, such as a timer or a new size, that may show.
func (s *Stage) Touch() { s.stale = true }

// Key presses a key. As with a person, all but the machine's own are followed by a draw.
func (s *Stage) Key(ev *tcell.EventKey) {
	_, isAction := s.options.Keymap.Action(ev)
	forMachine := s.machineHasKeys() && !isAction
	s.handleKey(ev)
	s.stale = true
	if !forMachine {
		s.update()
	}
}

// Click clicks on a cell. The button is left down for the paddles, until Release.
func (s *Stage) Click(at image.Point) {
	s.update()
	s.handleMouse(tview.MouseLeftDown, tcell.NewEventMouse(at.X, at.Y, tcell.ButtonPrimary, 0))
	s.stale = true
}

// Release ends a click.
func (s *Stage) Release(at image.Point) {
	s.update()
	s.handleMouse(tview.MouseLeftUp, tcell.NewEventMouse(at.X, at.Y, tcell.ButtonNone, 0))
	s.stale = true
}

// Paste pastes a text.
func (s *Stage) Paste(text string) {
	s.stale = true
	s.handlePaste(text)
}

// Load is Open without its questions.
func (s *Stage) Load(path string, program *listing.Listing, model models.Model) error {
	s.CatchUp()
	s.stale = true
	return s.load(path, program, model)
}

// Start is what --run does.
func (s *Stage) Start() {
	s.CatchUp()
	s.Machine.Start()
	s.Restarted()
	s.forgetInvitation()
	s.stale = true
}

// SetCaption changes the text under the window.
func (s *Stage) SetCaption(text string) { s.caption, s.stale = text, true }

// CaptionLines breaks a caption for a window, and for the narrowest picture of a screen alone.
func CaptionLines(text string, columns int) []string { return console.Wrap(text, min(columns-2, 72)) }

// update brings the screen up to date, unless the workstation has been left.
func (s *Stage) update() {
	select {
	case <-s.Changed:
		s.stale = true
	default:
	}
	if !s.stale || s.ended {
		return
	}
	s.stale, s.drawn = false, true
	s.screen.Begin()
	s.window = image.Rectangle{Max: s.scenery.Size}.Intersect(image.Rectangle{Max: image.Pt(s.screen.Size())})
	window := canvas{s.Workstation, s.window}
	above, below := window.split(window.height() - s.scenery.CaptionRows)
	if s.scenery.Alone {
		s.drawAlone(above)
	} else {
		s.draw(above.area)
	}
	style := plainStyle()
	if s.caption != "" {
		style = brightStyle().Background(tcell.Color24)
	}
	below.fill(' ', style)
	for y, line := range CaptionLines(s.caption, below.width()) {
		below.row(y).centred(uniseg.StringWidth(line), 1).print(line, style)
	}
}

func (s *Stage) drawAlone(c canvas) {
	s.status, s.frame, s.hotspots = s.Machine.Status(), s.Machine.Frame(), s.hotspots[:0]
	s.noteChanges()
	s.configureDebugger()
	c.fill(' ', s.screen.Style(s.frame.Ink, s.frame.Border, false))
	s.drawGlass(c)
	if _, left := s.flash(); s.frame.CursorShown { // in a picture it flashes too
		s.alarm.Reset(left)
	}
}

// Still draws, and puts the result in a still. If there has been no draw since the last call it does nothing.
func (s *Stage) Still(still *film.Still) (changed bool) {
	s.update()
	if !s.drawn {
		return false
	}
	s.drawn = false
	*still = film.Still{
		Size: s.window.Size(), Cells: still.Cells[:0], CaptionRows: min(s.scenery.CaptionRows, s.window.Dy()),
		Frame: s.frame, Alone: s.scenery.Alone, Glass: s.glass, Housing: s.housing.area,
		Covers: append(still.Covers[:0], s.housing.covers...),
	}
	still.FlashOn, _ = s.flash()
	still.Cursor, still.CursorShown = s.screen.Cursor()
	for y := range still.Size.Y {
		for x := range still.Size.X {
			still.Cells = append(still.Cells, film.NewCell(s.screen.Get(x, y)))
		}
	}
	return true
}

// InFront gives the text that a person would be reading beside the machine's
// screen. That leaves out the panel's listing, which has every word that the
// program has yet to print, unless the panel has their attention.
func (s *Stage) InFront() (notice string, wholeWindow bool) {
	if s.scenery.Alone {
		return "", false
	}
	if !s.notice.invitation {
		notice = strings.TrimSpace(s.notice.text)
	}
	return notice, !s.machineHasKeys() || s.Paused()
}
