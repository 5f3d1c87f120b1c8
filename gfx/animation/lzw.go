package animation

import (
	"math/bits"
	"slices"
)

const (
	lastCode     = 1<<12 - 1
	longestBlock = 255
)

// compressor is GIF's LZW. Unlike compress/lzw it takes a run of one colour in
// a single step, and frames that hold only changes are nearly all runs.
type compressor struct {
	// longer has the code for a string and one more pixel, or 0, at code<<depth | pixel.
	longer []uint16
	// runs has the code for n pixels of a colour at [colour][n-1].
	runs [MaxColours + 1][]uint16

	numbers      []uint8
	depth, width uint8 // the bits of a pixel, and of a code
	highest      uint16

	packed  []byte
	waiting uint32 // bits that do not yet fill a byte
	count   uint8
}

// compress appends an image's data, for one or more pixels, each of which is written as its entry in numbers.
func (c *compressor) compress(out []byte, pixels, numbers []uint8) []byte {
	depth := max(uint8(bits.Len8(slices.Max(numbers)|uint8(len(numbers)-1))), 2)
	c.numbers, c.depth, c.width, c.packed, c.waiting, c.count = numbers, depth, depth+1, c.packed[:0], 0, 0
	c.restart()
	for len(pixels) > 0 {
		runs := &c.runs[pixels[0]]
		run := 1 + commonPrefix(pixels[1:min(len(*runs), len(pixels))], pixels)
		code, n := (*runs)[run-1], run
		for ; n < len(pixels); n++ {
			longer := c.longer[int(code)<<depth|int(pixels[n])]
			if longer == 0 {
				break
			}
			code = longer
		}
		c.put(code)
		c.highest++
		if c.highest == 1<<c.width {
			c.width++
		}
		if c.highest == lastCode {
			c.restart()
		} else if n < len(pixels) {
			c.longer[int(code)<<depth|int(pixels[n])] = c.highest
			if n == run && pixels[n] == pixels[0] {
				*runs = append(*runs, c.highest)
			}
		}
		pixels = pixels[n:]
	}
	c.put(1<<depth + 1) // the end
	if c.count > 0 {
		c.packed = append(c.packed, byte(c.waiting))
	}
	out = append(out, depth)
	for block := range slices.Chunk(c.packed, longestBlock) {
		out = append(append(out, byte(len(block))), block...)
	}
	return append(out, 0)
}

// restart sends the code that clears the table.
func (c *compressor) restart() {
	c.put(1 << c.depth)
	c.width, c.highest = c.depth+1, 1<<c.depth+1
	c.longer = append(c.longer[:0], make([]uint16, (lastCode+1)<<c.depth)...)
	for colour, number := range c.numbers {
		c.runs[colour] = append(c.runs[colour][:0], uint16(number))
	}
}

func (c *compressor) put(code uint16) {
	c.waiting |= uint32(code) << c.count
	for c.count += c.width; c.count >= 8; c.count -= 8 {
		c.packed = append(c.packed, byte(c.waiting))
		c.waiting >>= 8
	}
}
