package northstar

import (
	"slices"
	"strings"
	"testing"

	"cathode/machine"
)

func TestEveryWordHasHelp(t *testing.T) {
	b := newBench(t)
	want := []string{"%", "CATALOG", "FNEND", "INPUT1", "LOAD", "SAVE", "Strings", "Typing"}
	for _, word := range b.words() {
		want = append(want, word.Name)
	}
	var got []string
	for _, topic := range b.Help() {
		got = append(got, topic.Name)
		if topic.Usage == "" || !strings.HasSuffix(topic.Meaning, ".") || topic.Example == nil {
			t.Errorf("%s lacks a usage, a meaning or an example", topic.Name)
		}
	}
	slices.Sort(want)
	if !slices.Equal(slices.Sorted(slices.Values(got)), want) {
		t.Errorf("the topics are %q, want %q", got, want)
	}
}

func TestHelpExamplesRun(t *testing.T) {
	const widest = 36 // for the panel
	answers := map[string]string{"INCHAR$": "\nA", "INPUT": "\n12", "INPUT1": "\n21"}
	endings := map[string]string{
		"%": " $1,234,567.50|   42   1.235E+04", "CALL": " 42", "CONT": " 99", "DEF": " 120", "ERRSET": " 20 9", "EXIT": " 8",
		"INCHAR$": " 65", "INPUT": " 4380 DAYS", "INPUT1": "TWICE 21 IS 42", "LOAD": "KEPT", "REN": "100 GOTO 105|105 END",
		"STEP": " 1 .8 .6 .4 .2 0", "Strings": "SOUTH/STAR", "Typing": " 13",
	}
	for _, topic := range newBench(t).Help() {
		b := newBench(t).withWorkspace()
		got := b.answerTo(strings.Join(topic.Example, "\n") + answers[topic.Name])
		if b.Status().Activity != machine.AtPrompt || len(b.Notices) > 0 || !strings.HasSuffix(got, endings[topic.Name]) {
			t.Errorf("%s prints %q, with the notices %v", topic.Name, got, b.Notices)
		}
		if slices.ContainsFunc(topic.Example, func(line string) bool { return len(line) > widest }) {
			t.Errorf("%s has an example that is wider than the panel", topic.Name)
		}
	}
}
