package sound

import (
	"fmt"
	"testing"
	"time"

	"github.com/faiface/beep"
)

// listener is a Device whose real time passes when the test says so.
type listener struct {
	stream beep.Streamer
	plays  int
	heard  []float64
}

func listen() (*Board, *listener) {
	b, l := new(Board), new(listener)
	b.Attach(l)
	return b, l
}

func (l *listener) Play(s beep.Streamer) { l.stream, l.plays = s, l.plays+1 }

func (l *listener) Close() { l.wait(time.Second) }

func (l *listener) wait(d time.Duration) {
	frames := make([][2]float64, Rate.N(10*ms))
	for ; d > 0 && l.stream != nil; d -= 10 * ms {
		n, ok := l.stream.Stream(frames)
		if !ok {
			l.stream = nil
		}
		for _, frame := range frames[:n] {
			l.heard = append(l.heard, frame[0])
		}
	}
}

// unbroken checks that every cycle of the sound is one of the given pitch, and
// returns its length in seconds.
func (l *listener) unbroken(t *testing.T, hertz float64) float64 {
	t.Helper()
	from, to := loud(l.heard)
	at := rises(l.heard[from:to])
	for i := 1; i < len(at)-1 && !t.Failed(); i++ {
		near(t, fmt.Sprint("cycle ", i), float64(at[i]-at[i-1]), float64(Rate)/hertz, 1.1)
	}
	return Rate.D(to - from).Seconds()
}

func TestLiveToneKeepsItsPitchAtAnyPace(t *testing.T) {
	for _, pace := range []float64{0.1, 0.5, 1, 2, 1e6} {
		t.Run(fmt.Sprint(pace), func(t *testing.T) {
			b, l := listen()
			write(b, 0, tone(0, 142, 0)...)
			for range 100 {
				b.Advance(b.now + time.Duration(pace*float64(10*ms)))
				l.wait(10 * ms)
			}
			write(b, b.now, 0x9F)
			b.Close()
			near(t, "seconds", l.unbroken(t, 440.14), 1.1, 0.15)
		})
	}
}

func TestLiveSpeakerToneSurvivesJitter(t *testing.T) {
	b, l := listen()
	var now, toggle time.Duration
	for range 10 {
		for _, slice := range []time.Duration{10 * ms, 40 * ms, 10 * ms, 30 * ms, 10 * ms} {
			if toggle > 0 {
				l.wait(slice)
			}
			for now += slice; toggle < now; toggle += ms / 2 {
				b.ToggleSpeaker(toggle)
			}
			b.Advance(now)
		}
	}
	b.Close()
	near(t, "seconds", l.unbroken(t, 1000), 1, 0.001)
}

func TestLiveOpensOnlyForSound(t *testing.T) {
	b, l := listen()
	write(b, 0, 0x9F, 0xBF, 0xDF, 0xFF)
	for note := range 3 {
		start := b.now + time.Hour
		b.Advance(start)
		if l.stream != nil || l.plays != note {
			t.Fatalf("before note %d the device has had %d streams, and holds %v", note, l.plays, l.stream)
		}
		l.heard = nil
		write(b, start, tone(0, 142, 0)...)
		write(b, start+100*ms, 0x9F)
		for b.Playing() {
			b.Advance(b.now + 10*ms)
			l.wait(10 * ms)
		}
		l.wait(4 * time.Second)
		from, _ := loud(l.heard)
		near(t, "delay", Rate.D(from).Seconds(), 0.04, 0.001)
		near(t, "seconds", l.unbroken(t, 440.14), 0.1, 0.001)
		b.Advance(b.now + ms)
	}
}

func TestPausedMachineFallsSilent(t *testing.T) {
	b, l := listen()
	write(b, 0, tone(0, 142, 0)...)
	b.Advance(10 * ms)
	l.wait(4 * time.Second)
	near(t, "seconds", l.unbroken(t, 440.14), 0.26, 0.01)
	b.Advance(20 * ms)
	if l.plays != 2 {
		t.Errorf("the device has had %d streams, want a second when the machine goes on", l.plays)
	}
}

func TestStalledDeviceCostsNothing(t *testing.T) {
	b, l := listen()
	write(b, 0, tone(0, 142, 0)...)
	b.Advance(year)
	if allocs := testing.AllocsPerRun(1000, func() { b.ToggleSpeaker(b.now + time.Hour) }); allocs > 0 {
		t.Errorf("%v allocations for each toggle", allocs)
	}
	b.Close()
	near(t, "seconds held", Rate.D(len(l.heard)).Seconds(), 0.25, 0.001)
}
