package workstation

import (
	"image"
	"time"

	"github.com/gdamore/tcell/v2"

	"cathode/machine"
)

// paddles follow the mouse over the machine's screen, and the keys while a program runs.
type paddles struct {
	w     *Workstation
	state machine.Paddles
}

const (
	paddleStride = 16
	// buttonHold stands in for a key's release, which terminals do not report.
	buttonHold = 200 * time.Millisecond
)

func (p *paddles) centre() {
	p.state = machine.Paddles{Knobs: [4]uint8{128, 128, 128, 128}}
	p.send()
}

func (p *paddles) send() { p.w.Machine.SetPaddles(p.state) }

func (p *paddles) mouse(at image.Point, glass image.Rectangle, buttons tcell.ButtonMask) {
	inside := at.In(glass)
	if inside {
		at = at.Sub(glass.Min)
		p.state.Knobs[0] = uint8(255 * at.X / max(glass.Dx()-1, 1))
		p.state.Knobs[1] = uint8(255 * at.Y / max(glass.Dy()-1, 1))
	}
	for i, button := range []tcell.ButtonMask{tcell.ButtonPrimary, tcell.ButtonSecondary, tcell.ButtonMiddle} {
		p.state.Buttons[i] = inside && buttons&button != 0
	}
	p.send()
}

func (p *paddles) key(code rune) {
	switch code {
	case machine.Left:
		p.turn(0, -paddleStride)
	case machine.Right:
		p.turn(0, paddleStride)
	case machine.Up:
		p.turn(1, -paddleStride)
	case machine.Down:
		p.turn(1, paddleStride)
	case ' ':
		p.tap(0)
	case machine.Return:
		p.tap(1)
	}
	p.send()
}

func (p *paddles) turn(knob, by int) {
	p.state.Knobs[knob] = uint8(min(max(int(p.state.Knobs[knob])+by, 0), 255))
}

func (p *paddles) tap(button int) {
	if p.state.Buttons[button] {
		return
	}
	p.state.Buttons[button] = true
	p.w.Wall.AfterFunc(buttonHold, func() {
		p.w.Lock()
		defer p.w.Unlock()
		p.state.Buttons[button] = false
		p.send()
	})
}
