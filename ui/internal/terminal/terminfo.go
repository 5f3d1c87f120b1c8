package terminal

import (
	"strings"
	"sync"

	"github.com/gdamore/tcell/v2"
	"github.com/gdamore/tcell/v2/terminfo"
)

// fallbackTerm stands in for an unknown terminal, most of which imitate it.
const fallbackTerm = "xterm-256color"

// builtInTerms holds copies of tcell's entries, because its look-ups modify the originals.
var builtInTerms = sync.OnceValue(func() map[string]terminfo.Terminfo {
	terms := map[string]terminfo.Terminfo{}
	for _, name := range terminfo.TerminfoNames() {
		if entry, err := terminfo.LookupTerminfo(name); err == nil {
			terms[name] = *entry
		}
	}
	return terms
})

// builtInTerm describes a terminal whose name may come from a stranger.
func builtInTerm(name string) (entry terminfo.Terminfo, known bool) {
	if entry, known = builtInTerms()[name]; !known {
		entry = builtInTerms()[fallbackTerm]
	}
	return entry, known
}

// localTerm also tries the system's database, which tcell does by running infocmp.
func localTerm(name string) (entry terminfo.Terminfo, known bool) {
	if entry, known = builtInTerm(name); known {
		return entry, true
	}
	if found, err := tcell.LookupTerminfo(name); err == nil {
		return *found, true
	}
	return entry, false
}

// unpadded removes an entry's delays. tcell sleeps through them, a quarter of a
// second for a VT100 frame, and prints those around line-drawing characters.
func unpadded(entry terminfo.Terminfo) *terminfo.Terminfo {
	entry.PadChar = ""
	entry.EnterAcs, entry.ExitAcs = withoutDelays(entry.EnterAcs), withoutDelays(entry.ExitAcs)
	return &entry
}

// withoutDelays takes out each $<...>.
func withoutDelays(sequence string) string {
	before, rest, _ := strings.Cut(sequence, "$<")
	if _, after, closed := strings.Cut(rest, ">"); closed {
		return before + withoutDelays(after)
	}
	return sequence
}
