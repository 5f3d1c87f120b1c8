package tomlfile

import (
	"fmt"
	"strings"
)

// Unknown is the cause for a word that is none of the choices. It suggests the
// one that is a slip of the fingers away, or else lists them all.
func Unknown(kind, word string, choices []string) error {
	hint, least := "choose from "+strings.Join(choices, ", "), max(len(word)/3, 1)+1
	for _, choice := range choices {
		if d := distance(strings.ToLower(word), strings.ToLower(choice)); d < least {
			hint, least = fmt.Sprintf("did you mean %q?", choice), d
		}
	}
	return fmt.Errorf("unknown %s %q; %s", kind, word, hint)
}

// distance counts the slips between two words: a letter added, dropped, changed or swapped with the next.
func distance(a, b string) int {
	d := make([][]int, len(a)+1) // between a[:i] and b[:j]
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
