// Package animation writes an animated GIF as its pictures come. Each frame
// holds only the pixels that changed, and only the latest picture is kept.
package animation

import (
	"bufio"
	"bytes"
	"errors"
	"image"
	"image/color"
	"io"
	"math"
	"math/bits"
	"slices"
	"sync"
	"time"

	"cathode/gfx/eight"
)

const (
	// MaxColours is the most that a picture may have. Past that many in a whole GIF, the nearest is taken.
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
	file  io.WriteSeeker
	out   *bufio.Writer
	shown *image.Paletted // what the frames so far add up to
	// colours is the file's one table, since gifsicle cannot take apart a GIF
	// with more. It is written last. Its colour 0, which is transparent, is left out here.
	colours color.Palette
	// numbers has the place in that table of each colour on show, and then a 0.
	numbers []uint8

	// A frame's delay comes before it in the file, so the frame is held until the next is known.
	held  []byte
	since int // ticks

	// A frame is packed while the caller makes the next. Until that is done, held and these two are in use.
	packing sync.WaitGroup
	changes []uint8
	lzw     compressor
}

// NewWriter starts a GIF.
func NewWriter(file io.WriteSeeker) *Writer { return &Writer{file: file, out: bufio.NewWriter(file)} }

// Add shows a picture from a time on. The caller may change it afterwards.
func (w *Writer) Add(picture *image.Paletted, at time.Duration) error {
	size, colours := picture.Rect.Size(), len(picture.Palette)
	if picture.Rect.Empty() || max(size.X, size.Y) > math.MaxUint16 || colours < 1 || colours > MaxColours ||
		w.shown != nil && size != w.shown.Rect.Size() {
		return errPicture
	}
	if w.shown == nil {
		w.shown = image.NewPaletted(image.Rectangle{Max: size}, nil)
		_, _ = w.out.Write(w.header()) // a failure stays, for the next write to return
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
	if err := w.out.Flush(); err != nil {
		return err
	}
	if _, err := w.file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err := w.file.Write(w.header())
	return err
}

func (w *Writer) header() []byte {
	const tableOf256, loop = 0xF7, "!\xFF\x0BNETSCAPE2.0\x03\x01\x00\x00\x00"
	var table [3 * (1 + MaxColours)]byte
	for i, colour := range w.colours {
		c := color.RGBAModel.Convert(colour).(color.RGBA)
		copy(table[3*(1+i):], []byte{c.R, c.G, c.B})
	}
	return slices.Concat(appendPoint([]byte("GIF89a"), w.shown.Rect.Size()), []byte{tableOf256, 0, 0}, table[:], []byte(loop))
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
	w.shown.Palette, w.numbers = slices.Clone(palette), w.numbers[:0]
	for _, colour := range palette {
		if !slices.Contains(w.colours, colour) && len(w.colours) < MaxColours {
			w.colours = append(w.colours, colour)
		}
		w.numbers = append(w.numbers, 1+uint8(w.colours.Index(colour)))
	}
	w.numbers = append(w.numbers, 0)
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
	transparent := uint8(len(picture.Palette))
	w.changes = slices.Grow(w.changes[:0], part.Dx()*part.Dy())[:part.Dx()*part.Dy()]
	for y := part.Min.Y; y < part.Max.Y; y++ {
		now := picture.Pix[y*picture.Stride+part.Min.X:][:part.Dx()]
		before, out := w.shown.Pix[w.shown.PixOffset(part.Min.X, y):], w.changes[(y-part.Min.Y)*part.Dx():]
		x := 0
		for ; x+8 <= len(now); x += 8 {
			pixels := eight.Load(now[x:])
			differ := (pixels ^ eight.Load(before[x:])).Set().Mask()
			(pixels&differ | eight.Pixels(transparent)*eight.Each&^differ).Store(out[x:])
		}
		for ; x < len(now); x++ {
			out[x] = now[x]
			if now[x] == before[x] {
				out[x] = transparent
			}
		}
		copy(before, now)
	}
	return w.changes
}

func (w *Writer) hold(part image.Rectangle, pixels []uint8) {
	w.held = append(appendPoint(appendPoint(append(w.held[:0], ','), part.Min), part.Size()), 0)
	numbers := slices.Clone(w.numbers)
	w.packing.Go(func() { w.held = w.lzw.compress(w.held, pixels, numbers) })
}

// release writes the frame that is held, to last until a time.
func (w *Writer) release(until time.Duration) (err error) {
	const leaveInPlace, hasTransparent = 1 << 2, 1
	w.packing.Wait()
	if w.held == nil {
		return nil
	}
	left := max(int(until.Round(tick)/tick)-w.since, shortestDelay)
	for w.since += left; left > 0; {
		delay := left
		if delay > math.MaxUint16 {
			delay = math.MaxUint16 - shortestDelay
		}
		_, _ = w.out.Write([]byte{'!', 0xF9, 4, leaveInPlace | hasTransparent, byte(delay), byte(delay >> 8), 0, 0})
		_, err = w.out.Write(w.held) // this repeats a failure of the one above
		left -= delay
		if left > 0 {
			w.hold(image.Rect(0, 0, 1, 1), []uint8{uint8(len(w.shown.Palette))})
			w.packing.Wait()
		}
	}
	return err
}

func appendPoint(b []byte, p image.Point) []byte {
	return append(b, byte(p.X), byte(p.X>>8), byte(p.Y), byte(p.Y>>8))
}

// commonPrefix counts the bytes with which a and b start alike. b is at least as long as a.
func commonPrefix(a, b []uint8) (n int) {
	for ; n+8 <= len(a); n += 8 {
		if differ := eight.Load(a[n:]) ^ eight.Load(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(uint64(differ))/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
