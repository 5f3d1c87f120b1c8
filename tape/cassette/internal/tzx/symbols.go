package tzx

import (
	"errors"
	"math/bits"
)

// symbols plays the general kind of block, which a ZX81's tapes use: runs of symbols, and then a stream of them.
func (p *player) symbols() {
	body := p.take(p.number(4))
	after := p.rest
	p.rest = body
	pause := p.number(2)
	runs, runPulses, runKinds := p.number(4), p.number(1), p.number(1)
	count, pulses, kinds := p.number(4), p.number(1), p.number(1)
	if runs > 0 {
		alphabet := p.alphabet(runKinds, runPulses)
		for ; runs > 0 && p.err == nil; runs-- {
			for index, times := p.number(1), p.number(2); times > 0; times-- {
				p.symbol(alphabet, index)
			}
		}
	}
	if count > 0 {
		alphabet := p.alphabet(kinds, pulses)
		width := bits.Len(uint(len(alphabet) - 1))
		data := p.take((count*width + 7) / 8)
		for i := 0; i < count && p.err == nil; i++ {
			index := 0
			for at := range width {
				index = index<<1 | bitAt(data, i*width+at)
			}
			p.symbol(alphabet, index)
		}
	}
	p.pause(pause)
	p.rest = after
}

// symbol is some pulses, and how the first one starts: with an edge, with none, low or high.
type symbol struct {
	start  int
	pulses []int
}

func (p *player) alphabet(kinds, mostPulses int) []symbol {
	symbols := make([]symbol, int(byte(kinds-1))+1) // 0 stands for 256
	for i := range symbols {
		symbols[i].start = p.number(1) & 3
		for range mostPulses {
			if ticks := p.number(2); ticks > 0 {
				symbols[i].pulses = append(symbols[i].pulses, ticks)
			}
		}
	}
	return symbols
}

func (p *player) symbol(alphabet []symbol, index int) {
	if index >= len(alphabet) || alphabet[index].pulses == nil {
		p.fail(errors.New("it uses a symbol that it does not define"))
		return
	}
	s := alphabet[index]
	p.level = [...]float64{p.level, -p.level, 1, -1}[s.start] // which the first pulse turns over
	for _, ticks := range s.pulses {
		p.tone(ticks, 1)
	}
}
