// Package terminal is everything between a tcell.Tty and a tview.Application.
// It keeps the terminal's replies out of the keys, finds out what the terminal
// can do by asking it, and shows pictures as sixel or as glyphs.
package terminal

import (
	"fmt"
	"image"
	"os"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/gdamore/tcell/v2"
	"github.com/gdamore/tcell/v2/terminfo"
)

// Screen is a tcell.Screen that can also show a picture. Pass it to
// Application.SetScreen. Its own methods belong to the goroutine
// that draws. When the terminal goes away, Application.Run returns an error.
type Screen struct {
	tcell.Screen
	link      *link
	term      string
	disturbed atomic.Bool // what the terminal shows is no longer known
	finish    sync.Once

	draft    draft
	colours  colours
	graphics Graphics
	covered  bool
	glyphs   glyphCache
	wanted   sixelPicture // by the frame being drawn
	shown    sixelPicture

	// These are only for a Remote. The substitutes are nil unless it takes nothing but ASCII.
	largestImage image.Point
	substitutes  map[rune]string
}

// Open takes over the local terminal. Fini gives it back.
func Open() (*Screen, error) {
	tty, err := tcell.NewDevTty()
	if err != nil {
		return nil, fmt.Errorf("opening the terminal: %w", err)
	}
	entry, _ := localTerm(os.Getenv("TERM"))
	return start(tty, entry)
}

func start(tty tcell.Tty, entry terminfo.Terminfo) (*Screen, error) {
	// The locale is the process's. Without this, tcell refuses all but UTF-8 and ASCII.
	tcell.SetEncodingFallback(tcell.EncodingFallbackASCII)

	s := &Screen{term: entry.Name, draft: draft{cursor: noCursor, sentCursor: noCursor}}
	s.link = newLink(tty, s.redraw)
	var err error
	if s.Screen, err = tcell.NewTerminfoScreenFromTtyTerminfo(s.link, unpadded(entry)); err == nil {
		err = s.Screen.Init()
	}
	if err != nil {
		_ = tty.Close()
		return nil, fmt.Errorf("starting the terminal: %w", err)
	}
	s.colours = newColours(s.Colors())
	s.Clear()
	tty.NotifyResize(s.disturb)
	s.link.ask([]byte(askSizes))
	return s, nil
}

// Init does nothing. Open has done its work, because tview drops its error.
func (s *Screen) Init() error { return nil }

// Fini restores the terminal and closes it. It may be called more than once.
func (s *Screen) Fini() {
	s.finish.Do(func() {
		// tcell cannot stop while it has input that nobody takes.
		go func() {
			for s.PollEvent() != nil {
				continue
			}
		}()
		s.link.hush()
		s.link.awaitReplies(replyPatience) // or they would be typed at the shell
		s.link.Tty.NotifyResize(nil)
		_ = s.Suspend() // unlike Fini, this leaves PollEvent working
		s.Screen.Fini()
	})
}

// Resume takes the terminal back after Suspend.
func (s *Screen) Resume() error {
	defer s.disturb()
	clear(s.draft.sent) // tcell has dropped its cells
	return s.Screen.Resume()
}

// Show updates the terminal. A picture stays only if DrawPicture was called since the last Show.
func (s *Screen) Show() {
	wanted := s.wanted
	s.wanted = sixelPicture{}
	disturbed := s.disturbed.Swap(false)
	if disturbed && s.link.known().heard {
		s.link.ask([]byte(askSizes)) // the font may have changed
	}
	s.present(wanted, disturbed)
}

// Sync paints the whole terminal afresh.
func (s *Screen) Sync() { s.present(s.shown, true) }

func (s *Screen) disturb() {
	s.disturbed.Store(true)
	s.redraw()
}

// redraw posts the one event that tview answers by drawing and nothing else.
func (s *Screen) redraw() {
	window := s.window()
	_ = s.PostEvent(tcell.NewEventResize(window.Width, window.Height)) // a full queue brings draws anyway
}

// window returns the terminal's size, or zeros if it has gone. Unlike Size, it never waits for a write.
func (s *Screen) window() tcell.WindowSize {
	window, _ := s.link.WindowSize()
	return window
}

// UTF8 reports whether the terminal takes characters beyond ASCII.
func (s *Screen) UTF8() bool {
	return s.substitutes == nil && strings.HasPrefix(strings.ToUpper(s.CharacterSet()), "UTF")
}
