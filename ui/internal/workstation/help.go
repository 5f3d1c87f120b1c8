package workstation

import (
	"slices"
	"strings"

	"cathode/keymaps"
	"cathode/machine"
)

// help opens the page for the word at the cursor, or else the index.
func (w *Workstation) help() {
	word := w.Machine.Status().Word
	if p := &w.panel; p.focused && p.showing(&p.program) {
		word = p.program.word()
	}
	topics := w.Machine.Help()
	if i := slices.IndexFunc(topics, func(t machine.Topic) bool { return t.Name == word }); i >= 0 {
		w.showTopic(topics[i])
	} else {
		w.showIndex()
	}
}

func (w *Workstation) showIndex() {
	items := []item{
		{label: "Keys", note: "what each key does", do: w.showKeys},
		{label: "Examples", note: "programs to run and to read", do: w.chooseExample},
	}
	for _, topic := range w.Machine.Help() {
		items = append(items, item{label: topic.Name, note: topic.Meaning, words: topic.Usage, do: func() { w.showTopic(topic) }})
	}
	w.show(&dialog{title: "Help for the " + w.Model.Title, items: items, searchable: true, opener: keymaps.Help})
}

func (w *Workstation) showTopic(topic machine.Topic) {
	d := &dialog{title: topic.Name, opener: keymaps.Help, again: w.showIndex}
	if topic.Usage != "" {
		d.text = []passage{{topic.Usage + "\n", headingStyle()}}
	}
	d.text = append(d.text, passage{topic.Meaning + "\n", plainStyle()}, passage{"  " + strings.Join(topic.Example, "\n  "), literalStyle()})
	d.items = []item{
		{label: "Close"},
		{label: "Try the example", do: func() { w.try(topic.Example) }},
		{label: "Index", note: w.options.Keymap.Label(keymaps.Help), do: w.showIndex},
	}
	w.show(d)
}

// try types an example. One that could touch the program gets an empty one to itself.
func (w *Workstation) try(example []string) {
	text := strings.Join(example, "\n")
	touchesProgram := func(line string) bool {
		word, _, _ := strings.Cut(line, " ")
		return word != "" && (strings.Trim(word, "0123456789") == "" || slices.Contains([]string{"NEW", "DEL", "LOAD", "RUN"}, word))
	}
	if slices.ContainsFunc(example, touchesProgram) {
		w.afterSaving(func() { w.command("NEW\n" + text) })
	} else {
		w.command(text)
	}
}

func (w *Workstation) showKeys() {
	var items []item
	for _, b := range w.options.Keymap.Bindings() {
		items = append(items, item{label: b.Key, note: b.Does})
	}
	w.show(&dialog{title: "Keys", items: items, searchable: true})
}
