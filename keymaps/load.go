package keymaps

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"

	"cathode/keymaps/tomlfile"
)

//go:embed *.toml
var builtIn embed.FS

// Names gives the built-in keymaps, the default first.
func Names() []string { return []string{"modern", "original"} }

// Load gives a built-in keymap, the default for no name, with the user's file
// over it if there is one. After a mistake in that file it gives the built-in
// keymap as well as the error. Only an unknown name gives no keymap.
func Load(name, userFile string) (*Keymap, error) {
	name = cmp.Or(strings.ToLower(name), Names()[0])
	if !slices.Contains(Names(), name) {
		return nil, tomlfile.Unknown("keymap", name, Names())
	}
	k := &Keymap{original: name == "original"}
	for _, file := range []string{"common.toml", name + ".toml"} {
		text, err := builtIn.ReadFile(file)
		if err != nil {
			return nil, err
		}
		entries, err := tomlfile.Parse(file, string(text))
		if err = cmp.Or(err, k.override(entries)); err != nil {
			return nil, err
		}
	}
	entries, err := tomlfile.Read(userFile)
	if err != nil {
		return k, err
	}
	return k, k.override(entries)
}

// override lays a file over the keymap: all of it or, after a mistake, none.
func (k *Keymap) override(entries []tomlfile.Entry) error {
	var next Keymap
	var tookMenu tomlfile.Entry
	for _, e := range entries {
		b, err := parseBinding(e)
		if err != nil {
			return e.Mistake(err)
		}
		if _, twice := next.find(b.stroke); twice {
			return e.Mistake(fmt.Errorf("%s is bound twice", b.stroke))
		}
		if old, _ := k.find(b.stroke); old.action == Menu {
			tookMenu = e
		}
		next.bound = append(next.bound, b)
	}
	for _, b := range k.bound {
		if _, replaced := next.find(b.stroke); !replaced {
			next.bound = append(next.bound, b)
		}
	}
	next.bound = slices.DeleteFunc(next.bound, func(b binding) bool { return b.name == none })
	if next.Label(Menu) == "" {
		return tookMenu.Mistake(errors.New(`this leaves the menu without a key; bind another to "menu"`))
	}
	k.bound = next.bound
	return nil
}

func parseBinding(e tomlfile.Entry) (binding, error) {
	s, err := parseStroke(e.Name)
	if err != nil {
		return binding{}, err
	}
	name, isText := e.Value.(string)
	if !isText {
		return binding{}, fmt.Errorf(`%s takes a name in double quotes, such as "run" or "none"`, s)
	}
	m, err := parseMeaning(name)
	if err == nil && m.action != Break && s.without(tcell.ModAlt) == character('C', tcell.ModCtrl) {
		err = fmt.Errorf(`%s is always "break"`, s)
	}
	return binding{s, m}, err
}

func parseMeaning(name string) (meaning, error) {
	var names []string
	for _, m := range meanings() {
		if strings.EqualFold(name, m.name) {
			return m, nil
		}
		names = append(names, m.name)
	}
	return meaning{}, tomlfile.Unknown("action", name, names)
}
