package dos

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"cathode/machine/internal/chassis"
	"cathode/tape/workspace"
)

const sector = 256

// kinds are the kinds of file on a disk, with the letters that CATALOG has for them.
var kinds = [...]workspace.Kind{workspace.Program, workspace.Memory, workspace.Text}

const kindLetters = "ABT"

// Drive is a workspace, and the text files that are open in it.
type Drive struct {
	Folder workspace.Folder
	// Program is the name of the one in memory, whose data may have that name too.
	Program string

	open []*textFile
	// reading and writing are the files that INPUT and PRINT use, if any.
	reading, writing *textFile
}

func fileName(name string, kind workspace.Kind) string { return kind.Trim(name) + string(kind) }

func check(name string, kind workspace.Kind, err error) {
	Check(chassis.FileError(fileName(name, kind), err))
}

// kindsOf gives the kinds of the files that have a name. An extension stands for its own kind alone.
func (d *Drive) kindsOf(name string) (found []workspace.Kind) {
	for _, kind := range &kinds {
		file, err := d.Folder.Open(name, kind)
		if errors.Is(err, workspace.ErrName) {
			Check(err)
		}
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err == nil {
			_ = file.Close() // it was only looked for
		}
		if kind.Trim(name) != name {
			return []workspace.Kind{kind}
		}
		found = append(found, kind)
	}
	return found
}

// namesakes is kindsOf, except that the program in memory does not stand in the way of its own text file.
func (d *Drive) namesakes(name string, wanted workspace.Kind) []workspace.Kind {
	return slices.DeleteFunc(d.kindsOf(name), func(kind workspace.Kind) bool {
		return kind == workspace.Program && wanted == workspace.Text && d.isProgram(name)
	})
}

// Expect fails if the only file with a name is of another kind.
func (d *Drive) Expect(name string, kind workspace.Kind) {
	if found := d.namesakes(name, kind); len(found) > 0 && !slices.Contains(found, kind) {
		fail(FileTypeMismatch, "there is %s, but this command is for a %s file", fileName(name, found[0]), kind)
	}
}

// pick gives the kind of the file that a name means to a command for every kind.
func (d *Drive) pick(name string) workspace.Kind {
	found := d.kindsOf(name)
	if len(found) > 1 && d.isProgram(name) && found[0] == workspace.Program {
		found = found[1:]
	}
	switch {
	case d.find(name) != nil:
		return workspace.Text
	case len(found) == 0:
		fail(FileNotFound, "there is no %s in the workspace; CATALOG shows what is there", name)
	case len(found) > 1:
		fail(FileTypeMismatch, "there are both %s and %s; give the extension", fileName(name, found[0]), fileName(name, found[1]))
	}
	return found[0]
}

func (d *Drive) isProgram(name string) bool { return strings.EqualFold(name, d.Program) }

// Verify fails unless there is a file with a name.
func (d *Drive) Verify(name string) {
	if len(d.kindsOf(name)) == 0 {
		d.pick(name)
	}
}

// Delete removes a file.
func (d *Drive) Delete(name string) {
	kind := d.pick(name)
	check(name, kind, d.Folder.Remove(name, kind))
	if kind == workspace.Text {
		d.forget(d.find(name))
	}
}

// Rename gives a file a name that no other of its kind has.
func (d *Drive) Rename(name, to string) {
	kind := d.pick(name)
	if kind == workspace.Text {
		d.Close(name)
	}
	err := d.Folder.Rename(name, to, kind)
	if errors.Is(err, fs.ErrExist) {
		fail(IOError, "there is a %s already; DELETE it first", fileName(to, kind))
	}
	check(name, kind, err)
}

// read gives a file, which may be no longer than a limit.
func (d *Drive) read(name string, kind workspace.Kind, limit int) []byte {
	d.Expect(name, kind)
	file, err := d.Folder.Open(name, kind)
	check(name, kind, err)
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	check(name, kind, err)
	if len(data) > limit {
		fail(RangeError, "%s is too large: it may have %d KB", fileName(name, kind), limit>>10)
	}
	return data
}

// MakeRoom fails if a file would be one too many.
func (d *Drive) MakeRoom(name string, kind workspace.Kind) {
	if err := d.Folder.Admits(name, kind); err != nil {
		fail(DiskFull, "%v", err)
	}
}

// Catalog has a line for each file: a star if it cannot be changed, its kind, its size in sectors and its name.
func (d *Drive) Catalog() []string {
	type entry struct{ name, line string }
	var entries []entry
	for i, kind := range &kinds {
		files, err := d.Folder.List(kind)
		Check(chassis.FileError("folder", err))
		for _, file := range files {
			name := kind.Trim(file.Name())
			locked := ' '
			size := int64(0)
			if info, err := file.Info(); err == nil {
				size = info.Size()
				if info.Mode()&0o200 == 0 {
					locked = '*'
				}
			}
			// A file took one sector more, to list its others.
			entries = append(entries, entry{name, fmt.Sprintf("%c%c %03d %s", locked, kindLetters[i], 1+(size+sector-1)/sector, name)})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) })
	lines := make([]string, len(entries))
	for i, e := range entries {
		lines[i] = e.line
	}
	return lines
}
