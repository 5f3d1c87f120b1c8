package cassette_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cathode/sound/wav"
	"cathode/tape/cassette"
)

func TestNothingIsAddedToTwoHours(t *testing.T) {
	const size = 2 * 3600 * 8000
	path := filepath.Join(t.TempDir(), "long.wav")
	if err := os.WriteFile(path, wav.Format{Rate: 8000, Channels: 1, Width: 1}.Header(size), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, wav.HeaderSize+size); err != nil {
		t.Fatal(err)
	}
	err := cassette.At(path).Append(func() {}, cassette.Record{Signal: cassette.ZX81})
	if err == nil || !strings.Contains(err.Error(), "another cassette") {
		t.Error(err)
	}
}
