package workstation

import (
	"fmt"
	"time"

	"github.com/gdamore/tcell/v2"
)

// profileTab shows where the last run's emulated time went.
type profileTab struct {
	w *Workstation
	list
}

func (t *profileTab) title() string          { return "Profile" }
func (t *profileTab) key(ev *tcell.EventKey) { t.list.key(ev) }
func (t *profileTab) hints() []hint          { return nil }

func (t *profileTab) draw(c canvas, focused bool) {
	profile, lines := &t.w.Debugger.Profile, t.w.panel.program.current()
	if profile.Total <= 0 {
		explainEmpty(c, "RUN the program with this tab open, to see how often each line runs and its share of the time.")
		return
	}
	c = heading(c, fmt.Sprintf("   Runs  Time, of %v", profile.Total.Round(time.Millisecond)))
	t.list.draw(c, rows{
		count: len(lines), highlight: focused, clicked: func(bool) { t.w.panel.focused = true },
		draw: func(i int, c canvas) {
			usage, style := profile.Of(lines[i].Number), quietStyle()
			share := 100 * float64(usage.Time) / float64(profile.Total)
			switch {
			case share >= 20:
				style = keyStyle()
			case usage.Time > 0:
				style = plainStyle()
			}
			c.print(fmt.Sprintf("%8d %4.0f%%  %s", usage.Runs, share, lines[i].Text), style)
		},
	})
}
