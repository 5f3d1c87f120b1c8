package settings

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"cathode/machine/models"
)

func FuzzLoad(f *testing.F) {
	f.Add("machine = \"ZX81\"\nspeed = 2.5\ngraphics = 'half'\nmute = true\nseed = 7\nkeymap = \"original\"\ntape-speed = \"original\"\n")
	f.Add("dir = \"~/\\u001b\"\nspeed = nan\n[a.b]\nrecover = [1, {c = 2}]")
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		path := filepath.Join(folder, "config.toml")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		s, err := Load(folder)
		if err != nil && (!strings.HasPrefix(err.Error(), path+":") || strings.ContainsFunc(err.Error(), unicode.IsControl)) {
			t.Errorf("%q is not one plain line that names the file", err)
		}
		if _, err := models.Find(s.Machine); err != nil || s.Speed != nil && !(*s.Speed >= 0) {
			t.Errorf("it has taken %+v", s)
		}
	})
}
