package laser

import (
	"time"

	"cathode/basic"
	"cathode/machine/internal/microsoft"
)

// The words that reach memory and the switches.

const waitCost = 14 // for each look of WAIT

func (m *computer) peek(x float64) float64 { return float64(bus{m}.Read(microsoft.Address(x))) }

func (m *computer) poke(c *basic.Compiler) {
	address := microsoft.Checked(c, m.Number(c), microsoft.Address)
	m.Expect(c, ",")
	m.setting(c, 0, 255, "the byte for POKE", func(value int) { bus{m}.Write(microsoft.Address(*address), byte(value)) })
}

func (m *computer) wait(c *basic.Compiler) {
	x := microsoft.Checked(c, m.Number(c), microsoft.Address)
	m.Expect(c, ",")
	mask := microsoft.Checked(c, m.Number(c), microsoft.Byte)
	inversion := m.optional(c, 0)
	c.Do(func() {
		address := microsoft.Address(*x)
		mask := byte(microsoft.Within(*mask, 0, 255, "the mask for WAIT"))
		inversion := byte(microsoft.Within(*inversion, 0, 255, "the inversion for WAIT"))
		for (bus{m}.Read(address)^inversion)&mask == 0 {
			m.Spend(waitCost)
			if address == keyAddress && !m.fresh {
				m.Yield(basic.WantsKey)
			}
			m.Checkpoint()
		}
	})
}

func (m *computer) readPaddle(n byte) byte {
	position := m.paddles.Knobs[n%4]
	m.Thread.Idle(time.Duration(position) * paddleStep)
	return position
}

func (m *computer) pdl(x float64) float64 {
	return float64(m.readPaddle(byte(microsoft.Within(x, 0, 255, "the paddle for PDL"))))
}
