// Package animation writes an animated GIF as its pictures come. Each frame
// holds only the pixels that changed, and only the latest picture is kept.
package animation

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"io"
	"math"
	"math/bits"
	"slices"
	"time"
)

const (
	// MaxColours is the most that a picture may have. One more stands for "as it was".
	MaxColours = 255

	tick = 10 * time.Millisecond // a GIF's unit of time
	// shortestDelay is in ticks. Browsers turn anything less into a tenth of a second.
	shortestDelay = 2
	// unknown is for a pixel on show whose colour the palette lacks.
	unknown = MaxColours
)

var errPicture = errors.New("the pictures of a GIF have one size, from 1 to 65535 pixels each way, and 1 to 255 colours")

// Writer writes one GIF, which loops.
type Writer struct {
	out    *bufio.Writer
	shown  *image.Paletted // what the frames so far add up to
	global []byte          // the colour table of the first frame

	// A frame's delay comes before it in the file, so the frame is held until the next is known.
	held        []byte
	transparent uint8
	since       int // ticks

	changes []uint8
	lzw     compressor
}

// NewWriter starts a GIF.
func NewWriter(out io.Writer) *Writer { return &Writer{out: bufio.NewWriter(out)} }

// Add shows a picture from a time on. The caller may change it afterwards.
func (w *Writer) Add(picture *image.Paletted, at time.Duration) error {
	size, colours := picture.Rect.Size(), len(picture.Palette)
	if picture.Rect.Empty() || max(size.X, size.Y) > math.MaxUint16 || colours < 1 || colours > MaxColours ||
		w.shown != nil && size != w.shown.Rect.Size() {
		return errPicture
	}
	if w.shown == nil {
		w.begin(size, picture.Palette)
	}
	w.adopt(picture.Palette)
	changed := w.bound(picture)
	if changed.Empty() {
		return nil
	}
	err := w.release(at)
	w.hold(changed, w.takeChanges(picture, changed))
	return err
}

// Close ends the GIF at a time.
func (w *Writer) Close(end time.Duration) error {
	if w.shown == nil {
		return errors.New("a GIF needs at least one picture")
	}
	_ = w.release(end) // a failure stays, for Flush to return
	_ = w.out.WriteByte(';')
	return w.out.Flush()
}

func (w *Writer) begin(size image.Point, palette color.Palette) {
	const hasTable, eightBitColour = 0x80, 0x70
	w.shown = &image.Paletted{Pix: bytes.Repeat([]uint8{unknown}, size.X*size.Y), Stride: size.X, Rect: image.Rectangle{Max: size}}
	w.global = table(palette)
	header := appendPoint([]byte("GIF89a"), size)
	header = append(header, hasTable|eightBitColour|(depth(palette)-1), 0, 0)
	header = append(header, w.global...)
	_, _ = w.out.Write(append(header, "!\xFF\x0BNETSCAPE2.0\x03\x01\x00\x00\x00"...)) // loop for ever
}

// adopt renumbers what is on show for another palette, so that pixels can be compared as bytes.
func (w *Writer) adopt(palette color.Palette) {
	if slices.Equal(palette, w.shown.Palette) {
		return
	}
	number := bytes.Repeat([]uint8{unknown}, MaxColours+1)
	for old, colour := range w.shown.Palette {
		if old < len(palette) && palette[old] == colour {
			number[old] = uint8(old)
		} else if i := slices.Index(palette, colour); i >= 0 {
			number[old] = uint8(i)
		}
	}
	for i, old := range w.shown.Pix {
		w.shown.Pix[i] = number[old]
	}
	w.shown.Palette = slices.Clone(palette)
}

// bound gives the least rectangle round what differs from the picture on show.
func (w *Writer) bound(picture *image.Paletted) (changed image.Rectangle) {
	width := picture.Rect.Dx()
	for y := range picture.Rect.Dy() {
		now, before := picture.Pix[y*picture.Stride:][:width], w.shown.Pix[y*width:][:width]
		if left := commonPrefix(now, before); left < width {
			right := width
			for right > changed.Max.X && now[right-1] == before[right-1] {
				right--
			}
			changed = changed.Union(image.Rect(left, y, max(right, left+1), y+1))
		}
	}
	return changed
}

// takeChanges puts part of a picture on show, and gives its pixels with the unchanged ones transparent.
func (w *Writer) takeChanges(picture *image.Paletted, part image.Rectangle) []uint8 {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	le, transparent := binary.LittleEndian, uint8(len(picture.Palette))
	w.changes = slices.Grow(w.changes[:0], part.Dx()*part.Dy())[:part.Dx()*part.Dy()]
	for y := part.Min.Y; y < part.Max.Y; y++ {
		now := picture.Pix[y*picture.Stride+part.Min.X:][:part.Dx()]
		before, out := w.shown.Pix[w.shown.PixOffset(part.Min.X, y):], w.changes[(y-part.Min.Y)*part.Dx():]
		x := 0
		for ; x+8 <= len(now); x += 8 { // eight pixels at a time
			pixels := le.Uint64(now[x:])
			differ := pixels ^ le.Uint64(before[x:])
			differ = (differ | (differ | tops - ones)) & tops >> 7 * 0xFF // FF for each byte that is not 0
			le.PutUint64(out[x:], pixels&differ|uint64(transparent)*ones&^differ)
		}
		for ; x < len(now); x++ {
			if out[x] = now[x]; now[x] == before[x] {
				out[x] = transparent
			}
		}
		copy(before, now)
	}
	return w.changes
}

func (w *Writer) hold(part image.Rectangle, pixels []uint8) {
	const hasTable = 0x80
	palette := w.shown.Palette
	w.transparent = uint8(len(palette))
	w.held = appendPoint(appendPoint(append(w.held[:0], ','), part.Min), part.Size())
	if local := table(palette); bytes.Equal(local, w.global) {
		w.held = append(w.held, 0)
	} else {
		w.held = append(append(w.held, hasTable|(depth(palette)-1)), local...)
	}
	w.held = w.lzw.compress(w.held, pixels, max(depth(palette), 2))
}

// release writes the frame that is held, to last until a time.
func (w *Writer) release(until time.Duration) (err error) {
	const leaveInPlace, hasTransparent = 1 << 2, 1
	if w.held == nil {
		return nil
	}
	left := max(int(until.Round(tick)/tick)-w.since, shortestDelay)
	for w.since += left; left > 0; {
		delay := left
		if delay > math.MaxUint16 {
			delay = math.MaxUint16 - shortestDelay
		}
		_, _ = w.out.Write([]byte{'!', 0xF9, 4, leaveInPlace | hasTransparent, byte(delay), byte(delay >> 8), w.transparent, 0})
		_, err = w.out.Write(w.held) // this repeats a failure of the one above
		if left -= delay; left > 0 {
			w.hold(image.Rect(0, 0, 1, 1), []uint8{uint8(len(w.shown.Palette))})
		}
	}
	return err
}

// depth is the bits of a pixel, with room for the transparent one.
func depth(palette color.Palette) uint8 { return uint8(bits.Len(uint(len(palette)))) }

func table(palette color.Palette) []byte {
	rgb := make([]byte, 3<<depth(palette))
	for i, colour := range palette {
		c := color.RGBAModel.Convert(colour).(color.RGBA)
		copy(rgb[3*i:], []byte{c.R, c.G, c.B})
	}
	return rgb
}

func appendPoint(b []byte, p image.Point) []byte {
	return append(b, byte(p.X), byte(p.X>>8), byte(p.Y), byte(p.Y>>8))
}

// commonPrefix counts the bytes with which a and b start alike. b is at least as long as a.
func commonPrefix(a, b []uint8) (n int) {
	for ; n+8 <= len(a); n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
