package zx81

import (
	"fmt"

	"cathode/basic"
	"cathode/machine/zx81/internal/charset"
)

func (m *computer) plots(ink bool) func(*basic.Compiler) {
	return func(c *basic.Compiler) {
		x, y := pair(c)
		c.Do(func() { m.plot(unsigned(*x, "a coordinate"), unsigned(*y, "a coordinate"), ink) })
	}
}

// quadrants turns a block's code into a bit for each quarter, and back.
func quadrants(b byte) byte {
	if b >= 8 {
		return b ^ 143
	}
	return b
}

func (m *computer) plot(x, y int, ink bool) {
	m.mem[coords], m.mem[coords+1] = byte(x), byte(y)
	if x > 63 || y > 43 {
		basic.Raise(outOfRange, fmt.Sprintf("x goes from 0 to 63 and y from 0 to 43, so there is no point %d,%d", x, y))
	}
	m.printAt((43-y)/2, x/2)
	var pattern byte
	if old := m.mem[m.word(dfCC)]; old&^charset.Inverse < 8 {
		pattern = quadrants(old)
	}
	bit := byte(1) << (x%2 + 2*(1-y%2))
	pattern &^= bit
	if ink {
		pattern |= bit
	}
	m.quiet = true
	defer func() { m.quiet = false }()
	m.put(quadrants(pattern))
}
