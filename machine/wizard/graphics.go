package wizard

import (
	"encoding/hex"
	"image"
	"math"

	"cathode/basic"
	"cathode/machine/wizard/internal/calc"
	"cathode/machine/wizard/internal/lcd"
)

// coordinates compiles (x,y), and gives what reads them when the statement runs.
func (m *computer) coordinates(c *basic.Compiler) func() image.Point {
	x, y := m.pair(c)
	return func() image.Point {
		return image.Pt(signed(*x.Number, "a coordinate"), signed(*y.Number, "a coordinate"))
	}
}

func (m *computer) pset(c *basic.Compiler) {
	at, mode := m.coordinates(c), lcd.Set
	if c.Accept(",") {
		m.expect(c, "X")
		mode = lcd.Invert
	}
	m.do(c, func() { m.display.Plot(at(), mode) })
}

func (m *computer) preset(c *basic.Compiler) {
	at := m.coordinates(c)
	m.do(c, func() { m.display.Plot(at(), lcd.Reset) })
}

func (m *computer) point(c *basic.Compiler) basic.Value {
	at := m.coordinates(c)
	return c.Compute(func() float64 { return float64(m.display.Point(at())) })
}

// The figures of LINE, as acceptName gives them.
const (
	plainLine = iota - 1
	box
	filledBox
)

// lineOptions compiles a mode, a pattern and a figure, any of which may be left out, with its comma or without.
func lineOptions(c *basic.Compiler) (mode lcd.Mode, pattern *float64, figure int) {
	pattern = new(float64(lcd.Solid))
	more := c.Accept(",")
	if more {
		if i := acceptName(c, "S", "R", "X"); i >= 0 || c.Peek() == ',' {
			mode, more = lcd.Mode(max(i, 0)), c.Accept(",")
		}
	}
	if !more {
		return mode, pattern, plainLine
	}
	if figure = acceptName(c, "B", "BF"); figure != plainLine {
		return mode, pattern, figure
	}
	if c.Peek() != ',' {
		pattern = numberOf(c)
	}
	if comma := c.At; c.Accept(",") {
		if figure = acceptName(c, "B", "BF"); figure == plainLine {
			c.At = comma
		}
	}
	return mode, pattern, figure
}

func (m *computer) line(c *basic.Compiler) {
	start := func() image.Point { return m.lineEnd }
	if c.Peek() == '(' {
		start = m.coordinates(c)
	}
	m.expect(c, "-")
	end := m.coordinates(c)
	mode, pattern, figure := lineOptions(c)
	m.do(c, func() {
		from, to := start(), end()
		pen := lcd.Pen{Mode: mode, Pattern: uint16(within(*pattern, math.MinInt16, math.MaxUint16, "a line's pattern"))}
		m.lineEnd = to
		switch figure {
		case box:
			m.display.Box(pen, from, to)
		case filledBox:
			m.display.Fill(mode, from, to)
		default:
			m.display.Line(pen, from, to)
		}
	})
}

func (m *computer) circle(c *basic.Compiler) {
	centre := m.coordinates(c)
	m.expect(c, ",")
	radius := numberOf(c)
	from, to := optional(c, 0), optional(c, 360)
	ratio := optional(c, 1)
	m.do(c, func() {
		r := float64(within(*radius, 0, math.MaxInt16, "a circle's radius"))
		within(calc.Mul(r, *ratio), 0, math.MaxInt16, "a circle's radius times its ratio")
		m.display.Arc(centre(), r, *from, *to, *ratio)
	})
}

func (m *computer) gcursor(c *basic.Compiler) {
	at := m.coordinates(c)
	m.do(c, func() { m.brush = at() })
}

func (m *computer) gprint(c *basic.Compiler) {
	c.Do(func() { m.printed = m.printed[:0] })
	m.eachItem(c, func() {
		v := c.Expression(0)
		if !v.IsString() {
			c.Do(func() { m.printed = append(m.printed, byte(within(*v.Number, 0, 255, "a byte for GPRINT"))) })
			return
		}
		text := m.bytesOf(v)
		c.Do(func() {
			var err error
			if m.printed, err = hex.AppendDecode(m.printed, *text); err != nil {
				fail(illegalCall, `GPRINT needs pairs of hexadecimal digits, and has "%s"`, lcd.Text(*text))
			}
		})
	})
	c.Do(func() {
		for _, dots := range m.printed {
			m.display.Strip(m.brush, dots)
			m.brush.Y = min(m.brush.Y+1, math.MaxInt16)
		}
	})
}
