package zx81

import (
	"errors"

	"cathode/basic"
	"cathode/basic/number"
)

// formula is an expression that has been compiled from a string.
type formula struct {
	code    basic.Label
	value   basic.Value
	running bool
}

const (
	mostFormulas = 256
	// valSize is about what each VAL within a VAL takes of the machine stack.
	valSize = 20
)

func (m *computer) formulaOf(codes []byte, isString bool) (*formula, *refusal) {
	f := new(formula)
	code, _, refused := m.fragment(codes, source{works: true}, func(c *basic.Compiler) {
		f.value = alike(c.Expression(0), isString)
	})
	f.code = code
	return f, refused
}

func (m *computer) val(c *basic.Compiler) basic.Value {
	s := stringArgument(c)
	if !m.works {
		m.worked(c, func() int { return 0 })
	}
	m.pokes = true
	return c.Compute(func() float64 {
		f := m.formulas[string(m.bytes(*s))]
		if f == nil || f.running { // running code has results in its cells
			f = m.compileValue(m.bytes(*s))
		}
		m.work += lengthOf(*s) // the firmware works on a copy
		m.depth++
		m.needRoom(m.depth * valSize)
		f.running = true
		m.Call(f.code)
		f.running = false
		m.depth--
		return *f.value.Number
	})
}

func (m *computer) compileValue(codes []byte) *formula {
	f, refused := m.formulaOf(codes, false)
	switch {
	case refused == nil:
	case errors.Is(refused.err, number.Overflow):
		panic(number.Overflow)
	default:
		basic.Raise(nonsense, "VAL needs a numeric expression, but in its string "+refused.err.Error())
	}
	if m.formulas == nil || len(m.formulas) >= mostFormulas {
		m.formulas = map[string]*formula{}
	}
	m.formulas[string(codes)] = f
	return f
}
