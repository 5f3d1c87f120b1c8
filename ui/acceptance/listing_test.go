package acceptance

import (
	"strings"
	"testing"
	"unicode/utf16"

	"cathode/machine/models"
)

func inUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func withHighBits(text string) string {
	data := []byte(strings.ReplaceAll(text, "\n", "\r"))
	for i := range data {
		data[i] |= 0x80
	}
	return string(data)
}

func TestEveryFormOfAListingOnEveryMachine(t *testing.T) {
	const program = "10 LET A=-7\n20 IF A<0 THEN PRINT \"UP-DOWN\"\n30 PRINT A*6\n"
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(program) }
	rows := strings.SplitAfter(program, "\n")
	forms := map[string]struct {
		text  string
		notes int
	}{
		"a mark":         {"\ufeff" + program, 0},
		"UTF-16":         {inUTF16("\ufeff" + replaced("\n", "\r\n")), 0},
		"bare UTF-16":    {inUTF16(program), 1},
		"Windows-1252":   {replaced(`"U`, "\x93U", `N"`, "N\x94", "=-", "=\x96"), 2},
		"returns":        {strings.TrimSpace(replaced("\n", "\r")) + "\x1a", 0},
		"Apple text":     {withHighBits(program) + "\x00\x00", 1},
		"lower case":     {strings.Replace(strings.ToLower(program), "up-down", "UP-DOWN", 1), 0},
		"other blanks":   {replaced("0 ", "0\t", " ", "\u00a0"), 0},
		"word processor": {replaced(`"U`, "“U", `N"`, "N”", "=-", "=−"), 1},
		"a title":        {"UP AND DOWN\n# by me\nNEW\n" + program + "RUN\n", 2},
		"prompts":        {">" + replaced("\n", "\n>"), 1},
		"out of order":   {rows[2] + rows[0] + rows[1], 0},
		"folded":         {replaced(" THEN ", "\n   THEN\n   "), 1},
	}
	for _, machine := range models.Names() {
		inFolder(t, "p.bas", program)
		want, loaded := cathode(t, "", "run", "p.bas", "-m", machine), cathode(t, "RUN p\n", "repl", "-m", machine)
		if !strings.Contains(want.stdout, "-42") || !strings.Contains(loaded.stdout, "-42") {
			t.Fatalf("%s: %+v, %+v", machine, want, loaded)
		}
		for name, form := range forms {
			write(t, "p.bas", form.text)
			for output, got := range map[*string]result{
				&want.stdout: cathode(t, "", "run", "p.bas", "-m", machine), &loaded.stdout: cathode(t, "RUN p\n", "repl", "-m", machine),
			} {
				if got.stdout != *output || got.status != 0 || strings.Count(got.stderr, "p.bas:") != form.notes {
					t.Errorf("%s, %s: %+v", machine, name, got)
				}
			}
		}
	}
}

func TestTokenizedFilesPickTheirMachine(t *testing.T) {
	const minusTwoSquared = "\x0a\x00\xba\xc92\xcc2\x00\x00\x00"
	inFolder(t, "apple.bas", "\x0c\x00\x0b\x08"+minusTwoSquared, "laser", "\x0b\x18"+minusTwoSquared,
		"sorcerer.bas", "\xe0\x01\x0a\x00\x97 \"HI\"\x00\x00\x00\x00", "short", "\x0b\x08"+minusTwoSquared[:8])
	for args, want := range map[string]result{
		"run apple.bas":              {0, "4\n", ""},
		"run apple.bas -m laser3000": {0, "-4\n", ""},
		"run laser":                  {0, "-4\n", ""},
		"run sorcerer.bas":           {0, "HI\n", ""},
		"run short":                  {2, "", "cathode: short: a damaged tokenized program: it is cut short after line 10\n"},
		"run laser -m zx81":          {2, "", "cathode: laser: a program in another machine's own form, which only -m laser3000 can load\n"},
	} {
		if got := cathode(t, "", strings.Fields(args)...); got != want {
			t.Errorf("%s: %+v", args, got)
		}
	}
	if got := cathode(t, "RUN APPLE\nLOAD SORCERER\n", "repl"); !strings.Contains(got.stdout, "-4\n") || !strings.Contains(got.stdout, "FILE TYPE MISMATCH") {
		t.Errorf("%+v", got)
	}
}

func TestLongLinesAreNeverCutInSilence(t *testing.T) {
	inFolder(t, "long.bas", "10 REM\n20 REM "+strings.Repeat("X", 20000), "listed.bas", "10 "+strings.Repeat(" PRINT  : ", 100)+"PRINT 7")
	for _, machine := range models.Names() {
		if got := cathode(t, "", "run", "long.bas", "-m", machine); !strings.Contains(got.stderr, "long.bas:2: ") {
			t.Errorf("%s: %+v", machine, got)
		}
	}
	if got := cathode(t, "", "run", "listed.bas"); !strings.HasSuffix(got.stdout, "7\n") || got.stderr != "" {
		t.Errorf("a line that only its spelling makes long: %+v", got)
	}
}
