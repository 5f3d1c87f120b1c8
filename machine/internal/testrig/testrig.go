// Package testrig plugs a machine into a queue of keys and a record of what it says, for its tests.
package testrig

import (
	"strings"
	"testing"
	"time"

	"cathode/basic"
	"cathode/machine"
	"cathode/machine/internal/chassis"
	"cathode/tape/listing"
)

// Rig is what is round a machine. A bug in the machine fails the test.
type Rig struct {
	T       testing.TB
	Queue   []machine.Key
	Printed strings.Builder
	Notices []machine.Notice

	machine machine.Machine
}

// Plug builds a machine with the rig for its keys, transcript and notices, and closes it after the test.
func Plug[M machine.Machine](t testing.TB, config machine.Config, build func(machine.Config) M) (M, *Rig) {
	r := &Rig{T: t}
	config.Keys, config.Transcript = keyboard{r}, &r.Printed
	config.Notify = func(n machine.Notice) {
		r.Notices = append(r.Notices, n)
		if strings.Contains(n.Text, chassis.ErrBug.Error()) {
			t.Error(n.Text)
		}
	}
	m := build(config)
	r.machine = m
	t.Cleanup(m.Close)
	return m, r
}

type keyboard struct{ *Rig }

func (k keyboard) Next() (key machine.Key, pressed bool) {
	if len(k.Queue) == 0 {
		return key, false
	}
	key, k.Queue = k.Queue[0], k.Queue[1:]
	return key, true
}

// Press queues text, in which a line feed is RETURN.
func (r *Rig) Press(text string) {
	for _, code := range strings.ReplaceAll(text, "\n", "\r") {
		r.Queue = append(r.Queue, machine.Key{Code: code})
	}
}

// RunFor lets emulated time pass, unless the machine first pauses or wants a key that is not there.
func (r *Rig) RunFor(limit time.Duration) (reason basic.Reason) {
	m := r.machine
	for end := m.Clock() + limit; m.Clock() < end && reason != basic.WantsKey && reason != basic.Paused; {
		reason = m.Run(min(end-m.Clock(), time.Second))
	}
	return reason
}

// LoadText loads a listing.
func (r *Rig) LoadText(text string) error {
	program, err := listing.Read(strings.NewReader(text))
	if err == nil {
		_, err = r.machine.Load("test", program)
	}
	return err
}

// MustLoad is LoadText for a listing that is meant to be sound.
func (r *Rig) MustLoad(text string) {
	r.T.Helper()
	if err := r.LoadText(text); err != nil {
		r.T.Fatal(err)
	}
}
