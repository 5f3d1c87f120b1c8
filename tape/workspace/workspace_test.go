package workspace

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func contents(t *testing.T, f Folder, name string) string {
	t.Helper()
	file, err := f.Open(name, Program)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, _ := io.ReadAll(file)
	return string(text)
}

func TestOnlyPlainNamesAreTaken(t *testing.T) {
	f := Folder(t.TempDir())
	for _, name := range []string{"", "..", "../x", "a/b", `a\b`, "/etc/x", ".hidden", "c:x", "a\x00", "a\n", strings.Repeat("a", 65)} {
		if _, err := f.Open(name, Program); !errors.Is(err, ErrName) || !errors.Is(f.Write(name, Program, nil), ErrName) {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestAnyLetterCaseIsTheSameFile(t *testing.T) {
	f := Folder(t.TempDir())
	if err := errors.Join(f.Write("My Game", Program, []byte("old")), f.Write("MY GAME.BAS", Program, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if all, _ := os.ReadDir(string(f)); len(all) != 1 || all[0].Name() != "My Game.bas" || contents(t, f, "my game") != "new" {
		t.Errorf("the folder has %v", all)
	}
	if err := f.Write("game-1", Program, nil); err != nil || f.Unused("GAME", Program) != "GAME-2" {
		t.Error(err, f.Unused("GAME", Program))
	}
}

func TestAFailedWriteLeavesAllAsItWas(t *testing.T) {
	f := Folder(t.TempDir())
	if err := errors.Join(
		os.WriteFile(filepath.Join(string(f), "kept.bas"), []byte("old"), 0o444),
		os.MkdirAll(filepath.Join(string(f), "folder.bas", "inside"), 0o777),
	); err != nil {
		t.Fatal(err)
	}
	if err := f.Write("kept", Program, []byte("new")); !errors.Is(err, fs.ErrPermission) || contents(t, f, "kept") != "old" {
		t.Error(err)
	}
	if f.Write("folder", Program, nil) == nil {
		t.Error("a folder was written over")
	}
	if all, _ := os.ReadDir(string(f)); len(all) != 2 {
		t.Errorf("the folder has %v", all)
	}
}
