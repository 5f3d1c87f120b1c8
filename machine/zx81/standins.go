package zx81

import (
	"math/rand/v2"

	"cathode/gfx/raster"
	"cathode/machine/zx81/internal/charset"
)

// What stands in the place of the firmware.

const (
	firmwareSize = 8192
	fontStart    = 7680
	firstGrey    = 8 // the codes of the three chequered blocks
)

// fillFirmware puts noise where the firmware would be, as games take their random numbers from there.
func (m *computer) fillFirmware() {
	_, _ = rand.NewChaCha8([32]byte{}).Read(m.mem[:fontStart]) // it never fails
}

// drawFont puts our own shapes where programs look for the firmware's.
func (m *computer) drawFont() {
	for code := range byte(charset.Z + 1) {
		shape := m.mem[fontStart+cellDots*int(code):][:cellDots]
		for y := range shape {
			r, _ := charset.Glyph(code)
			switch half := y / 4; {
			case code < firstGrey:
				shape[y] = code>>(2*half)&1*0xF0 | code>>(2*half+1)&1*0x0F
			case code == firstGrey, code == firstGrey+1 && half == 1, code == firstGrey+2 && half == 0:
				shape[y] = 0xAA >> (y % 2)
			case code == charset.Pound:
				shape[y] = "\x18\x24\x20\x78\x20\x20\x7C\x00"[y]
			case code >= charset.Quote:
				shape[y] = raster.Shape(r)[y]
			}
		}
	}
}
