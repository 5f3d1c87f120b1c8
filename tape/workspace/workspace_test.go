package workspace

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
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
	f := At(t.TempDir())
	for _, name := range []string{"", "..", "../x", "a/b", `a\b`, "/etc/x", ".hidden", "c:x", "a\x00", "a\n", strings.Repeat("a", 65)} {
		if _, err := f.Open(name, Program); !errors.Is(err, ErrName) || !errors.Is(f.Write(name, Program, nil), ErrName) {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestAnyLetterCaseIsTheSameFile(t *testing.T) {
	f := At(t.TempDir())
	if err := errors.Join(f.Write("My Game", Program, []byte("old")), f.Write("MY GAME.BAS", Program, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if all, _ := os.ReadDir(f.Path); len(all) != 1 || all[0].Name() != "My Game.bas" || contents(t, f, "my game") != "new" {
		t.Errorf("the folder has %v", all)
	}
	if err := f.Write("game-1", Program, nil); err != nil || f.Unused("GAME", Program) != "GAME-2" {
		t.Error(err, f.Unused("GAME", Program))
	}
}

func TestAFailedWriteLeavesAllAsItWas(t *testing.T) {
	f := At(t.TempDir())
	if err := errors.Join(
		os.WriteFile(filepath.Join(f.Path, "kept.bas"), []byte("old"), 0o444),
		os.MkdirAll(filepath.Join(f.Path, "folder.bas", "inside"), 0o777),
	); err != nil {
		t.Fatal(err)
	}
	if err := f.Write("kept", Program, []byte("new")); !errors.Is(err, fs.ErrPermission) || contents(t, f, "kept") != "old" {
		t.Error(err)
	}
	if f.Write("folder", Program, nil) == nil {
		t.Error("a folder was written over")
	}
	if all, _ := os.ReadDir(f.Path); len(all) != 2 {
		t.Errorf("the folder has %v", all)
	}
}

func write(t *testing.T, f Folder, name, text string) {
	t.Helper()
	if err := f.Write(name, Program, []byte(text)); err != nil {
		t.Fatal(err)
	}
}

func TestHandoutsAreReadButNeverChanged(t *testing.T) {
	f := Folder{Path: t.TempDir(), Handouts: t.TempDir()}
	write(t, At(f.Handouts), "Lesson", "given")
	if got := contents(t, f, "LESSON"); got != "given" {
		t.Errorf("the handout reads %q", got)
	}
	for _, err := range []error{f.Remove("lesson", Program), f.Rename("lesson", "other", Program)} {
		if !errors.Is(err, fs.ErrPermission) {
			t.Errorf("changing a handout gave %v", err)
		}
	}
	write(t, f, "lesson", "mine")
	if files, _ := f.List(Program); len(files) != 1 || contents(t, f, "Lesson") != "mine" || contents(t, At(f.Handouts), "Lesson") != "given" {
		t.Errorf("after saving a copy there are %v", files)
	}
}

func TestAFullWorkspaceKeepsTheOldFile(t *testing.T) {
	f := Folder{Path: t.TempDir(), Quota: 2 * block}
	write(t, f, "a", "old")
	write(t, f, "b", "")
	for name, size := range map[string]int{"a": block + 1, "c": 0} {
		if err := f.Write(name, Program, make([]byte, size)); !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("%d bytes to %s gave %v", size, name, err)
		}
	}
	if files, _ := os.ReadDir(f.Path); len(files) != 2 || contents(t, f, "a") != "old" {
		t.Errorf("the folder has %v", files)
	}
}

func TestRenameReplacesNothing(t *testing.T) {
	f := At(t.TempDir())
	write(t, f, "a", "first")
	write(t, f, "b", "second")
	if err := f.Rename("a", "B", Program); !errors.Is(err, fs.ErrExist) {
		t.Errorf("renaming over a file gave %v", err)
	}
	if err := f.Rename("a", "../c", Program); !errors.Is(err, ErrName) {
		t.Errorf("renaming out of the folder gave %v", err)
	}
	if err := f.Rename("A", "c", Program); err != nil || contents(t, f, "c") != "first" || contents(t, f, "b") != "second" {
		t.Errorf("renaming gave %v", err)
	}
}
