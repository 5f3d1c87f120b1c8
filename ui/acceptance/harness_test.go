package acceptance

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cathode/ui"
)

// asCathode, in the environment, makes the test binary be the product.
const asCathode = "CATHODE_TEST_AS_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(asCathode) != "" {
		os.Exit(ui.Process())
	}
	home, err := os.MkdirTemp("", "cathode-home")
	if err != nil {
		panic(err)
	}
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "AppData"} {
		_ = os.Setenv(name, home)
	}
	status := m.Run()
	_ = os.RemoveAll(home)
	os.Exit(status)
}

type result struct {
	status         int
	stdout, stderr string
}

func cathode(t *testing.T, keys string, args ...string) result {
	var stdout, stderr bytes.Buffer
	status := ui.Main(t.Context(), args, strings.NewReader(keys), &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

// inFolder moves to a new folder that has the given files, as names and contents in turn.
func inFolder(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		write(t, files[i], files[i+1])
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func seconds(t *testing.T, path string) float64 {
	t.Helper()
	var stats struct {
		Seconds float64 `json:"emulated_seconds"`
	}
	if err := json.Unmarshal([]byte(read(t, path)), &stats); err != nil {
		t.Fatal(err)
	}
	return stats.Seconds
}
