package terminal

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
)

// pendingKeys takes the waiting events, and names the keys among them.
func pendingKeys(s *Screen) (names []string) {
	for s.HasPendingEvent() {
		if key, ok := s.PollEvent().(*tcell.EventKey); ok {
			names = append(names, key.Name())
		}
	}
	return names
}

// run starts an application, and returns it with the outcome of its Run.
func run(s *Screen, root tview.Primitive) (*tview.Application, <-chan error) {
	app := tview.NewApplication().SetScreen(s).SetRoot(root, true)
	outcome := make(chan error, 1)
	go func() { outcome <- app.Run() }()
	synctest.Wait()
	return app, outcome
}

func TestStartErrorIsReported(t *testing.T) {
	tty := newFakeTty("")
	tty.startErr = io.ErrClosedPipe
	if _, err := (Remote{Term: "xterm"}).Open(tty); !errors.Is(err, io.ErrClosedPipe) || !tty.closed {
		t.Errorf("error %v, closed %v", err, tty.closed)
	}
}

func TestUnknownTermWorks(t *testing.T) {
	simulate(t, func(t *testing.T) {
		for _, term := range []string{"", "no-such-terminal", "linux-truecolor"} {
			if got := open(t, newFakeTty(withoutSixel), term).Colors(); got < 256 {
				t.Errorf("%q has %d colours", term, got)
			}
		}
	})
}

func TestNoPadding(t *testing.T) {
	simulate(t, func(t *testing.T) {
		for _, term := range []string{"vt100", "vt220"} {
			tty, began := newFakeTty(withoutSixel), time.Now()
			s := open(t, tty, term)
			s.Fill(tcell.RuneHLine, tcell.StyleDefault.Reverse(true))
			s.Show()
			if time.Since(began) > 0 || strings.Contains(tty.written(), "$<") {
				t.Errorf("%s: padding was slept or printed", term)
			}
		}
	}, "LC_ALL", "C")
}

func TestLoneEscArrives(t *testing.T) {
	simulate(t, func(t *testing.T) {
		tty := newFakeTty(withoutSixel)
		s := open(t, tty, "xterm")
		tty.send("\x1b")
		time.Sleep(keyPatience)
		synctest.Wait()
		if got := pendingKeys(s); !slices.Equal(got, []string{"Esc"}) {
			t.Errorf("got %q", got)
		}
	})
}

func TestLateSplitReply(t *testing.T) {
	simulate(t, func(t *testing.T) {
		tty := newFakeTty("")
		s := open(t, tty, "xterm-256color")
		pendingKeys(s)
		if got := s.GraphicsName(); got != "half" {
			t.Errorf("starts with %s", got)
		}
		for _, b := range withSixel {
			time.Sleep(200 * time.Millisecond)
			tty.send(string(b))
		}
		if _, redraws := s.PollEvent().(*tcell.EventResize); !redraws || s.GraphicsName() != "sixel" {
			t.Errorf("redraws %v, in %s", redraws, s.GraphicsName())
		}
		if got := pendingKeys(s); got != nil {
			t.Errorf("the reply became %q", got)
		}
	})
}

func TestCtrlCIsAKeyWithoutAHook(t *testing.T) {
	simulate(t, func(t *testing.T) {
		tty := newFakeTty(withoutSixel)
		s := open(t, tty, "xterm")
		tty.send("\x03\x1b[99;5u")
		if got := pendingKeys(s); !slices.Equal(got, []string{"Ctrl+C", "Ctrl+C"}) {
			t.Errorf("got %q", got)
		}
	})
}

func TestInputIsReadWhileAWriteIsStuck(t *testing.T) {
	simulate(t, func(t *testing.T) {
		tty := newFakeTty(withoutSixel)
		s := open(t, tty, "xterm")
		tty.with(func() { tty.stall = make(chan struct{}) })
		defer close(tty.stall)
		go s.Show()
		synctest.Wait()

		tty.send("a\x03")
		if got := pendingKeys(s); !slices.Equal(got, []string{"Rune[a]", "Ctrl+C"}) {
			t.Errorf("got %q", got)
		}
	})
}

func TestVanishedTerminalEndsTheApplication(t *testing.T) {
	for name, vanish := range map[string]func(*fakeTty){
		"end of input": func(tty *fakeTty) { close(tty.input) },
		"in mid-paste": func(tty *fakeTty) {
			tty.input <- pasteStart + strings.Repeat("a", 10000)
			close(tty.input)
		},
		"empty reads": func(tty *fakeTty) {
			for range maxEmptyReads {
				tty.input <- ""
			}
		},
		"failed write": func(tty *fakeTty) {
			tty.with(func() { tty.writeErr = io.ErrClosedPipe })
			tty.resized()
		},
	} {
		t.Run(name, func(t *testing.T) {
			simulate(t, func(t *testing.T) {
				tty := newFakeTty(withoutSixel)
				s := open(t, tty, "xterm")
				_, outcome := run(s, tview.NewBox().SetBorder(true))
				vanish(tty)
				if err := <-outcome; err == nil || !tty.closed {
					t.Errorf("error %v, closed %v", err, tty.closed)
				}
			})
		})
	}
}

func TestStopIsNotAnError(t *testing.T) {
	simulate(t, func(t *testing.T) {
		tty := newFakeTty(withoutSixel)
		app, outcome := run(open(t, tty, "xterm"), tview.NewBox())
		app.Suspend(func() {})
		synctest.Wait()
		tty.send("a")
		app.Stop()
		if err := <-outcome; err != nil {
			t.Error(err)
		}
	})
}

func TestFiniTakesAReplyOnItsWay(t *testing.T) {
	simulate(t, func(t *testing.T) {
		tty := newFakeTty("")
		s := open(t, tty, "xterm")
		time.AfterFunc(100*time.Millisecond, func() { tty.input <- withSixel })
		s.Fini()
		if !s.link.known().heard {
			t.Error("the reply was left for the shell")
		}
	})
}
