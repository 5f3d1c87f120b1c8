package laser

import (
	"cmp"
	_ "embed" // for helpText
	"slices"
	"strings"

	"cathode/machine"
)

// helpText describes its own layout at the top.
//
//go:embed help.txt
var helpText string

// Help reads the text afresh each time, so that start-up pays nothing for it.
func (m *computer) Help() []machine.Topic {
	usages := map[string]string{}
	for _, word := range m.words() {
		usages[word.Name] = word.Usage
	}
	var topics []machine.Topic
	for _, entry := range strings.Split(helpText, "\n\n")[1:] {
		heading, body, _ := strings.Cut(strings.TrimSpace(entry), "\n")
		if name, ours := m.helpLine(heading); ours {
			topic := m.topic(name, body)
			topic.Usage = cmp.Or(topic.Usage, usages[name])
			topics = append(topics, topic)
		}
	}
	slices.SortFunc(topics, func(a, b machine.Topic) int {
		return strings.Compare(strings.ToUpper(a.Name), strings.ToUpper(b.Name))
	})
	return topics
}

func (m *computer) topic(name, body string) machine.Topic {
	topic := machine.Topic{Name: name}
	for line := range strings.Lines(body) {
		line, ours := m.helpLine(line)
		if !ours {
			continue
		}
		if typed, found := strings.CutPrefix(line, "] "); found {
			topic.Example = append(topic.Example, typed)
		} else if usage, found := strings.CutPrefix(line, "usage: "); found {
			topic.Usage = usage
		} else {
			topic.Meaning = strings.TrimSpace(topic.Meaning + " " + line)
		}
	}
	return topic
}

// helpLine takes this machine's mark off a line, and refuses one that has the other's.
func (m *computer) helpLine(line string) (text string, ours bool) {
	own, other := "laser: ", "apple: "
	if !m.variant.laserBASIC {
		own, other = other, own
	}
	return strings.TrimSpace(strings.TrimPrefix(line, own)), !strings.HasPrefix(line, other)
}
