package terminal

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"
)

// doctorPatience is how long Examine waits for the terminal to answer.
const doctorPatience = 2 * time.Second

// Report is what Examine found. Without a terminal only Term, Tmux and Advice are set.
type Report struct {
	Terminal      bool // there is one
	Term          string
	Tmux          bool
	Columns, Rows int
	Colours       int // 0, 8, 16, 88, 256 or 1<<24
	UTF8          bool
	Sixel         bool
	Cell          image.Point // in pixels; zero if unknown
	Graphics      string      // the mode that Auto comes to
	Advice        []string    // what to try, a sentence or two each
}

// Examine asks the local terminal what it can do, and leaves the screen as it is.
func Examine() Report {
	tty, err := tcell.NewDevTty()
	if err != nil {
		tty = nil
	}
	return examine(tty)
}

func examine(tty tcell.Tty) Report {
	term := os.Getenv("TERM")
	r := Report{Term: term, Tmux: os.Getenv("TMUX") != "" || strings.HasPrefix(term, "tmux")}
	if tty == nil {
		r.Advice = []string{"There is no terminal, so only the headless commands work. Over SSH, use ssh -t."}
		return r
	}
	entry, known := localTerm(term)
	s, err := start(questionsOnly{tty}, entry)
	if err != nil {
		r.Advice = []string{fmt.Sprintf("The terminal cannot be used (%v).", err)}
		return r
	}
	defer s.Fini()
	s.link.awaitReplies(doctorPatience)

	answers := s.link.known()
	r.Terminal, r.Sixel = true, answers.sixel
	r.Columns, r.Rows = s.Size()
	r.Colours, r.UTF8, r.Graphics = s.Colors(), s.UTF8(), s.GraphicsName()
	if cell, measured := answers.cellSize(s.window()); measured {
		r.Cell = cell
	}
	r.Advice = r.advise(known, answers.heard)
	return r
}

func (r Report) advise(knownTerm, heard bool) (advice []string) {
	add := func(applies bool, text string) {
		if applies {
			advice = append(advice, text)
		}
	}
	noColour := os.Getenv("NO_COLOR") != ""
	add(!knownTerm, fmt.Sprintf("TERM=%q is unknown, so %s is assumed.", r.Term, fallbackTerm))
	add(r.Columns < 80 || r.Rows < 24, "The window is small. Make it at least 80x24.")
	add(noColour, "NO_COLOR is set, so pictures are drawn by shape alone. Unset it for colour.")
	add(!noColour && r.Colours < 256, "With so few colours some look alike. If the terminal has more, try TERM="+fallbackTerm+".")
	add(!r.UTF8, "The locale is not UTF-8, so glyphs are plain ASCII. Try LC_ALL=C.UTF-8.")
	add(!heard, "The terminal did not answer. If you know that it has sixel, try --graphics sixel.")
	add(heard && !r.Sixel && r.Tmux, "This tmux does not pass sixel on. For sharp pictures, run outside it.")
	add(heard && !r.Sixel && !r.Tmux, "For sharp pictures use a terminal with sixel, such as xterm -ti vt340.")
	add(r.Sixel && r.Tmux, "tmux may offer sixel that the terminal around it lacks. If pictures are missing, try --graphics half.")
	add(r.Sixel && r.Cell == image.Point{}, "The terminal has sixel but does not give the size of a cell. Try --graphics sixel.")
	add(!r.Sixel && r.UTF8, "For finer lines try --graphics quadrant, sextant or braille, if your font has them.")
	return advice
}

// questionsOnly lets a Screen ask a terminal about itself while drawing nothing on it.
type questionsOnly struct{ tcell.Tty }

func (q questionsOnly) Write(p []byte) (int, error) {
	if bytes.HasSuffix(p, []byte(askAttributes)) {
		return q.Tty.Write(p)
	}
	return len(p), nil
}
