package film

import (
	"io"
	"strings"
	"time"
)

// NewText gives a reel of plain text: each still that reads differently from the last, with a rule between them.
func NewText(out io.Writer) Reel { return &text{out: out} }

type text struct {
	out  io.Writer
	last string
}

func (t *text) Add(still *Still, _ time.Duration) error {
	page, rule := still.Text(), ""
	if page == t.last {
		return nil
	}
	if t.last != "" {
		rule = strings.Repeat("─", 80) + "\n"
	}
	t.last = page
	_, err := io.WriteString(t.out, rule+page)
	return err
}

func (t *text) Finish(time.Duration) error { return nil }
