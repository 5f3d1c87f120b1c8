package renumber_test

import (
	"bytes"
	"strings"
	"testing"
	"unicode"

	"cathode/basic/ascii"
	"cathode/machine/models"
	"cathode/tape/listing"
	"cathode/ui/internal/renumber"
)

// Only digits may change, and a second renumbering has nothing left to do.
func FuzzRenumber(f *testing.F) {
	for _, seed := range []string{
		"TITLE\r\n1 IF A THEN 2 ELSE 3\r\n]2 on x gosub 1, 3:LIST 1-\r\n  :DEL 1,2:goto\r\n3 REM GOTO 1 “é…”",
		"1 FOR I=1 TO 2\\EXIT 02\\NEXT\n2 ERRSET 1,A,B\\RESTORE 2",
		"1 GOTO VAL \"2\"\n3 GOSUB \\\n1\n4 RUN 9",
		"1 GOTO ²\n2 PRINT \"é\"",
		"1² PRINT\n3 GOTO 12",
		"1 STOP\n2\\\n2 STOP",
		"1\x00\n 1,",
		"1 *A:IF ERL=2 THEN RESUME *A\n2 ON ERROR GOTO 1",
	} {
		for model := range models.All() {
			f.Add(uint8(model), seed, uint16(100), uint8(5))
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, text string, start uint16, step uint8) {
		model, options := models.All()[int(which)%len(models.All())], renumber.Usual()
		options.Start, options.Step = int(start), int(step)
		program, err := listing.Read(strings.NewReader(text))
		if err != nil {
			return
		}
		once, err := renumber.File(model, program, options)
		if err != nil {
			return
		}
		// The ZX81's constants, such as PI, become digits too.
		if program.Image == nil && model.Name != "zx81" && withoutNumbers(once.File) != withoutNumbers([]byte(text)) {
			t.Fatalf("%q", once.File)
		}
		if program, err = listing.Read(bytes.NewReader(once.File)); err != nil {
			if once.File[0] >= ' ' { // an image need not look like one without its file's name
				t.Fatalf("%q: %v", once.File, err)
			}
			return
		}
		if twice, err := renumber.File(model, program, options); err == nil && twice.Changed {
			t.Fatalf("%q, and then %q", once.File, twice.File)
		}
	})
}

// withoutNumbers also drops what may stand in one: blanks, invisible characters, those like ² that are read
// as digits, and a tape's filler where the number is folded.
func withoutNumbers(file []byte) string {
	var text strings.Builder
	for row := range strings.SplitSeq(listing.Decode(file), "\n") {
		text.WriteString(strings.Trim(row, "\x00\x7f\f"))
	}
	return strings.Map(func(r rune) rune {
		plain, _ := ascii.Bytes(string(r))
		if unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.Trim(string(plain), "0123456789.E& ") == "" {
			return -1
		}
		return r
	}, text.String())
}
