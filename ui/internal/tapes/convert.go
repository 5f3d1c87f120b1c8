package tapes

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cathode/machine/models"
	"cathode/tape/cassette"
	"cathode/tape/listing"
	"cathode/tape/workspace"
)

// Extensions is the help for the forms that a Conversion writes.
const Extensions = `  .bas .txt .lst, or -   a listing
  .tok .dos              a tokenized program, bare or after its length
  .p .81                 a ZX81's memory
  .bin                   a record's bytes, or a tokenized program
  .wav                   a cassette recording
  .tape .tap             a Sorcerer's byte image
  .ptp .pt .hex          a North Star's paper tape or hex tape
`

// Conversion is a call of cathode convert.
type Conversion struct {
	In, Out string
	// Machine overrules what In shows, and UsualMachine is for when it shows nothing.
	Machine, UsualMachine string
	// Record is a number or a name. Without it a tape is copied whole, or else its first program is taken.
	Record string
	Name   string
	Baud   int
	// Address, unless nil, says that In is plain memory, and where that belongs.
	Address       *uint16
	Append, Force bool

	Stdout io.Writer
	Tell   func(note string)

	format   cassette.Format // of Out
	salvaged bool
}

// Do writes Out whole, or not at all. It reports whether any of that was salvaged from a damaged record.
func (c *Conversion) Do() (salvaged bool, err error) {
	c.format = cassette.FormatNamed(c.Out)
	if err := c.check(); err != nil {
		return false, err
	}
	switch {
	case c.Address != nil:
		err = c.fromMemory()
	case Is(c.In):
		err = c.fromTape()
	default:
		var program *listing.Listing
		if program, err = listing.ReadFile(c.In); err == nil {
			err = c.fromProgram(program, "")
		}
	}
	return c.salvaged, err
}

func (c *Conversion) extension() string { return strings.ToLower(filepath.Ext(c.Out)) }

func (c *Conversion) wantsListing() bool {
	return c.Out == "-" || slices.Contains([]string{".bas", ".txt", ".lst"}, c.extension())
}

func (c *Conversion) check() error {
	isTape := c.format != cassette.NoTape
	switch _, isImage := listing.ImageKind(c.Out); {
	case !isTape && !isImage && !c.wantsListing() && !slices.Contains([]string{".tok", ".dos", ".bin"}, c.extension()):
		return fmt.Errorf("%s: its extension does not say what to write; use .bas, .tok, .dos, .p, .bin, .wav, .tape, .ptp or .hex", c.Out)
	case Same(c.In, c.Out):
		return fmt.Errorf("%s: IN and OUT are the same file", c.Out)
	case c.Baud != 0 && c.Baud != 300 && c.Baud != 1200:
		return errors.New("--baud is 1200 or 300")
	case c.Append && !isTape:
		return fmt.Errorf("--append is for a tape, and %s is none", c.Out)
	case c.Record != "" && exists(c.In) && !Is(c.In):
		return fmt.Errorf("--record is for a tape, and %s is none", c.In)
	case isTape && exists(c.Out) && !c.Append && !c.Force:
		return fmt.Errorf("%s exists, and a tape is never recorded over unasked: give --append or --force", c.Out)
	}
	if c.Machine == "" {
		return nil
	}
	_, err := models.Find(c.Machine)
	return err
}

func (c *Conversion) fromMemory() error {
	const memory = 1 << 16
	file, err := os.Open(c.In)
	if err != nil {
		return listing.Describe(c.In, workspace.Cause(err))
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, memory))
	if err == nil && (len(data) == 0 || len(data) == memory || int(*c.Address)+len(data) > memory) {
		err = fmt.Errorf("it must have from 1 to %d bytes to fit at %04X", min(memory-int(*c.Address), memory-1), *c.Address)
	}
	if err != nil {
		return listing.Describe(c.In, workspace.Cause(err))
	}
	r := cassette.HexRecord([]cassette.Span{{Address: *c.Address, Data: data}})
	if machine := cmp.Or(c.Machine, c.format.Machine(), c.UsualMachine, cassette.Laser.Machine()); c.format == cassette.WAV {
		if r.Signal = cassette.Laser; suits(r, machine) {
			return c.writeTape(cassette.Record{Signal: cassette.Laser, Kind: cassette.Memory, Data: data})
		}
		if r.Signal = cassette.Hex; !strings.EqualFold(machine, cassette.Sorcerer.Machine()) {
			return fmt.Errorf("-m %s has no way to put plain memory on a cassette", machine)
		}
	}
	return c.fromRecord(r)
}

func (c *Conversion) fromTape() error {
	contents, err := readFile(c.In)
	if err != nil {
		return err
	}
	all := contents.Records
	if len(all) == 0 {
		return fmt.Errorf("%s: %s", c.In, nothingFound)
	}
	held := func(r cassette.Record) bool { return c.format.Holds(r.Signal) }
	if c.Record == "" && c.Name == "" && c.Machine == "" && slices.ContainsFunc(all, held) {
		var kept []cassette.Record
		for _, r := range all {
			if held(r) {
				kept = append(kept, c.salvage(r))
			} else {
				c.Tell(fmt.Sprintf("%s: %v is left out, as a %v cannot hold it", c.In, r, c.format))
			}
		}
		return c.writeTape(kept...)
	}
	r, err := c.choose(all)
	if err != nil {
		return listing.Describe(c.In, err)
	}
	return c.fromRecord(c.salvage(r))
}

func (c *Conversion) choose(records []cassette.Record) (cassette.Record, error) {
	if c.Record != "" {
		i := slices.IndexFunc(records, func(r cassette.Record) bool { return strconv.Itoa(r.Number) == c.Record })
		if i < 0 {
			i = slices.IndexFunc(records, func(r cassette.Record) bool { return strings.EqualFold(r.Name(), c.Record) })
		}
		if i < 0 {
			return cassette.Record{}, fmt.Errorf("there is no record %s; cathode tape lists the %d that it has", c.Record, len(records))
		}
		return records[i], nil
	}
	i := slices.IndexFunc(records, func(r cassette.Record) bool { return isProgram(r) && suits(r, c.Machine) })
	if i < 0 {
		i = max(slices.IndexFunc(records, isProgram), 0)
	}
	if len(records) > 1 {
		c.Tell(fmt.Sprintf("%s: took %v of %d; --record chooses another", c.In, records[i], len(records)))
	}
	return records[i], nil
}

func (c *Conversion) salvage(r cassette.Record) cassette.Record {
	if r.Flaw != nil {
		c.salvaged = true
		c.Tell(fmt.Sprintf("%s: %v; what can be read is salvaged, and may have gaps and mistakes", c.In, r.Err()))
	}
	return r.Salvage()
}

func (c *Conversion) fromRecord(r cassette.Record) error {
	spans := r.Spans()
	switch {
	case c.format.Holds(r.Signal) && c.Name == "" && (c.Machine == "" || strings.EqualFold(c.Machine, r.Machine()) || !isProgram(r)):
		return c.writeTape(r)
	case isProgram(r):
		program, err := r.Listing()
		if err != nil {
			return listing.Describe(c.In, err)
		}
		return c.fromProgram(program, r.Name())
	case c.extension() == ".bin" && r.Signal == cassette.Hex:
		return c.writeFile(flatten(spans).Data)
	case c.extension() == ".bin":
		return c.writeFile(r.Data)
	case spans != nil && c.format == cassette.HexTape:
		return c.writeTape(cassette.HexRecord(spans))
	case spans != nil && c.format.Holds(cassette.Sorcerer):
		span := flatten(spans)
		header := cassette.SorcererHeader{Address: span.Address, Entry: span.Address}
		if r.IsSorcererFile() {
			header = r.SorcererHeader()
		}
		header.Name = sorcererName(c.name(r.Name()))
		return c.writeTape(cassette.SorcererFile(header, span.Data))
	}
	return fmt.Errorf("%s: %v is no BASIC program, and %s cannot hold it; a .bin file takes its bytes", c.In, r, c.Out)
}

// flatten fills the gaps between spans with zeros.
func flatten(spans []cassette.Span) (whole cassette.Span) {
	whole.Address = 0xFFFF
	for _, s := range spans {
		whole.Address = min(whole.Address, s.Address)
	}
	for _, s := range spans {
		at := int(s.Address - whole.Address)
		whole.Data = append(whole.Data, make([]byte, max(at+len(s.Data)-len(whole.Data), 0))...)
		copy(whole.Data[at:], s.Data)
	}
	return whole
}

// name gives what to call the program on a tape.
func (c *Conversion) name(old string) string {
	return cmp.Or(c.Name, old, strings.TrimSuffix(filepath.Base(c.In), filepath.Ext(c.In)))
}

func (c *Conversion) writeTape(records ...cassette.Record) (err error) {
	for i, r := range records {
		if c.Baud != 0 && cassette.Image.Holds(r.Signal) {
			records[i].Signal = map[int]cassette.Signal{300: cassette.SlowSorcerer, 1200: cassette.Sorcerer}[c.Baud]
		}
	}
	if file := cassette.At(c.Out); c.Append {
		err = file.Append(func() {}, records...)
	} else {
		err = file.Replace(records...)
	}
	return c.cannotWrite(err)
}

func (c *Conversion) writeFile(data []byte) error {
	if c.Out == "-" {
		_, err := c.Stdout.Write(data)
		return err
	}
	if c.salvaged && exists(c.Out) && !c.Force {
		return fmt.Errorf("%s exists, and may be better than what was salvaged: give --force or another name", c.Out)
	}
	return c.cannotWrite(workspace.WriteFile(c.Out, data))
}

func (c *Conversion) cannotWrite(err error) error {
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", c.Out, workspace.Cause(err))
	}
	return nil
}
