package lcd

import (
	_ "embed" // for fontArt
	"math/bits"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	glyphHeight = 8
	// usualWidth is that of every character outside ASCII.
	usualWidth = 6
)

// glyph is a character's shape, with bit 7 at the left. Its width includes the gap after it.
type glyph struct {
	rows  [glyphHeight]byte
	width int
}

//go:embed font.txt
var fontArt string

// loaded is the font, which is read when first needed, so that the other machines pay nothing for it.
var loaded struct {
	sync.Once
	glyphs [256]glyph
}

func font() *[256]glyph {
	loaded.Do(func() { loaded.glyphs = readFont() })
	return &loaded.glyphs
}

func readFont() (glyphs [256]glyph) {
	drawn := readArt()
	for code := range glyphs {
		r := Rune(byte(code))
		switch parts := []rune(norm.NFD.String(string(r))); {
		case r == ' ' && code != ' ':
			glyphs[code].width = usualWidth
		case len(parts) == 2 && unicode.IsLetter(r):
			glyphs[code] = accented(drawn, parts[0], parts[1])
		default:
			glyphs[code] = drawn[r]
		}
	}
	return glyphs
}

func readArt() map[rune]glyph {
	drawn := map[rune]glyph{}
	for _, band := range strings.Split(fontArt, "\n\n")[1:] {
		lines := strings.Split(strings.Replace(band, "space", "␠", 1), "\n")
		for i, name := range strings.Fields(lines[0]) {
			var g glyph
			for y := range g.rows {
				dots := strings.Fields(lines[1+y])[i]
				g.width = len(dots) + 1
				for x, dot := range dots {
					if dot == '#' {
						g.rows[y] |= 0x80 >> x
					}
				}
			}
			drawn[[]rune(name)[0]] = g
		}
	}
	drawn[' '] = drawn['␠']
	return drawn
}

func accented(drawn map[rune]glyph, letter, mark rune) glyph {
	const cedilla = '\u0327'
	accent := drawn[map[rune]rune{
		'\u0300': 'ˋ', '\u0301': '´', '\u0302': 'ˆ', '\u0303': '˜', '\u0308': '¨', '\u030A': '˚', '\u030C': 'ˇ', cedilla: '¸',
	}[mark]]
	if letter == 'i' {
		letter = 'ı'
	}
	base := drawn[letter]
	if r := base.rows; unicode.IsUpper(letter) && mark != cedilla { // it makes room by losing two rows
		base.rows = [glyphHeight]byte{0, 0, r[0], r[2], r[3], r[4], r[6]}
		if letter == 'O' {
			base = drawn['o']
		}
	}
	for y, row := range base.rows {
		accent.rows[y] |= row >> ((usualWidth - base.width) / 2)
	}
	return accent
}

func (g *glyph) dots() (count int) {
	for _, row := range g.rows {
		count += bits.OnesCount8(row)
	}
	return count
}

// Measure gives the width of a text in dots.
func Measure(text []byte) (width int) {
	glyphs := font()
	for _, code := range text {
		width += glyphs[code].width
	}
	return width
}
