// Package eight works on eight pixels at once, a byte to each, the leftmost lowest.
package eight

import "encoding/binary"

// Pixels is eight of them, or a flag for each in the top bit of its byte.
type Pixels uint64

const (
	// Each times a byte has that byte in every place.
	Each Pixels = 0x0101010101010101
	// All has every flag set.
	All = 0x80 * Each
)

// Load gives the first eight of a row.
func Load(row []uint8) Pixels { return Pixels(binary.LittleEndian.Uint64(row)) }

// Store is the reverse of Load.
func (p Pixels) Store(row []uint8) { binary.LittleEndian.PutUint64(row, uint64(p)) }

// Set flags the bytes that are not 0.
func (p Pixels) Set() Pixels { return (p | (p | All - Each)) & All }

// Clear flags the bytes that are 0.
func (p Pixels) Clear() Pixels { return p.Set() ^ All }

// Mask turns each flag into a byte of ones.
func (p Pixels) Mask() Pixels { return p >> 7 * 0xFF }
