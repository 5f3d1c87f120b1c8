package chassis

import (
	"cmp"
	"slices"
	"strings"

	"cathode/basic"
	"cathode/machine"
)

// Help joins a machine's help text to its word table, which has the usages.
//
// The text's first paragraph is a comment. Each other is a topic, whose first
// line is its name. A line that starts with "] " is an example to type, one
// that starts with "usage: " replaces the table's, and the rest are the
// meaning. A line that starts with "only MODEL: " is for that model alone;
// before the name, that covers the whole topic.
func Help(text, model string, words []basic.Word) []machine.Topic {
	var topics []machine.Topic
	for _, entry := range strings.Split(text, "\n\n")[1:] {
		heading, body, _ := strings.Cut(strings.TrimSpace(entry), "\n")
		name, ours := lineFor(model, heading)
		if !ours {
			continue
		}
		topic := readTopic(model, name, body)
		if i := slices.IndexFunc(words, func(w basic.Word) bool { return w.Name == name }); i >= 0 {
			topic.Usage = cmp.Or(topic.Usage, words[i].Usage)
		}
		topics = append(topics, topic)
	}
	slices.SortFunc(topics, func(a, b machine.Topic) int {
		return strings.Compare(strings.ToUpper(a.Name), strings.ToUpper(b.Name))
	})
	return topics
}

func readTopic(model, name, body string) machine.Topic {
	topic := machine.Topic{Name: name}
	for line := range strings.Lines(body) {
		line, ours := lineFor(model, strings.TrimSpace(line))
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

func lineFor(model, line string) (text string, ours bool) {
	mark, rest, _ := strings.Cut(line, ": ")
	if owner, marked := strings.CutPrefix(mark, "only "); marked && !strings.Contains(owner, " ") && rest != "" {
		return rest, owner == model
	}
	return line, true
}
