package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"cathode/ui/internal/pace"
	"cathode/ui/internal/terminal"
)

// newHome gives an empty folder that stands in for the user's own on every system.
func newHome(t *testing.T) string {
	home := t.TempDir()
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(name, home)
	}
	return home
}

func load(t *testing.T, folder, text string) (Settings, error) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, "config.toml"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(folder)
}

func TestNoFile(t *testing.T) {
	home := newHome(t)
	folder, err := Folder()
	if err != nil || !strings.HasPrefix(folder, home) || filepath.Base(folder) != "cathode" {
		t.Fatalf("the folder is %q, %v", folder, err)
	}
	if s, err := Load(folder); err != nil || s != (Settings{Recover: true, KeysFile: filepath.Join(folder, "keys.toml")}) {
		t.Errorf("got %+v, %v", s, err)
	}
	if made, _ := os.ReadDir(home); len(made) > 0 {
		t.Errorf("Load made %v", made)
	}
}

func TestEverySetting(t *testing.T) {
	home := newHome(t)
	got, err := load(t, home, `
machine = "Applesoft"
speed = "max"
graphics = "braille"
dir = "~/"
mute = true
seed = 4294967295
keymap = "original"
trace-on-screen = true
recover = false`)
	want := Settings{
		Machine: "applesoft", Speed: new(pace.Max), Graphics: terminal.Braille, Dir: home, Mute: true, Seed: 1<<32 - 1,
		Keymap: "original", TraceOnScreen: true, KeysFile: filepath.Join(home, "keys.toml"),
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestSpeeds(t *testing.T) {
	for value, want := range map[string]pace.Speed{`"original"`: 1, `4`: 4, `0.5`: .5, `1e6`: 1e6, `"2x"`: 2} {
		if s, err := load(t, t.TempDir(), "speed = "+value); err != nil || *s.Speed != want {
			t.Errorf("%s: got %v, %v", value, s.Speed, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	home := newHome(t)
	for line, want := range map[string]string{
		`mahcine = "zx81"`:       `unknown setting "mahcine"; did you mean "machine"?`,
		`trace_on_screen = true`: `did you mean "trace-on-screen"?`,
		`volume = 3`:             `unknown setting "volume"; choose from dir, graphics, `,
		`machine = "pet"`:        `unknown machine "pet"; choose from laser3000`,
		`machine = 3000`:         `machine takes text in double quotes`,
		`speed = 0`:              `a speed is original, max, or a factor`,
		`speed = [2]`:            `a speed is original, max, or a factor`,
		`graphics = "braile"`:    `did you mean "braille"?`,
		`mute = "yes"`:           `mute is true or false, without quotes`,
		`seed = -1`:              `seed is a whole number from 0 to 4294967295`,
		`seed = 4294967296`:      `seed is a whole number`,
		`seed = 1.5`:             `seed is a whole number`,
		`keymap = "vi"`:          `unknown keymap "vi"; choose from modern, original`,
		`dir = "basic"`:          `dir is a full path`,
		`dir = "~/missing"`:      `missing: `,
		`dir = "~/config.toml"`:  `not a folder`,
	} {
		s, err := load(t, home, "# mine\n"+line+"\nrecover = false\nlater = 1\n")
		if err == nil || !strings.HasPrefix(err.Error(), filepath.Join(home, "config.toml")+":2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
		if s != (Settings{KeysFile: s.KeysFile}) {
			t.Errorf("%s: the settings are %+v, want only those of the good line", line, s)
		}
	}
}
