package listing

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestFormsAndWhatIsSaidOfThem(t *testing.T) {
	for _, c := range []struct{ name, text, lines, notes string }{
		{"UTF-16 with no mark", "1\x000\x00 \x00A\x00\n\x00", "10 A", "0: read as UTF-16"},
		{"the same, high byte first", "\x001\x000\x00 \x00A", "10 A", "0: read as UTF-16"},
		{"UTF-16 and Ctrl-Z", "\xFF\xFE1\x000\x00A\x00\x1a", "10A", ""},
		{"UTF-32", "\xFF\xFE\x00\x001\x00\x00\x00A\x00\x00\x00", "1A", ""},
		{"Apple text", "\xB1\xA0\xA2\x84\x8A\xA2\x8D\xB2\xC1\x8D\x00\x00", "1 \"\x04␊\"|2A", "0: read as ASCII with the high bit"},
		{"paper tape with parity", "\x00\x00\xB10\xA0A\x8D\n\x00\x00\xB20\xA0B\x8D\n\x00\x00\xD2\xC5ADY\x8D\n\xFF", "10 A|20 B", "0: read as ASCII|3: skipped READY"},
		{"two editors", "10 \"é\"\n20 \"\xE9\"", `10 "é"|20 "é"`, "0: read as Windows-1252"},
		{"two files", "\ufeff10 A\r\r\n\ufeff20 B\u2028", "10 A|20 B", ""},
		{"after Ctrl-Z", "10 A\n\x1a\x1a20 OLD\x00X", "10 A", "2: skipped what follows the Ctrl-Z"},
		{"colours", "\x1b[1m\x1b[31m10 A\x1b[0m\n20 \"\x1b[0m", "10 A|20 \"\x1b[0m", "1: skipped the terminal's colour"},
		{"blanks", "10\tA\u2009=\u200b\"\t\u00a0\":REM\tB", "10 A =\"\t \":REM B", ""},

		{"typography", "10 IF A≤–1 THEN ?“A–B’S”;“”:REM “X” – Y", `10 IF A<=-1 THEN ?"A–B’S";"":REM “X” – Y`, "1: read a word processor's"},
		{"quotes in a string", `10 ?"SAY “HI”":DATA O'B,–1`, `10 ?"SAY “HI”":DATA O'B,-1`, "1: read a word processor's"},
		{"mixed quotes", "10 ?\"A”\n20 ?“B\"", `10 ?"A"|20 ?"B"`, "1: read a word processor's"},
		{"an apostrophe's remark", "10 A=1 ‘ A – B", "10 A=1 ' A – B", "1: read a word processor's"},
		{"a remark after THEN", "10 IF A THEN REM –", "10 IF A THEN REM –", ""},

		{"a session", ">NEW\n>10 A\n> 20 B\n>RUN\n1 2 3\n>", "10 A|20 B", "1: skipped NEW, the prompts and RUN|5: skipped the text below"},
		{"LIST", "]LIST\n\n10 A\n20 B\nOK\n]", "10 A|20 B", "1: skipped LIST and OK"},
		{"comments that are expected", "#!cathode -m zx81\n# by me\n10 A", "10 A", ""},
		{"all indented", "  TITLE\n  10 A\n  20 B\n  RUN\n", "10 A|20 B", "1: skipped the text above|4: skipped RUN"},
		{"aligned numbers", "100 A\n 20 B\n  3 C", "100 A|20 B|3 C", ""},
		{"an indented line", "10 FOR I=1 TO 2\n    20 NEXT", "10 FOR I=1 TO 2|20 NEXT", ""},
		{"a doubtful one", "20 REM --\n    2 B", "20 REM --|2 B", "2: took an indented line"},
		{"an operand", "20 A=1+\n    2*B", "20 A=1+2*B", "2: joined"},
		{"a title with a number", "23 MATCHES\n\n10 A", "23 MATCHES|10 A", "1: took this for a program line"},
		{"numbers again", "10 A\n20 B\n10 C\n20", "10 A|20 B|10 C|20", "1: skipped line 10, since its number comes again in row 3, and 1 more"},

		{"folded at a blank", "10 IF A\n  THEN\n  RUN\n20 REM A,\n\tB", "10 IF A THEN RUN|20 REM A, B", "2: joined"},
		{"folded before digits", "10 DATA 1,\n   2,3,\n   4\n20 GOTO\n   10", "10 DATA 1,2,3,4|20 GOTO 10", "2: joined"},
		{"folded before signs", "10 IF A\n  >5 THEN PRINT\n  #1,B", "10 IF A>5 THEN PRINT#1,B", "2: joined"},
		{"a colon after a gap", "10 A\n\n:B", "10 A:B", "3: joined"},
		{"folded behind prompts", "]10 A:\n]    B\n]20 C", "10 A:B|20 C", "1: skipped the prompts|2: joined"},
		{"folded after a blank", "10 ?\"A \n   B\"", `10 ?"A B"`, "2: joined|2: a string is folded"},
		{"a string or a line", "10 ?\"THE\n    5TH\"", "", "!2: this may be a new line"},
		{"folds that show their indent", "10 REM BY\n    ME IN\n    1979 AD\n    15 A\n20 B", "10 REM BY ME IN 1979 AD|15 A|20 B", "2: joined"},
		{"wrapped words", "10 ?\"ONE\n  TWO THREE\n  FOUR\n  FIVE\"", `10 ?"ONE TWO THREE FOUR FIVE"`, "2: joined|2: a string is folded"},
		{"cut at a width", "10 ?\"ABC\n  DEFGHI\n   JKLMN\n  O\"", `10 ?"ABCDEFGHI JKLMNO"`, "2: joined|2: a string is folded"},
		{
			"Applesoft's LIST", "10  PRINT \"THE QUICK BROWN FOX JU\n     MPS OVER THE LAZY DOG NUMBER\n      1234\": GOTO 10",
			`10  PRINT "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG NUMBER 1234": GOTO 10`, "2: joined|2: a string is folded",
		},

		{"one fold in a string", "10 ?\"ONE\n   TWO\"", "", "!2: this continues a string"},
		{"two programs", "10 A\nNEW\n10 B", "", "!2: this would erase"},
		{"output or program", "10 A\nRUN\n42", "", "!3: this follows RUN"},
	} {
		var lines, said []string
		l, err := Read(strings.NewReader(c.text))
		if err != nil {
			said = []string{"!" + err.Error()}
		} else {
			lines = texts(l)
			for _, note := range l.Notes {
				said = append(said, fmt.Sprintf("%d: %s", note.Row, note.Cause))
			}
		}
		want := strings.FieldsFunc(c.notes, func(r rune) bool { return r == '|' })
		if strings.Join(lines, "|") != c.lines || !slices.EqualFunc(said, want, strings.HasPrefix) {
			t.Errorf("%s: %q, with %q", c.name, lines, said)
		}
	}
}

func TestTypewrittenStringsStayWhole(t *testing.T) {
	l, err := Read(strings.NewReader("10 ?\"“A” – B…\":\\\nREM “C”"))
	if err != nil {
		t.Fatal(err)
	}
	if plain, notes := l.Typewritten(); plain.Lines[0].Spliced() != `10 ?"'A' - B...":REM "C"` || len(notes) != 1 {
		t.Errorf("%+v, %v", plain, notes)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessInputIsRefused(t *testing.T) {
	if _, err := Read(endless{}); err == nil || !strings.Contains(err.Error(), "1024 KB") {
		t.Error(err)
	}
}
