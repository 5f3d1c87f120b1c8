package dispatch

import (
	"testing"

	"cathode/basic/number"
	"cathode/basic/number/mbf40"
)

// Every candidate runs this once for each turn of its benchmark:
//
//	10 I=I+1
//	20 X=I/2*3+4-5
//	30 IF I<1000 GOTO 10
const turns, answer = 1000, 1499

const short = number.Binary24

var format = mbf40.Format()

func check(b *testing.B, x float64) {
	if x != answer {
		b.Fatalf("X is %v, want %v", x, answer)
	}
}

type expression func() float64

func closure(op byte, l, r expression) expression {
	settle := func(slow func(l, r float64) float64, x, y, z float64) float64 {
		if short.HoldsAll(x, y, z) {
			return z
		}
		return slow(x, y)
	}
	switch op {
	case '+':
		return func() float64 { x, y := l(), r(); return settle(format.Add, x, y, x+y) }
	case '-':
		return func() float64 { x, y := l(), r(); return settle(format.Sub, x, y, x-y) }
	case '*':
		return func() float64 { x, y := l(), r(); return settle(format.Mul, x, y, x*y) }
	}
	return func() float64 { x, y := l(), r(); return settle(format.Div, x, y, x/y) }
}

// closures builds a tree of closures for each statement.
func closures(b *testing.B, variable func() (load expression, store func(float64))) {
	literal := func(x float64) expression { return func() float64 { return x } }
	i, setI := variable()
	x, setX := variable()
	first, second := closure('+', i, literal(1)), i
	for n, op := range []byte("/*+-") {
		second = closure(op, second, literal(float64(n+2)))
	}
	lines := []func() int{
		func() int { setI(first()); return 1 },
		func() int { setX(second()); return 2 },
		func() int {
			if i() < turns {
				return 0
			}
			return -1
		},
	}
	for b.Loop() {
		setI(0)
		for line, budget := 0, 1<<40; line >= 0 && budget > 0; budget -= 1000 {
			line = lines[line]()
		}
	}
	check(b, x())
}

func BenchmarkClosuresOnMachineMemory(b *testing.B) {
	closures(b, func() (expression, func(float64)) {
		bytes := make([]byte, mbf40.Size)
		return func() float64 { return mbf40.Decode(bytes) }, func(x float64) { mbf40.Encode(bytes, x) }
	})
}

func BenchmarkClosuresOnCells(b *testing.B) {
	closures(b, func() (expression, func(float64)) {
		cell := new(float64)
		return func() float64 { return *cell }, func(x float64) { *cell = x }
	})
}

type instruction struct {
	op         byte
	cost       int
	to, l, r   *float64
	next, jump *instruction
}

func BenchmarkLinkedInstructions(b *testing.B) {
	var i, x float64
	code := []instruction{
		{op: '+', to: &i, l: &i, r: new(1.0)},
		{op: '/', to: &x, l: &i, r: new(2.0)},
		{op: '*', to: &x, l: &x, r: new(3.0)},
		{op: '+', to: &x, l: &x, r: new(4.0)},
		{op: '-', to: &x, l: &x, r: new(5.0)},
		{op: '<', l: &i, r: new(float64(turns))},
	}
	for n := range 5 {
		code[n].next, code[n].cost = &code[n+1], 1000
	}
	code[5].jump = &code[0]
	for b.Loop() {
		i = 0
		run(&code[0])
	}
	check(b, x)
}

func run(in *instruction) {
	for budget := 1 << 40; in != nil && budget > 0; {
		budget -= in.cost
		x, y, z := *in.l, *in.r, 0.0
		switch in.op {
		case '+':
			z = x + y
		case '-':
			z = x - y
		case '*':
			z = x * y
		case '/':
			z = x / y
		default:
			if x < y {
				in = in.jump
				continue
			}
			return
		}
		if !short.HoldsAll(x, y, z) {
			return
		}
		*in.to, in = z, in.next
	}
}
