package recovery

import (
	"fmt"
	"strings"
	"time"
)

// Copy is a program that was saved aside.
type Copy struct {
	Machine, Name, Workspace string
	// Text is the listing.
	Text  string
	Saved time.Time

	owner owner // set by Abandoned
}

// The header: a line that picks the machine if the file is opened by hand, the details, and a blank line.
const (
	shebang = "#!cathode -m "
	details = "# name %q\n# workspace %q\n# saved %q\n"
)

func (c Copy) encode() string {
	return fmt.Sprintf(shebang+"%s\n"+details+"\n%s", c.Machine, c.Name, c.Workspace, c.Saved.Format(time.RFC3339Nano), c.Text)
}

func decode(file string) (c Copy, ok bool) {
	header, text, _ := strings.Cut(file, "\n\n")
	first, rest, _ := strings.Cut(header, "\n")
	var saved string
	if _, err := fmt.Sscanf(rest+"\n", details, &c.Name, &c.Workspace, &saved); err != nil {
		return Copy{}, false
	}
	c.Text = text
	c.Machine, ok = strings.CutPrefix(first, shebang)
	return c, ok && text != "" && c.Saved.UnmarshalText([]byte(saved)) == nil
}
