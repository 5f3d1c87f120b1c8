package charset

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"cathode/gfx/raster"
)

// dots is a shape with its top left dot in the highest bit.
type dots uint64

func dotsOf(rows [8]byte) dots { return dots(binary.BigEndian.Uint64(rows[:])) }

// where has the dots for which lit holds.
func where(lit func(x, y int) bool) (d dots) {
	for i := range 64 {
		d <<= 1
		if lit(i%8, i/8) {
			d |= 1
		}
	}
	return d
}

// box includes both its corners.
func box(left, top, right, bottom int) dots {
	return where(func(x, y int) bool { return left <= x && x <= right && top <= y && y <= bottom })
}

// drawn takes rows that are parted by blanks.
func drawn(art string) dots {
	rows := strings.Fields(art)
	return where(func(x, y int) bool { return y < len(rows) && x < len(rows[y]) && rows[y][x] == '#' })
}

func column(x int) dots { return box(x, 0, x, 7) }
func row(y int) dots    { return box(0, y, 7, y) }

func disc(radius int) dots {
	return where(func(x, y int) bool { return (2*x-7)*(2*x-7)+(2*y-7)*(2*y-7) <= 4*radius*radius })
}

// glyphs gives the shapes of the graphics, and of the blocks that they leave out.
func glyphs() map[rune]dots {
	up, down, left, right := box(4, 0, 4, 4), box(4, 4, 4, 7), box(0, 4, 4, 4), box(4, 4, 7, 4)
	corner := up & down
	rising, falling := where(func(x, y int) bool { return x+y == 7 }), where(func(x, y int) bool { return x == y })
	grey := where(func(x, y int) bool { return (x+y)%2 == 0 })
	shapes := map[rune]dots{
		'▏': column(0), '🭰': column(1), '🭱': column(2), '🭲': column(3), '│': column(4), '🭴': column(5), '🭵': column(6), '▕': column(7),
		'▔': row(0), '🭶': row(1), '🭷': row(2), '🭸': row(3), '─': row(4), '🭺': row(5), '🭻': row(6), '▁': row(7),
		'🮂': box(0, 0, 7, 1), '▂': box(0, 6, 7, 7), '▎': box(0, 0, 1, 7), '🮇': box(6, 0, 7, 7),
		'🭽': column(0) | row(0), '🭾': column(7) | row(0), '🭼': column(0) | row(7), '🭿': column(7) | row(7),
		'┌': down | right, '┐': down | left, '└': up | right, '┘': up | left, '┼': row(4) | column(4),
		'┴': row(4) | up, '┬': row(4) | down, '├': column(4) | right, '┤': column(4) | left,
		'╭': (down | right) &^ corner, '╮': (down | left) &^ corner, '╰': (up | right) &^ corner, '╯': (up | left) &^ corner,
		'╱': rising, '╲': falling, '╳': rising | falling,
		'◤': where(func(x, y int) bool { return x+y <= 7 }), '◢': where(func(x, y int) bool { return x+y >= 7 }),
		'◥': where(func(x, y int) bool { return x >= y }), '◣': where(func(x, y int) bool { return x <= y }),
		'▒': grey, '🮌': grey & box(0, 0, 3, 7), '🮏': grey & box(0, 4, 7, 7),
		'░': where(func(x, y int) bool { return y%2 == 0 && (x+y)%4 == 0 }),
		'●': disc(3), '○': disc(3) &^ disc(2),
		'π': drawn(". . .####### ..#..#.. ..#..#.. ..#..#.. .#...##."),
		'♠': drawn("....#... ...###.. ..#####. .####### .####### ..#.#.#. ...###.."),
		'♥': drawn(". ..##.##. .####### .####### ..#####. ...###.. ....#..."),
		'♦': drawn("....#... ...###.. ..#####. .####### ..#####. ...###.. ....#..."),
		'♣': drawn("...###.. ...###.. .##.#.## .####### .##.#.## ....#... ...###.."),
	}
	for quarters, r := range []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█") {
		shapes[r] = where(func(x, y int) bool { return quarters>>(x/4+y/4*2)&1 != 0 })
	}
	return shapes
}

// Font holds the standard shapes.
type Font struct {
	// Bytes has eight rows for each code, as memory does. The user's are blank.
	Bytes [256 * 8]byte

	glyphs map[rune]dots
}

// NewFont draws the shapes. A control code is its letter, dark on light.
func NewFont() *Font {
	f := &Font{glyphs: glyphs()}
	for code := range byte(FirstUser) {
		if ' ' <= code && code < Chequer {
			f.glyphs[rune(code)] = dotsOf(raster.Shape(rune(code)))
		}
		d := f.glyphs[Rune(code)]
		if code < ' ' {
			d = ^dotsOf(raster.Shape('@' + rune(code)))
		}
		binary.BigEndian.PutUint64(f.Bytes[8*int(code):], uint64(d))
	}
	return f
}

// Shape gives the standard shape of a code.
func (f *Font) Shape(code byte) [8]byte { return [8]byte(f.Bytes[8*int(code):]) }

// Likeness gives a character that looks like a shape: one that is all but the same, or else braille.
func (f *Font) Likeness(shape [8]byte) rune {
	d := dotsOf(shape)
	best, least := braille(d), bits.OnesCount64(uint64(d))/6
	found := false
	for r, glyph := range f.glyphs {
		if distance := bits.OnesCount64(uint64(d ^ glyph)); distance < least || distance == least && (!found || r < best) {
			best, least, found = r, distance, true
		}
	}
	return best
}

// braille raises a dot for each eighth of a shape that has at least half as much ink as the fullest.
func braille(d dots) rune {
	var ink [8]int
	most := 1
	for i, at := range [8][2]int{{0, 0}, {0, 2}, {0, 4}, {4, 0}, {4, 2}, {4, 4}, {0, 6}, {4, 6}} {
		ink[i] = bits.OnesCount64(uint64(d) & (uint64(0xF0F0) << 48 >> (at[0] + 8*at[1])))
		most = max(most, ink[i])
	}
	r := '⠀'
	for i, n := range ink {
		if 2*n >= most {
			r |= 1 << i
		}
	}
	return r
}
