package tomlfile

import (
	"errors"
	"strings"
	"testing"
)

func TestLinesOfEntries(t *testing.T) {
	entries, err := Parse("f", "\ufeff# b = 0\r\na = 'b = 1'\r\n\r\n'b' = 2\r\nc = true")
	for _, e := range entries {
		err = errors.Join(err, e.Mistake(errors.New(e.Name)))
	}
	if want := "f:2: a\nf:4: b\nf:5: c"; err == nil || err.Error() != want {
		t.Errorf("got %q, want %q", err, want)
	}
}

func TestMistakes(t *testing.T) {
	for line, want := range map[string]string{
		"b = max":     "text goes in double quotes",
		"b = fast":    "text goes in double quotes",
		"b = \"max":   "newlines",
		"b =":         "expected value",
		"b":           "expected '.' or '='",
		"a = 2":       "already been defined",
		"b = \x1b[2J": "control character",
		"[keys]":      "no tables",
		"[[keys]]":    "no tables",
		"[keys.mine]": "no tables",
		"b.c = 1":     "no tables",
		"b = {c = 1}": "no tables",
	} {
		_, err := Parse("f", "a = 1\n"+line+"\nz = 1\n")
		if err == nil || !strings.HasPrefix(err.Error(), "f:2: ") || !strings.Contains(err.Error(), want) || strings.ContainsAny(err.Error(), "\n\x1b") {
			t.Errorf("%q: got %q, want %s", line, err, want)
		}
	}
}

func TestFolderForFile(t *testing.T) {
	if _, err := Read(t.TempDir()); err == nil || !strings.Contains(err.Error(), "not an ordinary file") {
		t.Errorf("got %v", err)
	}
}
