package recovery

import (
	"testing"
	"time"
)

// FuzzCopy takes any text for a file, and also for the details of a copy.
func FuzzCopy(f *testing.F) {
	f.Add(Copy{Machine: "zx81", Name: "A\n\n\"", Workspace: "/é", Text: "10 REM\n\n", Drawing: "\x01", Saved: time.Unix(1e9, 5)}.encode())
	f.Fuzz(func(t *testing.T, text string) {
		made := Copy{Machine: "wizard", Name: text, Workspace: text, Text: text + "\n", Drawing: text, Saved: time.Unix(1e9, 0)}
		copies := []Copy{made}
		if found, ok := decode(text); ok {
			copies = append(copies, found)
		}
		for _, c := range copies {
			again, ok := decode(c.encode())
			if !ok || !again.Saved.Equal(c.Saved) || again.Machine != c.Machine || again.Name != c.Name || again.Workspace != c.Workspace || again.Text != c.Text || again.Drawing != c.Drawing {
				t.Errorf("%+v comes back as %+v", c, again)
			}
		}
	})
}
