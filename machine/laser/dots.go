package laser

import (
	"image"

	"cathode/basic"
	"cathode/gfx"
	"cathode/machine/internal/microsoft"
)

// The statements for dots, lines and shapes.

const (
	clearCost = 279_000 // for a plane
	pointCost = 2200
	dotCost   = 84
	shapeCost = 116 // for a move
)

// The firmware shows its pen here, and takes the colour from here to fill the page.
const penColour, penX, penY = 0x1C, 0xE0, 0xE2

// pen is where drawing goes on from, and in what colour.
type pen struct {
	position image.Point
	dotByte  byte
	// drift is how far shapes have moved it. The firmware works a line out
	// without that, so the line comes out shifted by as much.
	drift image.Point
}

func (m *computer) hgr(c *basic.Compiler) {
	n, mixed := 1, true
	if digit := c.Peek(); m.variant.laserBASIC && '1' <= digit && digit <= '6' {
		n, mixed = int(digit-'0'), false
		c.At++
	}
	c.Do(func() { m.startPicture(n, mixed) })
}

func (m *computer) hgr2(c *basic.Compiler) { c.Do(func() { m.startPicture(2, false) }) }

func (m *computer) startPicture(n int, mixed bool) {
	p, code := numberedPage(n)
	m.mem[drawingPage] = code
	m.graphics, m.mixed, m.secondPage = true, mixed, n%2 == 0
	m.setMode(p.mode)
	for i := range p.planeCount() {
		m.borrow(p.first+i, true)
	}
	m.fillPicture(0)
	if mixed && m.variant.laserBASIC {
		m.mem[cursorColumn] = 0
		m.moveToRow(textRows - 4)
	}
}

func (m *computer) fillPicture(dotByte byte) {
	m.pen.dotByte, m.mem[penColour] = dotByte, dotByte
	canvas := m.canvas()
	canvas.fill(dotByte)
	m.Spend(clearCost * basic.Cycles(canvas.planeCount()))
}

func (m *computer) hcolor(c *basic.Compiler) {
	m.setting(c, 0, 7, "HCOLOR", func(n int) { m.mem[dotColour], m.colourChosen = dotBytes[n], true })
}

func (m *computer) rot(c *basic.Compiler) {
	m.setting(c, 0, 255, "ROT", func(n int) { m.mem[rotation] = byte(n) })
}

func (m *computer) scale(c *basic.Compiler) {
	m.setting(c, m.variant.leastScale, 255, "SCALE", func(n int) { m.mem[shapeScale] = byte(n) })
}

// point compiles a pair of coordinates. What it gives checks them against the drawing page.
func (m *computer) point(c *basic.Compiler) func() image.Point {
	x := microsoft.Checked(c, m.Number(c), m.dotColumn)
	m.Expect(c, ",")
	y := microsoft.Checked(c, m.Number(c), dotRow)
	c.Spend(pointCost)
	return func() image.Point { return image.Pt(m.dotColumn(*x), dotRow(*y)) }
}

func (m *computer) dotColumn(x float64) int {
	return microsoft.Within(x, 0, m.drawnPage().width()-1, "x")
}
func dotRow(y float64) int { return microsoft.Within(y, 0, pictureHeight-1, "y") }

// putPen takes up the colour that HCOLOR has set, which a line from here on keeps.
func (m *computer) putPen(at image.Point) {
	m.pen.dotByte, m.drift = m.mem[dotColour], image.Point{}
	m.movePen(at)
}

func (m *computer) movePen(to image.Point) {
	m.position = to
	m.setWord(penX, uint16(to.X))
	m.mem[penY], m.mem[penColour] = byte(to.Y), pattern(m.pen.dotByte, to.X/7)
}

// stroke draws with the pen's colour, leaving out what is off the page.
func (m *computer) stroke(canvas *canvas, dots func(yield func(image.Point) bool)) {
	for p := range dots {
		m.dot(canvas, p)
	}
}

func (m *computer) dot(canvas *canvas, p image.Point) {
	if p.In(canvas.bounds()) {
		canvas.plot(p, m.pen.dotByte)
		m.Spend(dotCost)
		m.Pace()
	}
}

func (m *computer) lineTo(to image.Point) {
	canvas := m.canvas()
	if canvas.first == 0 {
		m.Remark("there is no picture to draw on yet; start one with HGR")
	} else if m.Config.Live && !m.colourChosen && m.mem[dotColour] == 0 {
		m.Remark("drawing is in black until a colour is chosen; try HCOLOR=3")
	}
	drifted := m.drift != image.Point{}
	for p := range gfx.Steps(m.position.Sub(m.drift), to) { // handing this to stroke would allocate
		if drifted {
			p = p.Add(m.drift).Mod(canvas.bounds())
		}
		m.dot(&canvas, p)
	}
	if m.movePen(to); drifted {
		m.position = to.Add(m.drift).Mod(canvas.bounds())
		m.drift = m.position.Sub(to)
	}
}

func (m *computer) hplot(c *basic.Compiler) {
	if c.Word().Name != "TO" {
		from := m.point(c)
		c.Do(func() {
			m.putPen(from())
			m.lineTo(m.position)
		})
	}
	for c.Accept("TO") {
		to := m.point(c)
		c.Do(func() { m.lineTo(to()) })
	}
}

func (m *computer) draw(c *basic.Compiler) {
	if !m.variant.laserBASIC || !m.figure(c) {
		m.shape(c, func(canvas *canvas) bool { return !canvas.plot(m.position, m.pen.dotByte) })
	}
}

func (m *computer) xdraw(c *basic.Compiler) {
	m.shape(c, func(canvas *canvas) bool {
		dark := canvas.at(m.position) == black
		if m.variant.xdrawInverts {
			*canvas.byteAt(m.position.X/7, m.position.Y) ^= 1 << (m.position.X % 7)
		} else if !dark {
			canvas.erase(m.position)
		}
		return dark
	})
}

// shape compiles DRAW or XDRAW. mark does the dot at the pen, and says if that is a collision.
func (m *computer) shape(c *basic.Compiler, mark func(*canvas) bool) {
	var start uint16
	m.setting(c, 0, 255, "the shape's number", func(n int) { start = m.findShape(n) })
	if c.Accept("AT") {
		at := m.point(c)
		c.Do(func() { m.putPen(at()) })
	}
	c.Do(func() {
		canvas := m.canvas()
		size, scale := canvas.bounds().Size(), int(m.mem[shapeScale]-1)+1
		anchor := m.position.Sub(m.drift)
		defer func() { m.drift = m.position.Sub(anchor) }()
		m.mem[collisions], m.position = 0, m.position.Mod(canvas.bounds())
		for at := start; m.Peek(at) != 0; at++ {
			for move, plots := range gfx.ShapeMoves(m.Peek(at), scale, int(m.mem[rotation])) {
				if plots && mark(&canvas) {
					m.mem[collisions]++
				}
				m.position = image.Pt((m.position.X+move.X+size.X)%size.X, (m.position.Y+move.Y+size.Y)%size.Y)
				m.Spend(shapeCost)
			}
			m.Pace()
		}
		m.mem[penColour] = pattern(m.pen.dotByte, m.position.X/7)
	})
}

func (m *computer) findShape(n int) uint16 {
	table := m.word(shapeTable)
	if n > int(m.Peek(table)) {
		cause := "the shape table has fewer shapes than that"
		if table == 0 {
			cause = "there is no shape table; draw one in the Shapes tab, or POKE its address into 232 and 233"
		}
		basic.Raise(microsoft.IllegalQuantity, cause)
	}
	index := table + uint16(2*n)
	return table + uint16(m.Peek(index)) + uint16(m.Peek(index+1))<<8
}
