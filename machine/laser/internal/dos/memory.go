package dos

import (
	"bytes"
	"encoding/binary"

	"cathode/tape/workspace"
)

// BSAVE writes AppleSingle, the form in which Apple II tools pass a file on with its
// address. Its signature keeps it from being mistaken for bare bytes, or those for it.

const (
	signature = "\x00\x05\x16\x00"
	version   = "\x00\x02\x00\x00"
	// The table of entries follows its count, and each has its kind, its place and its length.
	tableAt, entrySize     = 26, 12
	dataEntry, prodosEntry = 1, 11
	// The ProDOS entry has the access bits, the file's type and the address.
	prodosSize, unlocked, binaryType = 8, 0xC3, 6

	largestMemory = 128 << 10
)

// SaveMemory is BSAVE.
func (d *Drive) SaveMemory(name string, address int, data []byte) {
	d.MakeRoom(name, workspace.Memory)
	check(name, workspace.Memory, d.Folder.Write(name, workspace.Memory, wrap(address, data)))
}

// LoadMemory gives what BLOAD is to load, and where.
func (d *Drive) LoadMemory(c Command) (address int, data []byte) {
	file := fileName(c.Name, workspace.Memory)
	address, given := c.Option('A')
	data = d.read(c.Name, workspace.Memory, largestMemory)
	own, inner := underHeader(data)
	switch {
	case bytes.HasPrefix(data, []byte(signature)):
		if own, data = unwrap(data); data == nil {
			fail(IOError, "%s starts as AppleSingle, and is damaged", file)
		}
	case inner != nil && (!given || own == address):
		data = inner
	default:
		own = -1
	}
	if !given && own < 0 {
		fail(SyntaxError, "%s does not say where it belongs; give an address, as in %s %s,A$2000", file, c.Verb, c.Name)
	} else if !given {
		address = own
	}
	return address, data
}

func wrap(address int, data []byte) []byte {
	const prodosAt = tableAt + 2*entrySize
	file := append([]byte(signature+version), make([]byte, 16)...)
	file = binary.BigEndian.AppendUint16(file, 2)
	for _, word := range []int{dataEntry, prodosAt + prodosSize, len(data), prodosEntry, prodosAt, prodosSize, unlocked<<16 | binaryType, address} {
		file = binary.BigEndian.AppendUint32(file, uint32(word))
	}
	return append(file, data...)
}

// unwrap gives no data for a damaged file, and -1 for one with no address.
func unwrap(file []byte) (address int, data []byte) {
	if len(file) < tableAt {
		return -1, nil
	}
	address = -1
	for i := range int(binary.BigEndian.Uint16(file[tableAt-2:])) {
		if len(file) < tableAt+(i+1)*entrySize {
			return -1, nil
		}
		word := func(n int) int64 { return int64(binary.BigEndian.Uint32(file[tableAt+i*entrySize+4*n:])) }
		if word(1)+word(2) > int64(len(file)) {
			return -1, nil
		}
		switch entry := file[word(1):][:word(2)]; {
		case word(0) == dataEntry:
			data = entry
		case word(0) == prodosEntry && len(entry) >= prodosSize:
			address = int(binary.BigEndian.Uint16(entry[prodosSize-2:]))
		}
	}
	return address, data
}

// underHeader reads a file as it was on a disk: its address, its length, the bytes, and perhaps the rest of a sector.
func underHeader(file []byte) (address int, data []byte) {
	const header = 4
	if len(file) <= header {
		return -1, nil
	}
	length := int(binary.LittleEndian.Uint16(file[2:]))
	if spare := len(file) - header - length; length == 0 || spare < 0 || spare > 0 && (spare >= sector || len(file)%sector != 0) {
		return -1, nil
	}
	return int(binary.LittleEndian.Uint16(file)), file[header:][:length]
}
