package basic

import "iter"

// StackRules limit the open loops and subroutines, in the original's bytes.
type StackRules struct {
	// No frame is added once Limit bytes are in use.
	Limit, LoopSize, CallSize int
	// Full raises the dialect's error.
	Full func()
}

// depth is the most frames that there can be, so that the stack is allocated once.
func (r StackRules) depth() int { return r.Limit/min(r.LoopSize, r.CallSize) + 1 }

// frame is an open loop or, with no counter, a subroutine call.
type frame struct {
	counter     *float64
	resume      *instruction
	limit, step float64
	usedBelow   int // bytes, by the frames under this one
	goesOn      Relation
	short       bool // both limit and step suit the format's short cut
}

// Loop is what a FOR statement fixes.
type Loop struct {
	Counter     *float64
	Limit, Step float64
	// GoesOn is how the stepped counter must stand to the limit for another turn.
	GoesOn Relation
	Body   Label
}

func (e *Engine) top() *frame {
	if n := len(e.stack) - 1; n >= 0 {
		return &e.stack[n]
	}
	return nil
}

func (e *Engine) pop() {
	n := len(e.stack) - 1
	e.stackUsed, e.stack = e.stack[n].usedBelow, e.stack[:n]
}

func (e *Engine) hasRoom() bool { return e.stackUsed < e.dialect.Stack.Limit }

func (e *Engine) push(size int) *frame {
	n := len(e.stack)
	e.stack = e.stack[:n+1]
	f := &e.stack[n]
	f.usedBelow = e.stackUsed
	e.stackUsed += size
	return f
}

func (e *Engine) pushCall(back *instruction) {
	f := e.push(e.dialect.Stack.CallSize)
	f.counter, f.resume = nil, back
}

// Gosub jumps to a subroutine whose RETURN leads to back.
func (e *Engine) Gosub(to, back Label) {
	if !e.hasRoom() {
		e.dialect.Stack.Full()
	}
	e.pushCall(back.entry)
	e.Jump(to)
}

// OpenLoop puts a loop on the stack.
func (e *Engine) OpenLoop(loop Loop) {
	if !e.hasRoom() {
		e.dialect.Stack.Full()
	}
	f := e.push(e.dialect.Stack.LoopSize)
	f.counter, f.resume = loop.Counter, loop.Body.entry
	f.limit, f.step, f.goesOn = loop.Limit, loop.Step, loop.GoesOn
	f.short = e.dialect.Format.Short.HoldsAll(f.limit, f.step, 0)
}

// Depth is the number of open loops and calls.
func (e *Engine) Depth() int { return len(e.stack) }

// Frames gives them, outermost first. A call has only a Body, which is where RETURN leads.
func (e *Engine) Frames() iter.Seq[Loop] {
	return func(yield func(Loop) bool) {
		for _, f := range e.stack {
			if !yield(Loop{Counter: f.counter, Limit: f.limit, Step: f.step, GoesOn: f.goesOn, Body: Label{f.resume}}) {
				return
			}
		}
	}
}

// Unwind drops frames until no more than depth are left.
func (e *Engine) Unwind(depth int) {
	for len(e.stack) > depth {
		e.pop()
	}
}

// FindLoop gives the depth below the innermost loop of this subroutine that
// has the given counter, or any counter if that is nil.
func (e *Engine) FindLoop(counter *float64) (depth int, found bool) {
	for depth = len(e.stack) - 1; depth >= 0 && e.stack[depth].counter != nil; depth-- {
		if counter == nil || e.stack[depth].counter == counter {
			return depth, true
		}
	}
	return 0, false
}

// FindCall gives the depth below the innermost subroutine call.
func (e *Engine) FindCall() (depth int, found bool) {
	for depth = len(e.stack) - 1; depth >= 0; depth-- {
		if e.stack[depth].counter == nil {
			return depth, true
		}
	}
	return 0, false
}

// stepLoop is NEXT for the loop on top of the stack.
func (e *Engine) stepLoop() {
	f, format := e.top(), e.dialect.Format
	x := *f.counter + f.step
	if !e.short.HoldsAll(*f.counter, f.step, x) {
		x = format.Round(format.Add(*f.counter, f.step))
	}
	*f.counter = x
	if e.holds(f.goesOn, x, f.limit) {
		e.Jump(Label{f.resume})
	} else {
		e.pop()
	}
}

// TopCounter gives the counter of the loop on top of the stack, or nil if that is no loop.
func (e *Engine) TopCounter() *float64 {
	if f := e.top(); f != nil {
		return f.counter
	}
	return nil
}

// StackUsed is the number of the original's bytes that the open loops and calls take.
func (e *Engine) StackUsed() int { return e.stackUsed }
