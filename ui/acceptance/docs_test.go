package acceptance

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The examples in the docs are run, a page at a time, in a folder of their own.
// What follows a fence says how:
//
//	LANGUAGE NAME.EXT   is a file
//	basic [MACHINE]     is typed at the prompt, after the page's earlier ones, and must not fail
//	output              is rows that the block above prints, even if it fails
//	console             is commands after "$ ", each with all that it prints, if that is given

type example struct{ language, detail, text string }

func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("../../docs/*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		texts[path] = read(t, path)
	}
	return texts
}

func TestExamplesInTheDocs(t *testing.T) {
	fence, ran := regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$"), 0
	for path, page := range pages(t) {
		var examples []example
		for _, match := range fence.FindAllStringSubmatch(page, -1) {
			examples = append(examples, example{match[1], match[2], match[3]})
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			inFolder(t)
			var session promptSession
			for i, e := range examples {
				switch {
				case strings.Contains(e.detail, "."):
					write(t, e.detail, e.text)
				case e.language == "basic":
					session.enter(t, e, append(examples, example{})[i+1])
					ran++
				case e.language == "console":
					runCommands(t, e.text)
					ran++
				}
			}
		})
	}
	if ran < 10 {
		t.Errorf("only %d examples were found", ran)
	}
}

// promptSession is all that has been typed on a page, and what came of it.
type promptSession struct {
	typed string
	result
}

func (s *promptSession) enter(t *testing.T, e, next example) {
	before := s.result
	s.typed += e.text
	s.result = cathode(t, s.typed, "repl", "--machine="+e.detail, "--max-seconds=600", "--dir", t.TempDir())
	printed, complaints := s.stdout[max(len(before.stdout)-len("READY\n"), 0):], s.stderr[len(before.stderr):]
	if s.status != 0 || next.language != "output" && complaints != "" {
		t.Errorf("%sgave status %d and %s", e.text, s.status, complaints)
	}
	if next.language != "output" {
		return
	}
	for row := range strings.Lines(next.text) {
		_, rest, found := strings.Cut("\n"+printed, "\n"+row)
		printed = rest
		if !found {
			t.Fatalf("%sdid not print %q in\n%s", e.text, row, s.stdout)
		}
	}
}

func runCommands(t *testing.T, transcript string) {
	for _, step := range strings.Split("\n"+transcript, "\n$ ")[1:] {
		line, want, _ := strings.Cut(step, "\n")
		line, _, _ = strings.Cut(line, " #")
		line, target, _ := strings.Cut(line, " > ")
		args, isOurs := strings.CutPrefix(line, "cathode ")
		if !isOurs {
			t.Fatalf("%s is not a command of cathode's", line)
		}
		ran := cathode(t, "", strings.Fields(args)...)
		if target != "" {
			write(t, strings.TrimSpace(target), ran.stdout)
			ran.stdout = ""
		}
		got := strings.TrimSpace(ran.stdout + ran.stderr)
		if want = strings.TrimSpace(want); want == "" && ran.status != 0 || want != "" && got != want {
			t.Errorf("%s gave status %d and\n%s", line, ran.status, got)
		}
	}
}

func TestOptionsInTheDocsExist(t *testing.T) {
	command, option := regexp.MustCompile("(?:cathode )*cathode((?: [a-z]+)*)([^`|#\n]*)"), regexp.MustCompile(` (--[a-z-]+)`)
	for path, page := range pages(t) {
		for _, use := range command.FindAllStringSubmatch(page, -1) {
			for _, name := range option.FindAllStringSubmatch(use[2], -1) {
				if help := cathode(t, "", append(strings.Fields(use[1]), "--help")...); !strings.Contains(help.stdout, name[1]+" ") {
					t.Errorf("%s: cathode%s has no %s", path, use[1], name[1])
				}
			}
		}
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	link, heading := regexp.MustCompile(`\]\(([^:)#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchors := regexp.MustCompile(`[^a-z0-9 -]`)
	for path, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			target, anchor := filepath.Join(filepath.Dir(path), match[1]), match[2]
			if match[1] == "" {
				target = path
			}
			text, err := os.ReadFile(target)
			found := err == nil && anchor == ""
			for _, h := range heading.FindAllStringSubmatch(string(text), -1) {
				found = found || anchor == strings.ReplaceAll(notInAnchors.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-")
			}
			if !found {
				t.Errorf("%s: %s leads nowhere", path, match[0])
			}
		}
	}
}
