package cassette

import (
	"bytes"
	"slices"
	"time"

	"cathode/tape/cassette/internal/signal"
)

// stream finds the records among the bytes that a Sorcerer has sent.
type stream struct {
	signal.Run
	signal Signal
	// timed is set for a recording, whose pauses show where a record without a length ends.
	timed   bool
	records []Record
}

func sorcererRecords(run signal.Run) []Record {
	s := stream{Run: run, signal: Sorcerer, timed: true}
	if run.Kind == signal.SlowSorcerer {
		s.signal = SlowSorcerer
	}
	return s.parse()
}

// imageRecords reads a file of such bytes. Its times are those of 1200 baud with no pauses.
func imageRecords(image []byte) []Record {
	s := stream{Run: signal.Run{Bytes: image, Marks: make([]signal.Mark, len(image))}, signal: Sorcerer}
	for i := range s.Marks {
		s.Marks[i].End = time.Duration(i+1) * 11 * time.Second / 1200
	}
	return s.parse()
}

func (s *stream) parse() []Record {
	for at := 0; at < len(s.Bytes); {
		leader, body := s.nextLeader(at)
		s.loose(at, leader)
		if body == len(s.Bytes) {
			break
		}
		r := Record{Signal: s.signal, Start: s.startOf(leader)}
		if length := commandLength(s.Bytes[body:]); length > 0 {
			r.Kind, r.Data, at = Command, s.Bytes[body:body+length-1], body+length+1
		} else {
			at = s.file(&r, body)
		}
		r.End = endOf(s.Run, at)
		s.records = append(s.records, r)
	}
	return s.records
}

func (s *stream) startOf(at int) time.Duration {
	if at == 0 {
		return s.Start
	}
	return max(s.Marks[at-1].End, s.Marks[at].End-3*time.Second)
}

// nextLeader finds the start and the end of a leader that has a header or a command after it. Else both are the stream's end.
func (s *stream) nextLeader(from int) (start, end int) {
	for end = from; ; {
		length := afterLeader(s.Bytes[end:])
		if length < 0 {
			return len(s.Bytes), len(s.Bytes)
		}
		end += length
		if startsHeader(s.Bytes[end:]) || commandLength(s.Bytes[end:]) > 0 {
			break
		}
	}
	start = end - 1
	for start > max(from, end-1-leaderZeros) && !s.Marks[start].AfterPause && (s.timed || s.Bytes[start-1] == 0) {
		start--
	}
	return start, end
}

// file reads from a header on, and gives where it ends. Another file may have been recorded over that end.
func (s *stream) file(r *Record, at int) (end int) {
	r.Header = s.Bytes[at : at+headerLength]
	r.Kind = r.SorcererHeader().kind()
	if !startsChecked(s.Bytes[at:], headerLength) {
		r.spoil(endOf(s.Run, at+headerLength), "the header's check byte is wrong")
	}
	at += headerLength + 1
	length, limit := word(r.Header[7:]), len(s.Bytes)
	if r.Header[nameLength] != 0 || r.Flaw != nil {
		leader := afterLeader(s.Bytes[at:])
		if leader < 0 || s.Marks[at+leader-1].End-s.Marks[at-1].End > 10*time.Second {
			r.spoil(endOf(s.Run, at), "it is cut short: only its header is there")
			return at
		}
		at += leader
	}
	for len(r.Data) < length && at < limit {
		size := min(blockLength, length-len(r.Data))
		if r.Flaw == nil && !startsChecked(s.Bytes[at:], size) {
			if limit, _ = s.nextLeader(at); at+size < limit {
				r.spoil(s.blame(at, at+size+1), "block %d has a wrong check byte", len(r.Data)/blockLength+1)
			}
		}
		r.Data, at = append(r.Data, s.Bytes[at:min(at+size, limit)]...), at+size+1
	}
	if at > limit || len(r.Data) < length {
		r.spoil(endOf(s.Run, limit), "it is cut short, with %d of its %d bytes", len(r.Data), length)
	}
	return min(at, limit)
}

// blame gives the time of the first sign of trouble in some bytes, or else of the last of them.
func (s *stream) blame(from, to int) time.Duration {
	if i := slices.IndexFunc(s.Marks[from:to], doubtful); i >= 0 {
		return s.Marks[from+i].End
	}
	return s.Marks[to-1].End
}

// loose takes what lies between files, which has neither length nor check, a piece at a time.
func (s *stream) loose(from, to int) {
	for from < to {
		end := from + 1
		for end < to && !s.Marks[end].AfterPause && (s.timed || !s.startsArray(from, end)) {
			end++
		}
		s.piece(from, from+soundLength(s.Marks[from:end]))
		from = end
	}
}

// startsArray looks for the mark only where an element of the array before could be.
func (s *stream) startsArray(piece, at int) bool {
	isMark := func(at int) bool { return bytes.HasPrefix(s.Bytes[at:], []byte(arrayMark)) }
	return isMark(at) && (!isMark(piece) || (at-piece)%len(arrayMark) == 0)
}

func (s *stream) piece(from, to int) {
	const proof = 32 // bytes that noise never makes
	r := Record{Signal: s.signal, Kind: Bytes, Data: s.Bytes[from:to], Start: s.startOf(from), End: endOf(s.Run, to)}
	marks := s.Marks[from:to]
	firstDoubt := slices.IndexFunc(marks, doubtful)
	switch elements, isArray := bytes.CutPrefix(r.Data, []byte(arrayMark)); {
	case isArray:
		r.Kind, r.Data = Array, elements
	case len(bytes.Trim(r.Data, "\x00")) == 0 && (len(marks) == 0 || !marks[0].AfterTone || to < len(s.Bytes)):
		return // more leader
	case s.timed && len(bytes.Trim(r.Data, "\xFF")) == 0:
		return // a start bit alone, which is a hiccup in the idle tone
	case s.timed && (!marks[0].AfterTone && len(marks) < proof || 0 <= firstDoubt && firstDoubt < proof):
		return
	}
	if firstDoubt >= 0 {
		r.spoil(marks[firstDoubt].End, "the signal falters there")
	}
	s.records = append(s.records, r)
}
