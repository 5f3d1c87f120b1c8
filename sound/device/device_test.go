package device

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"cathode/sound"
)

const ms = time.Millisecond

// card is a backend that keeps the pace of synctest's clock.
type card struct {
	missing       bool
	life          time.Duration // how long it works, if not for ever
	stalls        bool          // whether it then hangs rather than fails
	opens, closes int
	loud          int // frames of sound, as against silence

	ctx    context.Context
	opened time.Time
}

func (c *card) backend(name string) backend {
	return backend{name: name, depth: 50 * ms, open: func(ctx context.Context) (io.WriteCloser, error) {
		if c.missing {
			return nil, errors.New("not installed")
		}
		c.ctx, c.opened = ctx, time.Now()
		c.opens++
		return c, nil
	}}
}

func (c *card) Write(data []byte) (int, error) {
	if c.life > 0 && time.Since(c.opened) >= c.life {
		if c.stalls {
			<-c.ctx.Done()
		}
		return 0, io.ErrClosedPipe
	}
	for i := 0; i < len(data); i += frameSize {
		if value := math.Float32frombits(binary.LittleEndian.Uint32(data[i:])); value*value > 0.005 {
			c.loud++
		}
	}
	time.Sleep(sound.Rate.D(len(data) / frameSize))
	return len(data), nil
}

func (c *card) Close() error {
	c.closes++
	return nil
}

func (c *card) heard(t *testing.T, least, most time.Duration) {
	t.Helper()
	if got := sound.Rate.D(c.loud); got < least || got > most {
		t.Errorf("heard %v, want %v to %v", got, least, most)
	}
	if c.opens != c.closes {
		t.Errorf("opened %d times and closed %d", c.opens, c.closes)
	}
}

// machine is a front end at the original pace.
type machine struct {
	sound.Board
	start time.Time
}

func newMachine(cards ...*card) *machine {
	var backends []backend
	for _, c := range cards {
		backends = append(backends, c.backend("card"))
	}
	m := &machine{start: time.Now()}
	m.Attach(newDevice(backends))
	return m
}

func (m *machine) run(t *testing.T, d time.Duration) {
	t.Helper()
	for range d / (10 * ms) {
		time.Sleep(10 * ms)
		now := time.Now()
		m.Advance(now.Sub(m.start))
		if time.Since(now) > 0 {
			t.Fatal("Advance waited")
		}
	}
}

func (m *machine) note(t *testing.T, d time.Duration) {
	t.Helper()
	for _, value := range []byte{0x8E, 0x08, 0x90} {
		m.WriteChip(time.Since(m.start), value)
	}
	m.run(t, d)
	m.WriteChip(time.Since(m.start), 0x9F)
}

func (m *machine) close(t *testing.T, limit time.Duration) {
	t.Helper()
	start := time.Now()
	if err := m.Close(); err != nil || time.Since(start) > limit {
		t.Errorf("Close returned %v after %v", err, time.Since(start))
	}
	synctest.Wait()
}

func TestOpensOnlyWhileThereIsSound(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := new(card)
		m := newMachine(c)
		for range 2 {
			m.run(t, time.Minute)
			m.note(t, time.Second)
		}
		m.close(t, 200*ms)
		c.heard(t, 1960*ms, 2000*ms)
		if c.opens != 2 {
			t.Errorf("opened %d times for two notes", c.opens)
		}
	})
}

func TestSoundMovesToTheNextBackend(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dying, stalling, good := &card{life: time.Second}, &card{life: time.Second, stalls: true}, new(card)
		m := newMachine(&card{missing: true}, dying, stalling, good)
		m.note(t, 7*time.Second)
		m.close(t, 400*ms)
		dying.heard(t, 850*ms, time.Second)
		stalling.heard(t, 850*ms, time.Second)
		good.heard(t, 1900*ms, 2300*ms)
	})
}

func TestSoundSystemComesBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := &card{missing: true}
		m := newMachine(c)
		m.note(t, time.Second)
		m.run(t, 4*time.Second)
		synctest.Wait()
		c.missing = false
		m.note(t, time.Second)
		m.close(t, 200*ms)
		c.heard(t, 980*ms, time.Second)
	})
}

func TestCloseIsPrompt(t *testing.T) {
	for name, c := range map[string]struct {
		card  card
		limit time.Duration
	}{
		"missing": {card{missing: true}, 0},
		"dead":    {card{life: ms}, 0},
		"stalled": {card{life: ms, stalls: true}, tailLimit},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				m := newMachine(&c.card)
				m.note(t, time.Second)
				m.close(t, c.limit)
				c.card.heard(t, 0, 0)
			})
		})
	}
}

func TestCheck(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		broken := []backend{(&card{missing: true}).backend("one"), (&card{life: ms, stalls: true}).backend("two")}
		want := "one: not installed\ntwo: it does not take any sound\n" + advice
		if _, err := check(broken); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
		if name, err := check(append(broken, new(card).backend("three"))); name != "three" || err != nil {
			t.Errorf("got %q, %v", name, err)
		}
	})
}
