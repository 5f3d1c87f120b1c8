// Package driver runs a machine in real time, on a goroutine of its own, for a person at its keys.
package driver

import (
	"context"
	"math"
	"sync"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/models"
	"cathode/sound"
	"cathode/ui/internal/debugger"
	"cathode/ui/internal/fair"
	"cathode/ui/internal/pace"
)

const (
	forever = time.Duration(math.MaxInt64)
	// soundTick is how often a waiting machine's sound is brought up to date.
	soundTick = 10 * time.Millisecond
	// mostKeys is how many may be typed ahead, which is room for pasting any program.
	mostKeys = 1 << 20
)

// Driver holds its lock while the machine runs a slice. Whoever else holds it
// may use the fields and call any method but Run and Turn.
type Driver struct {
	sync.Mutex
	Model    models.Model
	Machine  machine.Machine
	Debugger *debugger.Debugger
	Board    sound.Board
	Wall     pace.Wall
	// Stopped is told, with the lock held, when the machine pauses or a command ends.
	Stopped func(basic.Reason)
	// Changed has a value after the machine has run.
	Changed chan struct{}
	// Gate, if set before Run, has it take turns with others.
	Gate *fair.Gate

	config machine.Config
	pacer  pace.Pacer
	keys   []machine.Key
	wake   chan struct{}

	paused, pausing bool
	urgent          bool      // the machine is to run now, whatever it waits for
	waitingSince    time.Time // for a key, unless zero
	soundOffset     time.Duration
}

// New switches a machine on. It supplies the configuration's keys and sound.
func New(model models.Model, config machine.Config, speed pace.Speed, wall pace.Wall) *Driver {
	d := &Driver{
		Wall:    wall,
		Stopped: func(basic.Reason) {},
		Changed: make(chan struct{}, 1),
		config:  config,
		wake:    make(chan struct{}, 1),
	}
	d.config.Keys, d.config.Sound = keyboard{d}, speaker{d}
	d.config.Live = true
	d.pacer.Speed = speed
	d.Switch(model)
	return d
}

// Switch replaces the machine with a new one.
func (d *Driver) Switch(model models.Model) {
	if d.Machine != nil {
		d.Machine.Reset()
		d.Machine.Run(0) // to fall silent
		d.soundOffset += d.Machine.Clock()
		d.Machine.Close()
		d.Machine = nil
	}
	d.Model, d.Machine = model, model.New(d.config)
	d.Debugger = debugger.New(d.Machine.Inspector(), d.Machine.Clock)
	d.waitingSince = time.Time{}
	d.Restarted()
}

// Restarted is to be called after anything that makes the machine abandon what it was doing.
func (d *Driver) Restarted() {
	d.keys = nil
	d.Debugger.Ended()
	d.Resume()
}

// Break presses BREAK, and drops the keys that were typed ahead.
func (d *Driver) Break() {
	d.Machine.Break()
	d.Restarted()
}

// Press adds keys to those that the machine has yet to take.
func (d *Driver) Press(keys ...machine.Key) {
	d.keys = append(d.keys, keys[:min(len(keys), mostKeys-len(d.keys))]...)
	signal(d.wake)
}

// CatchUp has the machine take the keys that were typed at its prompt, so that what comes after them sees their effect.
func (d *Driver) CatchUp() {
	for len(d.keys) > 0 && !d.paused && d.Machine.Status().Activity == machine.AtPrompt {
		d.runSlice(d.Wall.Now())
		d.urgent = true
	}
}

// Paused reports whether the machine is being held.
func (d *Driver) Paused() bool { return d.paused }

// Waiting reports whether the machine will do nothing more until a key is pressed.
func (d *Driver) Waiting() bool {
	return d.paused || !d.waitingSince.IsZero() && len(d.keys) == 0 && !d.urgent
}

// Pause holds the machine before its next statement, or within a long one.
func (d *Driver) Pause() {
	d.Debugger.Step(debugger.Into)
	d.pausing, d.urgent = true, true
	signal(d.wake)
}

// Resume lets it go on.
func (d *Driver) Resume() {
	d.paused, d.pausing, d.urgent = false, false, true
	if !d.waitingSince.IsZero() {
		d.waitingSince = d.Wall.Now()
	}
	signal(d.wake)
}

// Speed is the pace that the machine keeps.
func (d *Driver) Speed() pace.Speed { return d.pacer.Speed }

// SetSpeed changes it.
func (d *Driver) SetSpeed(speed pace.Speed) {
	d.pacer.Speed, d.urgent = speed, true
	signal(d.wake)
}

// Run keeps the machine going until the context ends.
func (d *Driver) Run(ctx context.Context) {
	timer := time.NewTimer(forever)
	defer timer.Stop()
	answers, background := d.Gate.Account(fair.Answer), d.Gate.Account(fair.Background)
	for account := answers; ctx.Err() == nil; {
		var wait time.Duration
		account.Repeat(func() bool {
			wait = d.Turn()
			return wait == 0
		})
		account = background
		if wait > 0 {
			timer.Reset(wait)
			select {
			case <-timer.C:
			case <-d.wake:
				account = answers
			case <-ctx.Done():
			}
		}
	}
}

// Turn runs a slice if one is due, and otherwise says how long to wait.
// It is for a front end that keeps time itself, in place of Run.
func (d *Driver) Turn() (wait time.Duration) {
	d.Lock()
	defer d.Unlock()
	now := d.Wall.Now()
	switch {
	case d.paused:
		return forever
	case !d.waitingSince.IsZero():
		wait = d.idle(now)
		if len(d.keys) == 0 && !d.urgent {
			return wait
		}
	case d.urgent:
	default:
		wait = d.pacer.Ahead(now, d.Machine.Clock())
		if wait == 0 {
			d.runSlice(now)
			return 0
		}
		// Echoing a pasted program need not take as long as typing it did.
		if d.Machine.Status().Activity != machine.AtPrompt {
			return wait
		}
	}
	d.pacer.Restart(now, d.Machine.Clock())
	d.runSlice(now)
	return 0
}

func (d *Driver) idle(now time.Time) (wait time.Duration) {
	before, played := d.Machine.Clock(), d.Board.Playing()
	d.Machine.Idle(d.pacer.Speed.Emulated(now.Sub(d.waitingSince)))
	d.Debugger.Profile.Skip(d.Machine.Clock() - before)
	d.waitingSince = now
	d.Board.Advance(d.soundOffset + d.Machine.Clock())
	if d.Board.Playing() {
		return soundTick
	}
	if played {
		signal(d.Changed)
	}
	return forever
}

func (d *Driver) runSlice(now time.Time) {
	reason := d.Machine.Run(d.Gate.Slice(d.pacer.Speed.Slice()))
	d.Board.Advance(d.soundOffset + d.Machine.Clock())
	d.urgent, d.waitingSince = false, time.Time{}
	if reason == basic.WantsKey {
		d.waitingSince = now
	}
	switch {
	case reason == basic.Ended || reason == basic.Failed:
		d.pausing = false
		d.Debugger.Ended()
		d.Stopped(reason)
	case reason == basic.Paused || d.pausing:
		d.paused, d.pausing = true, false
		d.Stopped(basic.Paused)
	}
	signal(d.Changed)
}

func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

type keyboard struct{ *Driver }

func (d keyboard) Next() (key machine.Key, pressed bool) {
	if len(d.keys) == 0 {
		return key, false
	}
	key, d.keys = d.keys[0], d.keys[1:]
	return key, true
}

// speaker keeps the board's time going forwards when the machine is replaced by one whose clock starts again.
type speaker struct{ *Driver }

func (d speaker) WriteChip(at time.Duration, value byte) { d.Board.WriteChip(d.soundOffset+at, value) }
func (d speaker) ToggleSpeaker(at time.Duration)         { d.Board.ToggleSpeaker(d.soundOffset + at) }
