package dos

import (
	"errors"
	"strconv"
	"strings"

	"cathode/basic/ascii"
)

// Command is a disk command that is well formed.
type Command struct {
	// Verb is empty for a command of nothing, which only ends READ or WRITE.
	Verb string
	// Name is a file's, and NewName the second of RENAME.
	Name, NewName string
	// Slot is the number after PR# or IN#.
	Slot    int
	options map[byte]int
}

// Option gives the number after a comma and a letter.
func (c Command) Option(letter byte) (value int, given bool) {
	value, given = c.options[letter]
	return value, given
}

// form is what may follow a verb. Of the letters of its options, the capitals must be given.
type form struct {
	verb    string
	names   int
	letters string
}

// forms has the usage of each verb in one place.
var forms = [...]form{
	{"CATALOG", 0, ""}, {"SAVE", 1, ""}, {"LOAD", 1, ""}, {"RUN", 1, ""}, {"DELETE", 1, ""}, {"RENAME", 2, ""},
	{"BLOAD", 1, "a"}, {"BSAVE", 1, "AL"}, {"BRUN", 1, "a"},
	{"OPEN", 1, "l"}, {"READ", 1, "rb"}, {"WRITE", 1, "rb"}, {"APPEND", 1, "l"}, {"POSITION", 1, "r"}, {"CLOSE", 1, ""},
	{"VERIFY", 1, ""}, {"LOCK", 1, ""}, {"UNLOCK", 1, ""},
	{"PR#", 0, ""}, {"IN#", 0, ""}, {"MON", 0, ""}, {"NOMON", 0, ""}, {"MAXFILES", 0, ""},
	{"EXEC", 1, "r"}, {"CHAIN", 1, ""}, {"INIT", 1, ""},
}

// cutVerb finds the verb that a text starts with, in any letter case. No blank need follow it.
func cutVerb(text string) (f form, rest string) {
	text = strings.TrimSpace(text)
	for _, f := range &forms {
		if len(text) >= len(f.verb) && strings.EqualFold(text[:len(f.verb)], f.verb) {
			return f, strings.TrimSpace(text[len(f.verb):])
		}
	}
	return form{}, text
}

// Verb gives the one that a text starts with, or nothing, and the rest of the text.
func Verb(text string) (verb, rest string) {
	f, rest := cutVerb(text)
	return f.verb, rest
}

// Parse reads a command.
func Parse(text string) Command {
	f, rest := cutVerb(text)
	c := Command{Verb: f.verb, options: map[byte]int{}}
	fields := strings.Split(rest, ",")
	switch f.verb {
	case "":
		if rest != "" {
			fail(SyntaxError, "%.30s is not a disk command", ascii.Text([]byte(rest)))
		}
		return c
	case "MON", "NOMON":
		return c
	case "PR#", "IN#", "MAXFILES":
		c.Slot, fields = number(f.verb, fields[0], 0, mostOpen), fields[1:]
	}
	for _, name := range []*string{&c.Name, &c.NewName}[:f.names] {
		if len(fields) > 0 {
			*name, fields = strings.Trim(fields[0], `" `), fields[1:]
		}
		if *name == "" && f.verb != "CLOSE" {
			fail(SyntaxError, "%s needs %s", f.verb, []string{1: "the name of a file", 2: "two names, with a comma between them"}[f.names])
		}
	}
	for _, field := range fields {
		c.takeOption(f, strings.TrimSpace(field))
	}
	for _, letter := range []byte(f.letters) {
		if _, given := c.options[letter]; ascii.IsCapital(letter) && !given {
			fail(SyntaxError, "%s needs an address and a length, as in %[1]s PICTURE,A$2000,L$2000", f.verb)
		}
	}
	return c
}

func (c Command) takeOption(f form, field string) {
	if field == "" {
		return
	}
	letter := ascii.Upper(field[0])
	if !strings.Contains(strings.ToUpper(f.letters)+"SDV", string(letter)) {
		fail(SyntaxError, "%s has no option %.30s", f.verb, ascii.Text([]byte(field)))
	}
	least, most := 0, 0xFFFF
	switch letter {
	case 'L':
		least, most = 1, 0x7FFF
	case 'R', 'B':
		most = 0x7FFF
	}
	c.options[letter] = number(string(letter), field[1:], least, most)
}

// number reads a decimal one, or a hexadecimal one after a dollar sign.
func number(name, text string, least, most int) int {
	base := 10
	digits, hex := strings.CutPrefix(strings.ReplaceAll(text, " ", ""), "$")
	if hex {
		base = 16
	}
	n, err := strconv.ParseInt(digits, base, 32)
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		fail(SyntaxError, "%s needs a whole number after it, with $ before a hexadecimal one", name)
	case n < int64(least) || n > int64(most):
		fail(RangeError, "the number after %s must be from %d to %d", name, least, most)
	}
	return int(n)
}
