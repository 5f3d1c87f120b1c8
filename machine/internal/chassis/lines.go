package chassis

import (
	"bytes"
	"fmt"
	"slices"

	"cathode/tape/listing"
)

// CutNotice explains what has happened to a line that was too long.
func CutNotice(longest int) string {
	return fmt.Sprintf("the machine keeps only the first %d characters of a line", longest)
}

// EnterLines is Firmware.Replace for a machine that takes a listing as if it
// were typed, and cuts its lines. enter gives the index of a line that it refuses.
func EnterLines(program *listing.Listing, encode func(string) ([]byte, rune), longest int,
	enter func(lines [][]byte) (refused int, err error),
) ([]listing.Problem, error) {
	lines, notes := Encode(program, encode)
	tooLong := func(line []byte) bool { return len(bytes.TrimRight(line, " ")) > longest }
	if i := slices.IndexFunc(lines, tooLong); i >= 0 {
		notes = append(notes, listing.Problem{Row: program.Lines[i].Row, Cause: CutNotice(longest)})
	}
	if refused, err := enter(lines); err != nil {
		return nil, &listing.Problem{Row: program.Lines[refused].Row, Cause: err.Error()}
	}
	return notes, nil
}
