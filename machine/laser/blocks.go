package laser

import (
	"image"
	"image/color"

	"cathode/basic"
	"cathode/machine/internal/microsoft"
)

// Applesoft's low resolution: two blocks in each byte of the text page, the upper in the low half.

const blockRows = 2 * textRows

var blockColours = [16]color.RGBA{
	{0, 0, 0, 255}, {200, 16, 64, 255}, {40, 32, 176, 255}, {216, 56, 240, 255},
	{0, 128, 48, 255}, {104, 104, 104, 255}, {32, 136, 255, 255}, {176, 176, 255, 255},
	{128, 88, 0, 255}, {255, 112, 16, 255}, {168, 168, 168, 255}, {255, 152, 192, 255},
	{32, 216, 24, 255}, {240, 232, 48, 255}, {96, 248, 184, 255}, {255, 255, 255, 255},
}

func blockIn(page []byte, x, y int) byte { return page[rowOffset(y/2)+x] >> (y % 2 * 4) & 0xF }

func (m *computer) blockPicture(rows int) *image.Paletted {
	var palette color.Palette
	for _, c := range blockColours {
		palette = append(palette, c)
	}
	picture, page := image.NewPaletted(image.Rect(0, 0, 40, 2*rows), palette), m.shownText(false)
	for i := range picture.Pix {
		picture.Pix[i] = blockIn(page, i%40, i/40)
	}
	return picture
}

func (m *computer) setBlock(x, y int) {
	b, mask := &m.mem[textPage+rowOffset(y/2)+x], byte(0xF)<<(y%2*4)
	*b = *b&^mask | m.mem[blockColour]&mask
}

// setBlocks fills a rectangle, both corners included, at a cost for each block.
func (m *computer) setBlocks(x0, y0, x1, y1 int, cost basic.Cycles) {
	for y := min(y0, y1); y <= max(y0, y1); y++ {
		for x := min(x0, x1); x <= max(x0, x1); x++ {
			m.setBlock(x, y)
			m.Spend(cost)
		}
	}
}

// clearBlocks leaves the colour black, as the firmware does.
func (m *computer) clearBlocks(rows int) {
	m.mem[blockColour] = 0
	m.setBlocks(0, 0, 39, rows-1, clearBlockCost)
}

// A block in a column costs more than one in a row, since its row must be found first.
const rowBlockCost, columnBlockCost, clearBlockCost = 35, 95, 113

func (m *computer) gr(c *basic.Compiler) {
	c.Do(func() {
		m.setMode(blocks)
		m.startBlocks()
	})
}

func (m *computer) startBlocks() {
	m.graphics, m.mixed = true, true
	m.clearBlocks(40)
	m.resetWindow(textRows - 4)
}

func (m *computer) color(c *basic.Compiler) { m.setting(c, 0, 255, "COLOR", m.setBlockColour) }

func (m *computer) setBlockColour(n int) { m.mem[blockColour] = byte(n % 16 * 17) }

// blockRoutine is the firmware for blocks, which takes a row in A and a column in Y.
func (m *computer) blockRoutine(address uint16) (found bool) {
	const lastColumn, lastRow = 0x2C, 0x2D
	x, y := int(m.cpu.Y), int(m.cpu.A)
	switch address {
	case 0xF800:
		m.setBlocks(x, y, x, y, columnBlockCost)
	case 0xF819:
		m.cpu.Y = max(m.cpu.Y, m.mem[lastColumn])
		m.setBlocks(x, y, int(m.cpu.Y), y, rowBlockCost)
	case 0xF828:
		m.cpu.A = max(m.cpu.A, m.mem[lastRow])
		m.setBlocks(x, y, x, int(m.cpu.A), columnBlockCost)
	case 0xF832:
		m.clearBlocks(blockRows)
	case 0xF836:
		m.clearBlocks(40)
	case 0xF864:
		m.setBlockColour(int(m.cpu.A))
		m.cpu.A = m.mem[blockColour]
	case 0xF871:
		m.cpu.A = m.cpu.Result(blockIn(m.mem[textPage:], x, y))
	case 0xFB40:
		m.startBlocks()
	default:
		return false
	}
	return true
}

// blockPlace is the firmware's first check, which is the same for rows and columns.
func blockPlace(x float64) int { return microsoft.Within(x, 0, blockRows-1, "a block's row or column") }

func blockColumn(x *float64) int { return microsoft.Within(*x, 0, 39, "x") }
func blockRow(y *float64) int    { return microsoft.Within(*y, 0, blockRows-1, "y") }

func (m *computer) plot(c *basic.Compiler) {
	x, y := m.pair(c, blockPlace)
	c.Do(func() { m.setBlock(blockColumn(x), blockRow(y)) })
}

func (m *computer) hlin(c *basic.Compiler) {
	from, to := m.pair(c, blockPlace)
	m.Expect(c, "AT")
	y := m.Number(c)
	c.Do(func() { m.setBlocks(blockColumn(from), blockRow(y), blockColumn(to), blockRow(y), rowBlockCost) })
}

func (m *computer) vlin(c *basic.Compiler) {
	from, to := m.pair(c, blockPlace)
	m.Expect(c, "AT")
	x := m.Number(c)
	c.Do(func() { m.setBlocks(blockColumn(x), blockRow(from), blockColumn(x), blockRow(to), columnBlockCost) })
}

// scrn takes columns up to 47, which lie in other rows.
func (m *computer) scrn(c *basic.Compiler) basic.Value {
	var x, y *float64
	c.Owing(func() {
		x, y = m.pair(c, blockPlace)
		m.Expect(c, ")")
	})
	return c.Compute(func() float64 {
		return float64(blockIn(m.mem[textPage:], microsoft.Within(*x, 0, blockRows-1, "x"), blockRow(y)))
	})
}
