package acceptance

import (
	"crypto/sha256"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// conformanceCase is a case's sections by their extension. See docs/testing.md.
type conformanceCase map[string]string

func TestConformance(t *testing.T) {
	notPassing := slices.DeleteFunc(strings.Split(read(t, "testdata/not-passing.txt"), "\n"), func(line string) bool {
		return line == "" || line[0] == '#'
	})
	archives, err := filepath.Glob("testdata/*/*.txtar")
	if err != nil || len(archives) == 0 {
		t.Fatal("no archives", err)
	}
	for _, path := range archives {
		machine := filepath.Base(filepath.Dir(path))
		for name, c := range casesIn(t, path) {
			name = machine + "/" + strings.TrimSuffix(filepath.Base(path), ".txtar") + "/" + name
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				listed := slices.ContainsFunc(notPassing, func(entry string) bool { return strings.HasPrefix(name+"/", entry+"/") })
				switch difference := c.run(t, machine); {
				case listed && difference == "":
					t.Error("it passes: take it off testdata/not-passing.txt")
				case listed:
					t.Skip("listed in testdata/not-passing.txt")
				case difference != "":
					t.Error(difference)
				}
			})
		}
	}
}

func casesIn(t *testing.T, path string) map[string]conformanceCase {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	cases := map[string]conformanceCase{}
	for _, file := range archive.Files {
		section := filepath.Ext(file.Name)
		name := strings.TrimSuffix(file.Name, section)
		if cases[name] == nil {
			cases[name] = conformanceCase{}
		}
		cases[name][section[1:]] = string(file.Data)
	}
	return cases
}

// run gives the first difference from what is expected.
func (c conformanceCase) run(t *testing.T, machine string) (difference string) {
	folder := t.TempDir()
	file := func(name string) string { return filepath.Join(folder, name) }
	args := []string{"repl"}
	if program, found := c["bas"]; found {
		write(t, file("case.bas"), program)
		args = []string{"run", file("case.bas")}
	}
	args = append(args, "-m", machine, "--dir", folder, "--max-seconds", "3600",
		"--screen", file("screen"), "--printer", file("printer"), "--stats", file("stats"))
	var spans []string
	for line := range strings.Lines(c["dump"]) {
		span, _, _ := strings.Cut(line, " ")
		spans, args = append(spans, span), append(args, "--dump", span+"="+file(span))
	}
	ran := cathode(t, c["keys"], args...)
	if ran.status == 2 || ran.status == 4 {
		return fmt.Sprintf("status %d: %s", ran.status, ran.stderr)
	}
	got := conformanceCase{"out": ran.stdout, "screen": read(t, file("screen")), "printer": read(t, file("printer")), "dump": ""}
	for _, span := range spans {
		got["dump"] += fmt.Sprintf("%s %x\n", span, sha256.Sum256([]byte(read(t, file(span)))))
	}
	for section, text := range got {
		if want, expected := c[section]; expected && essence(section, text, machine) != essence(section, want, machine) {
			return fmt.Sprintf("%s is\n%s\nbut should be\n%s", section, text, want)
		}
	}
	if text, expected := c["seconds"]; expected {
		want, _ := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if took := seconds(t, file("stats")); math.Abs(took-want) > .15*want {
			return fmt.Sprintf("it took %v emulated seconds, and the original %v", took, want)
		}
	}
	return ""
}

// essence drops trailing blanks and a final bare prompt, and from standard output all white space.
func essence(section, text, machine string) string {
	prompt := map[string]string{"laser3000": "]", "applesoft": "]", "sorcerer": "READY", "northstar": "READY", "wizard": ">"}[machine]
	var rows string
	for row := range strings.Lines(text) {
		rows += "\n" + strings.TrimRight(row, " \n")
	}
	rows = strings.TrimRight(strings.TrimSuffix(strings.TrimRight(rows, "\n"), "\n"+prompt), "\n")
	if section == "out" {
		return strings.Join(strings.Fields(rows), "")
	}
	return rows
}
