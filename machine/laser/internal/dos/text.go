package dos

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"cathode/basic"
	"cathode/basic/ascii"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

const (
	mostOpen = 16
	// mostCharacters is what the open files may hold between them. A disk held an eighth of it.
	mostCharacters = 1 << 20
	// unwritten stands where nothing has been printed, as in the rest of a record. Reading stops there.
	unwritten = 0
)

// textFile is held whole, and written whole, so that a failure leaves the old one as it was.
// It has the host's characters, so that those which the machine lacks outlast a change elsewhere.
type textFile struct {
	name       string
	text       []rune
	at, record int
	// unsaved is set by a change, and stuck when it has been said that the file cannot be written.
	unsaved, stuck bool
}

// decode does not take short records, with zeros between them, for UTF-16.
func decode(data []byte) []rune {
	if !utf8.Valid(data) {
		return []rune(listing.Decode(data))
	}
	return []rune(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(data), "\ufeff")))
}

func (d *Drive) find(name string) *textFile {
	for _, f := range d.open {
		if strings.EqualFold(f.name, workspace.Text.Trim(name)) {
			return f
		}
	}
	return nil
}

func (d *Drive) held() (characters int) {
	for _, f := range d.open {
		characters += len(f.text)
	}
	return characters
}

// Open is OPEN, which makes the file if there is none, and never empties one.
func (d *Drive) Open(c Command) {
	d.Drop(c.Name)
	if len(d.namesakes(c.Name, workspace.Text)) == 0 {
		d.MakeRoom(c.Name, workspace.Text)
		check(c.Name, workspace.Text, d.Folder.Write(c.Name, workspace.Text, nil))
	}
	d.file(c)
}

// file opens one that is not open yet, as READ and WRITE do.
func (d *Drive) file(c Command) *textFile {
	if f := d.find(c.Name); f != nil {
		return f
	}
	if len(d.open) == mostOpen {
		fail(NoBuffers, "%d files are open already, which is the most; CLOSE one", mostOpen)
	}
	f := &textFile{name: workspace.Text.Trim(c.Name), text: decode(d.read(c.Name, workspace.Text, utf8.UTFMax*mostCharacters))}
	if d.held()+len(f.text) > mostCharacters {
		fail(RangeError, "%s is too large: the open files may have %d characters between them", fileName(c.Name, workspace.Text), mostCharacters)
	}
	length, _ := c.Option('L')
	f.record, d.open = max(length, 1), append(d.open, f)
	return f
}

// Append is APPEND, which opens a file at its end.
func (d *Drive) Append(c Command) {
	d.Drop(c.Name)
	f := d.file(c)
	for f.at = len(f.text); f.at > 0 && f.text[f.at-1] == unwritten; {
		f.at--
	}
}

// Position is POSITION, which passes over lines.
func (d *Drive) Position(c Command) {
	f := d.file(c)
	for lines, _ := c.Option('R'); lines > 0; {
		if f.next() == '\r' {
			lines--
		}
	}
}

// seek goes to the record and the byte that a command names, if it names either.
func (d *Drive) seek(c Command) *textFile {
	f := d.file(c)
	record, hasRecord := c.Option('R')
	if offset, hasOffset := c.Option('B'); hasRecord || hasOffset {
		f.at = record*f.record + offset
	}
	return f
}

// Read is READ.
func (d *Drive) Read(c Command) { d.reading = d.seek(c) }

// Write is WRITE. It finds out at once if the file may not be changed.
func (d *Drive) Write(c Command) {
	f := d.seek(c)
	if !f.unsaved {
		draft, err := d.Folder.Draft(f.name, workspace.Text)
		check(f.name, workspace.Text, err)
		draft.Discard()
	}
	if f.at >= mostCharacters {
		fail(DiskFull, "that place in %s is beyond the %d characters that a file may have", fileName(f.name, workspace.Text), mostCharacters)
	}
	d.writing = f
}

// Reading reports whether READ is in force.
func (d *Drive) Reading() bool { return d.reading != nil }

// Writing reports whether WRITE is in force.
func (d *Drive) Writing() bool { return d.writing != nil }

// Release ends READ and WRITE.
func (d *Drive) Release() { d.reading, d.writing = nil, nil }

func (f *textFile) ended() bool { return f.at >= len(f.text) || f.text[f.at] == unwritten }

func (f *textFile) next() byte {
	if f.ended() {
		fail(EndOfData, "%s has nothing more to read there", fileName(f.name, workspace.Text))
	}
	r := f.text[f.at]
	f.at++
	if r == '\n' {
		return '\r'
	}
	codes, _ := ascii.Bytes(string(r))
	return append(codes, '?')[0] & 0x7F
}

// Get takes a character after READ. Running out of them ends the READ.
func (d *Drive) Get() byte {
	f := d.reading
	if f.ended() {
		d.Release()
	}
	return f.next()
}

// GetLine takes a line, without its end. The last of a file need not have one.
func (d *Drive) GetLine() (line []byte) {
	for c := d.Get(); c != '\r'; c = d.Get() {
		line = append(line, c)
		if d.reading.at == len(d.reading.text) {
			break
		}
	}
	return line
}

// Put prints a character after WRITE. A file that outgrows the limit is closed, and stays as it was on the disk.
func (d *Drive) Put(c byte) {
	f := d.writing
	if more := f.at + 1 - len(f.text); more > 0 {
		if d.held()+more > mostCharacters {
			d.forget(f)
			fail(DiskFull, "%s has outgrown the %d characters that open files may have, and is left as it was", fileName(f.name, workspace.Text), mostCharacters)
		}
		f.text = append(f.text, make([]rune, more)...)
	}
	r := rune(c)
	switch c {
	case '\r':
		r = '\n'
	case '\n', unwritten:
		r += '␀'
	}
	f.text[f.at] = r
	f.at++
	f.unsaved, f.stuck = true, false
}

func (d *Drive) forget(f *textFile) {
	d.open = slices.DeleteFunc(d.open, func(other *textFile) bool { return other == f })
	d.Release()
}

// save writes a file if it has changed. The caller is to report a failure.
func (d *Drive) save(f *textFile) (err error) {
	if f.unsaved {
		err = basic.Guard(func() { check(f.name, workspace.Text, d.Folder.Write(f.name, workspace.Text, []byte(string(f.text)))) })
	}
	f.unsaved, f.stuck = err != nil, err != nil
	return err
}

// Close is CLOSE, of every file if there is no name. One that cannot be written stays open.
func (d *Drive) Close(name string) {
	if failure := d.closeWritten(name); failure != nil {
		basic.Raise(failure.Code, failure.Cause+"; CLOSE can try again, and DELETE gives the file up")
	}
}

// Drop is Close for a fresh start, which a file that cannot be written may stop only once.
func (d *Drive) Drop(name string) {
	if failure := d.closeWritten(name); failure != nil {
		for _, f := range d.named(name) {
			d.forget(f)
		}
		basic.Raise(failure.Code, failure.Cause)
	}
}

// named gives the open file of that name, or all if there is no name.
func (d *Drive) named(name string) []*textFile {
	return slices.DeleteFunc(slices.Clone(d.open), func(f *textFile) bool { return name != "" && f != d.find(name) })
}

// closeWritten closes the files that it can write, and gives the first failure.
func (d *Drive) closeWritten(name string) (first *basic.Error) {
	for _, f := range d.named(name) {
		if failure, failed := errors.AsType[*basic.Error](d.save(f)); failed {
			first = cmp.Or(first, failure)
		} else {
			d.forget(f)
		}
	}
	return first
}

// Flush writes the files that have changed, and leaves them open. It gives the first failure
// that is new. What could not be written is kept, for CLOSE to try again.
func (d *Drive) Flush() (first error) {
	for _, f := range d.open {
		if !f.stuck {
			first = cmp.Or(first, d.save(f))
		}
	}
	return first
}
