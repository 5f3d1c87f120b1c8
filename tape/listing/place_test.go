package listing

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestPlacesAndEdits(t *testing.T) {
	const before, after = "TITLE\r\n]\t10 ?“É…”:GOTO\r\n   20\r\n]20 A=–1\x1a", "TITLE\r\n]\t100 ?“É…”:GOTO\r\n   7\r\n]7 A=–1:END\x1a"
	plain := strings.NewReplacer("“", `"`, "”", `"`, "É…", "EE", "–", "-", "\r\n", "\r")
	for name, encode := range map[string]func(string) (string, error){
		"UTF-8":  unicode.UTF8BOM.NewEncoder().String,
		"UTF-16": unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String,
		"1252":   charmap.Windows1252.NewEncoder().String,
		"Apple": func(text string) (string, error) {
			high := []byte(plain.Replace(text))
			for i := range high {
				high[i] |= 0x80
			}
			return string(high), nil
		},
	} {
		file, _ := encode(before)
		want, _ := encode(after)
		l, err := Read(strings.NewReader(file))
		if err != nil {
			t.Fatal(name, err)
		}
		first, end := l.Lines[0], len(l.Lines[1].Text)
		for offset, place := range map[int][2]int{0: {2, 3}, strings.Index(first.Text, "GOTO"): {2, 12}, len(first.Text) - 1: {3, 5}, len(first.Text): {3, 6}} {
			if row, column := first.Place(offset); [2]int{row, column} != place {
				t.Errorf("%s: byte %d is at %d:%d, want %v", name, offset, row, column, place)
			}
		}
		got := l.Rewrite([]Edit{{0, 0, 2, "100"}, {0, len(first.Text) - 2, len(first.Text), "7"}, {1, 0, 2, "7"}, {1, end, end, ":END"}})
		if !bytes.Equal(got, []byte(want)) {
			t.Errorf("%s: %q, want %q", name, got, want)
		}
	}
}
