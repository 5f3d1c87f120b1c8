package sound

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"
)

const year = 365 * 24 * time.Hour

func TestNoteLength(t *testing.T) {
	samples := record(t, func(b *Board) {
		write(b, 500*ms, tone(0, 142, 0)...)
		write(b, 750*ms, 0x9F)
		b.Advance(2 * time.Second)
	})
	from, to := loud(samples)
	near(t, "start", float64(from), 22050, 0)
	near(t, "end", float64(to), 33075, 1)
	near(t, "length of the file", float64(len(samples)), 88200, 0)
}

func TestSpeakerTones(t *testing.T) {
	for _, hertz := range []float64{100, 440, 1000, 5000} {
		samples := record(t, func(b *Board) {
			for i := range int(2 * hertz) {
				b.ToggleSpeaker(time.Duration(float64(i) / (2 * hertz) * float64(time.Second)))
			}
			b.Advance(time.Second)
		})[Rate.N(100*ms):]
		near(t, "pitch", pitch(samples), hertz, 0.2)
		near(t, fmt.Sprint("strength of ", hertz, " Hz"), amplitude(samples, hertz), voiceLevel*4/math.Pi, 0.005)
	}
}

func TestPulseWithinASample(t *testing.T) {
	samples := record(t, func(b *Board) {
		b.ToggleSpeaker(5 * time.Microsecond)
		b.ToggleSpeaker(15 * time.Microsecond)
		b.Advance(ms)
	})
	near(t, "mean", samples[0], 2*voiceLevel*0.441, 0.001)
}

func TestSpeakerAtRestIsSilent(t *testing.T) {
	samples := record(t, func(b *Board) {
		b.ToggleSpeaker(0)
		b.Advance(time.Second)
	})
	near(t, "click", samples[0], 2*voiceLevel, 0.001)
	near(t, "level afterwards", level(samples[Rate.N(linger-10*ms):]), 0, 0)
}

func TestSlicingDoesNotChangeARecording(t *testing.T) {
	sliced := func(slice time.Duration) []float64 {
		return record(t, func(b *Board) {
			for beat := range time.Duration(8) {
				at := beat * 333 * ms
				write(b, at, append(tone(0, 100+int(beat), byte(beat%2*15)), 0xE4)...)
				b.ToggleSpeaker(at)
				for now := at; now < at+333*ms; now += slice {
					b.Advance(now)
				}
			}
			b.Advance(3 * time.Second)
		})
	}
	if !slices.Equal(sliced(time.Second), sliced(7777*time.Microsecond)) {
		t.Error("the recordings differ")
	}
}

func TestPlayingWithoutOutputs(t *testing.T) {
	var b Board
	expect := func(now time.Duration, want bool) {
		t.Helper()
		b.Advance(now)
		if b.Playing() != want {
			t.Errorf("at %v Playing is %t", now, !want)
		}
	}
	expect(0, false)
	write(&b, 0, 0x9F, 0xBF, 0xDF, 0xFF)
	expect(ms, false)
	write(&b, ms, tone(1, 142, 3)...)
	expect(ms, true)
	expect(year, true)
	write(&b, year, 0xBF)
	expect(year+99*ms, true)
	expect(year+100*ms, false)
	b.ToggleSpeaker(2 * year)
	expect(2*year+99*ms, true)
	expect(2*year+100*ms, false)
}

func TestSampleAtAfterYears(t *testing.T) {
	index, _ := sampleAt(100*year + 10*ms)
	if want := int64(100*year/time.Second)*44100 + 441; index != want {
		t.Errorf("sample %d, want %d", index, want)
	}
}

func BenchmarkToggleWithoutOutputs(b *testing.B) {
	var board Board
	for at := ms; b.Loop(); at += ms {
		board.ToggleSpeaker(at)
	}
}

func BenchmarkSecondOfAllVoices(b *testing.B) {
	s := newSynth()
	for _, value := range slices.Concat(tone(0, 250, 0), tone(1, 200, 0), tone(2, 160, 0), []byte{0xE4, 0xF0}) {
		s.chip.write(value)
	}
	samples := make([][2]float64, Rate)
	for b.Loop() {
		s.Stream(samples)
	}
}
