package cassette

import (
	"slices"

	"cathode/tape/cassette/internal/signal"
)

// The Laser and the Apple write bare bytes and a check. BASIC writes two such
// parts, of which the first has the length of the second.

const (
	applesoftOrigin = 0x0801
	// laserFlag is the last byte of BASIC's first part. With runFlag added, the program starts itself.
	laserFlag, runFlag = 0x55, 0x80
)

// LaserRecord is what SAVE or STORE writes. The size is of the program or the whole array, less one.
func LaserRecord(kind Kind, size int, data []byte) Record {
	return Record{Signal: Laser, Kind: kind, Header: []byte{byte(size), byte(size >> 8), laserFlag}, Data: data}
}

// RunsAtOnce reports whether a Laser's program is marked to start itself.
func (r Record) RunsAtOnce() bool {
	return r.Signal == Laser && len(r.Header) == 3 && r.Header[2]&runFlag != 0
}

// Parts gives a Laser's record as its monitor sees it.
func (r Record) Parts() [][]byte {
	if r.Header == nil {
		return [][]byte{r.Data}
	}
	return [][]byte{r.Header, r.Data}
}

func laserCheck(data []byte) byte {
	check := byte(0xFF)
	for _, b := range data {
		check ^= b
	}
	return check
}

// checked reports whether a run starts with so many bytes and their check.
func checked(run signal.Run, length int) bool {
	return length > 0 && length < len(run.Bytes) && laserCheck(run.Bytes[:length]) == run.Bytes[length]
}

// laserPart reads a run by itself. Its end is where the signal fails, give or take a byte that may be noise.
func laserPart(run signal.Run) Record {
	length := soundLength(run.Marks) - 1
	r := Record{Signal: Laser, Kind: Memory, Start: run.Start, End: endOf(run, length+1)}
	firstDoubt := slices.IndexFunc(run.Marks[:length+1], doubtful)
	for _, slack := range []int{0, -1, 1, 2, 3} {
		if checked(run, length+slack) && (slack == 0 || firstDoubt < 0) {
			r.Data = run.Bytes[:length+slack]
			return r
		}
	}
	if firstDoubt > 0 && checked(run, firstDoubt-1) && isTone(run, firstDoubt) { // the machine's own beep
		r.Data, r.End = run.Bytes[:firstDoubt-1], endOf(run, firstDoubt)
		return r
	}
	r.Data = run.Bytes[:length+1]
	if firstDoubt >= 0 {
		r.spoil(endOf(run, firstDoubt+1), "the signal falters there, and the check byte is wrong")
	}
	r.spoil(r.End, "the check byte is wrong")
	return r
}

// isTone reports whether a run is mostly silence or ones from some byte on, which is how a steady tone reads.
func isTone(run signal.Run, from int) bool {
	votes := 0
	for i, b := range run.Bytes[from:] {
		switch {
		case run.Marks[from+i].Doubtful:
		case b == 0xFF:
			votes++
		default:
			votes -= 3
		}
	}
	return votes >= 0
}

// isNoise is for what follows a tone that was no leader.
func isNoise(run signal.Run) bool {
	return laserPart(run).Flaw != nil && isTone(run, 0) && !checked(run, 3)
}

// laserRecords puts each length together with the part after it.
func laserRecords(runs []signal.Run) (records []Record) {
	for i := 0; i < len(runs); i++ {
		r := laserPart(runs[i])
		if i+1 < len(runs) && r.pairWith(runs[i+1]) {
			i++
		} else if r.isBASICHeader() {
			r.Kind, r.Header, r.Data = Program, r.Data, nil
			r.spoil(r.End, "it is cut short: only its length is there")
		}
		records = append(records, r)
	}
	return records
}

func (r *Record) isBASICHeader() bool {
	return r.Flaw == nil && len(r.Data) == 3 && r.Data[2]&^runFlag == laserFlag
}

// pairWith takes a run for the record's second part, if that is what it looks like.
func (r *Record) pairWith(run signal.Run) bool {
	const longestHeader = 6 // with its check, and some noise
	if len(r.Data) > longestHeader {
		return false
	}
	second, header := laserPart(run), append(slices.Clone(r.Data), 0, 0, 0)
	size, length := word(header), len(second.Data)
	_, isProgram := originOf(second.Data)
	whole := func(n int) bool { return checked(run, n) && length-2 <= n && n <= length+4 }
	kind, lacks := Program, size+1-length
	switch {
	case r.Flaw != nil && isProgram:
		r.Data = header[:3]
	case r.Flaw != nil || len(r.Data) != 2 && len(r.Data) != 3:
		return false
	case len(r.Data) == 2:
		kind = Shapes
		if whole(size) && length != size+1 {
			second.Data, second.Flaw = run.Bytes[:size], nil
		} else if lacks != 0 && (second.Flaw == nil || lacks < -2) {
			return false
		}
	case whole(size + 1):
		second.Data, second.Flaw = run.Bytes[:size+1], nil
	case !isProgram && second.Flaw == nil && length > 1 && lacks >= 7 && lacks <= 5+2*88 && lacks%2 == 1:
		kind = Array // its name, size and dimensions are counted, but not written
	case second.Flaw == nil && (!r.isBASICHeader() || length <= 3):
		return false
	default:
		if !isProgram && length > 40 && lacks > 1 && lacks < 16 {
			kind = Array
		} else if lacks > 0 && !slices.ContainsFunc(run.Marks[:length], doubtful) {
			r.spoil(second.End, "it is cut short, with %d of its %d bytes", length, size+1)
		}
		second.spoil(second.End, "it has %d bytes in place of %d", length, size+1)
	}
	if second.Flaw != nil {
		r.spoil(second.Flaw.At, "%s", second.Flaw.Cause)
	}
	r.Kind, r.Header, r.Data, r.End = kind, r.Data, second.Data, second.End
	return true
}
