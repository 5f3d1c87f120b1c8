package listing

import (
	"bytes"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// source is a text file, with what it takes to find a character of it again.
type source struct {
	data []byte
	text string
	// guess names what it was taken for, unless that is UTF-8 or has a mark.
	guess string
	// wide is nil for an encoding that has a byte for each ASCII character.
	wide     encoding.Encoding
	highBits bool
}

// Decode gives the text of a file in any of the encodings that a listing may have, with a line feed for each line end.
func Decode(data []byte) string {
	var rows []string
	for _, row := range decode(data).rows() {
		rows = append(rows, row)
	}
	return strings.TrimPrefix(strings.Join(rows, "\n"), mark)
}

const mark = "\ufeff"

func decode(data []byte) *source {
	s := &source{data: data}
	var marked bool
	s.wide, marked = wideEncoding(data)
	switch {
	case s.wide != nil:
		if len(data)%2 != 0 {
			data = bytes.TrimSuffix(data, []byte{0x1A})
		}
		s.text = convert(s.wide, data)
		if !marked {
			s.guess = "UTF-16, although it has no byte-order mark"
		}
	case utf8.Valid(data):
		s.text = string(data)
	case hasHighBits(data):
		s.text, s.highBits, s.guess = withoutHighBits(data), true, "ASCII with the high bit set, as on an Apple disk or a paper tape"
	default:
		s.text, s.guess = byRows(data), "Windows-1252, since it is not UTF-8"
	}
	return s
}

// rows gives each row, without its end, and where it starts in the text.
func (s *source) rows() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start := 0; ; {
			length := strings.IndexAny(s.text[start:], "\r\n\u0085\u2028\u2029")
			if length < 0 {
				yield(start, s.text[start:])
				return
			}
			if !yield(start, s.text[start:start+length]) {
				return
			}
			start += length + lineEnd(s.text[start+length:])
		}
	}
}

// lineEnd measures the one that a text starts with. Converting a file twice makes the first of these.
func lineEnd(text string) int {
	for _, end := range []string{"\r\r\n", "\r\n"} {
		if strings.HasPrefix(text, end) {
			return len(end)
		}
	}
	_, length := utf8.DecodeRuneInString(text)
	return length
}

func convert(from encoding.Encoding, data []byte) string {
	text, _ := from.NewDecoder().Bytes(data) // these put U+FFFD for what they cannot read, and never fail
	return string(text)
}

// wideEncoding knows UTF-16 with no mark by the zero that every ASCII character has on one side.
func wideEncoding(data []byte) (e encoding.Encoding, marked bool) {
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch start := string(data[:min(4, len(data))]); {
	case start == "\xFF\xFE\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), true
	case start == "\x00\x00\xFE\xFF":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), true
	case strings.HasPrefix(start, "\xFF\xFE"):
		return little, true
	case strings.HasPrefix(start, "\xFE\xFF"):
		return big, true
	}
	var zeros [2]int
	pairs := (len(bytes.TrimRight(data, "\x00")) + 1) / 2
	for i, b := range data[:min(2*pairs, len(data))] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.IndexByte(data, highReturn) >= 0 && hasHighBits(data): // short records on an Apple disk
	case zeros[1] > pairs/2 && zeros[0] <= pairs/8:
		return little, false
	case zeros[0] > pairs/2 && zeros[1] <= pairs/8:
		return big, false
	}
	return nil, false
}

const highReturn, highLineFeed = '\r' | 0x80, '\n' | 0x80

// hasHighBits tells Apple text, and a tape with parity, from Windows-1252, which has no character where they have their return.
func hasHighBits(data []byte) bool {
	var high, low int
	for _, b := range data {
		if b >= 0x80 {
			high++
		} else if b >= ' ' {
			low++
		}
	}
	lineEnds := bytes.IndexByte(data, highReturn) >= 0 || bytes.Contains(data, []byte{'\r', highLineFeed})
	return low == 0 || lineEnds && high > low/4 && !mostlyUTF8(data)
}

// mostlyUTF8 reports whether more of the high bytes make characters than do not.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// withoutHighBits keeps a line feed within a row of an Apple's text, where it is a character like any other.
func withoutHighBits(data []byte) string {
	plain := make([]byte, len(data))
	for i, b := range data {
		plain[i] = b & 0x7F
	}
	text := string(plain)
	if strings.Contains(text, "\r") && !strings.Contains(strings.ReplaceAll(text, "\x00", ""), "\r\n") {
		return strings.ReplaceAll(text, "\n", "␊")
	}
	return text
}

// byRows keeps the rows that are UTF-8, as those of a file that has been through two editors may be.
func byRows(data []byte) string {
	var text strings.Builder
	if rest, marked := bytes.CutPrefix(data, []byte(mark)); marked {
		text.WriteString(mark)
		data = rest
	}
	for row := range bytes.Lines(data) {
		if utf8.Valid(row) {
			text.Write(row)
		} else {
			text.WriteString(convert(charmap.Windows1252, row))
		}
	}
	return text.String()
}
