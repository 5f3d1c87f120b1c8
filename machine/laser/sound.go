package laser

import (
	"math"
	"slices"
	"time"

	"cathode/basic"
	"cathode/basic/microsoft"
)

const (
	toneChannels = 3
	noiseChannel = 3
	loudest      = 15
	// toneClock over a divider is a tone's frequency.
	toneClock   = 62500
	mostDivider = 1023
	mostNotes   = 16
	// beatUnit is a beat's length for each unit of TEMPO.
	beatUnit     = 10 * time.Millisecond
	defaultTempo = 25
)

func (m *computer) writeChip(values ...byte) {
	if m.Config.Sound == nil {
		return
	}
	for _, value := range values {
		m.Config.Sound.WriteChip(m.Clock(), value)
	}
}

func (m *computer) toggleSpeaker() {
	if m.Config.Sound != nil {
		m.Config.Sound.ToggleSpeaker(m.Clock())
	}
}

// ring is a tenth of a second at 1 kHz.
func (m *computer) ring() {
	for range 200 {
		m.toggleSpeaker()
		m.Thread.Idle(500 * time.Microsecond)
	}
}

func (m *computer) setVolume(channel, volume int) {
	m.writeChip(byte(0x90 | channel<<5 | (loudest - volume)))
}

func (m *computer) startTone(channel, divider, volume int) {
	m.writeChip(byte(0x80|channel<<5|divider&0xF), byte(divider>>4))
	m.setVolume(channel, volume)
}

func (m *computer) silence() {
	for channel := range noiseChannel + 1 {
		m.setVolume(channel, 0)
	}
}

// sustain lets a channel sound for a number of frames, or until BREAK.
func (m *computer) sustain(channel, frames int) {
	defer m.setVolume(channel, 0)
	m.Sleep(time.Duration(frames) * time.Second / 60)
}

func duration(x *float64) int { return microsoft.Within(*x, 1, 255, "the duration") }
func channel(x *float64) int  { return microsoft.Within(*x, 1, toneChannels, "the channel") - 1 }
func volume(x *float64) int   { return microsoft.Within(*x, 0, loudest, "the volume") }

func (m *computer) noise(c *basic.Compiler) {
	kind, length := m.pair(c, microsoft.Byte)
	level, control := m.optional(c, loudest), m.optional(c, 1)
	m.ExpectEnd(c)
	c.Do(func() {
		white := 2 - microsoft.Within(*kind, 1, 2, "the kind of noise")
		frames, level := duration(length), volume(level)
		m.writeChip(byte(0xE0 | white<<2 | (microsoft.Within(*control, 1, 4, "the noise's control") - 1)))
		m.setVolume(noiseChannel, level)
		m.sustain(noiseChannel, frames)
	})
}

func (m *computer) sound(c *basic.Compiler) {
	switch {
	case microsoft.AtEnd(c):
		c.Do(m.playTune)
	case c.Accept("DEF"):
		c.Do(func() { m.tune.voices = [toneChannels][]note{} })
	case acceptText(c, "TEMPO"):
		m.setting(c, 1, 255, "TEMPO", func(n int) { m.tune.tempo = n })
	default:
		m.tone(c)
	}
}

// tone compiles a pitch to be played at once, or a note to be added to the tune.
func (m *computer) tone(c *basic.Compiler) {
	var pitch *float64
	divider, isNote := noteName(c)
	if !isNote {
		pitch = m.Number(c)
	}
	m.Expect(c, ",")
	length := m.Number(c)
	voice, level := m.optional(c, 1), m.optional(c, loudest)
	m.ExpectEnd(c)
	c.Do(func() {
		if isNote {
			m.tune.add(channel(voice), note{divider, microsoft.Within(*length, 1, 31, "the number of beats"), volume(level)})
			return
		}
		divider, frames := 16*microsoft.Within(*pitch, 1, 63, "the pitch"), duration(length)
		m.startTone(channel(voice), divider, volume(level))
		m.sustain(channel(voice), frames)
	})
}

// noteName reads a note such as C4, D4# or B4F, and gives its divider. One
// that is too low for the chip is raised by octaves.
func noteName(c *basic.Compiler) (divider int, found bool) {
	start, letter := c.At, c.Peek()
	c.At++
	octave := c.Peek()
	if letter < 'A' || letter > 'G' || octave < '1' || octave > '7' {
		c.At = start
		return 0, false
	}
	c.At++
	semitones := []int{0, 2, -9, -7, -5, -4, -2}[letter-'A'] + 12*(int(octave)-'4') // from A4
	if c.Accept("#") {
		semitones++
	} else if c.Accept("F") || c.Accept("B") {
		semitones--
	}
	if c.Peek() != ',' {
		c.At = start
		return 0, false
	}
	for divider = math.MaxInt; divider > mostDivider; semitones += 12 {
		divider = int(math.Round(toneClock / (440 * math.Exp2(float64(semitones)/12))))
	}
	return divider, true
}

type note struct{ divider, beats, volume int }

// tune is the notes that a bare SOUND plays.
type tune struct {
	voices [toneChannels][]note
	tempo  int
	played bool // so the next note starts another
}

func (t *tune) add(channel int, n note) {
	if t.played {
		t.voices, t.played = [toneChannels][]note{}, false
	}
	if len(t.voices[channel]) == mostNotes {
		basic.Raise(microsoft.IllegalQuantity, "a channel holds 16 notes; play them with SOUND, and start the next with SOUND DEF")
	}
	t.voices[channel] = append(t.voices[channel], n)
}

func (m *computer) playTune() {
	beat := beatUnit * defaultTempo
	if m.tune.tempo != 0 {
		beat = beatUnit * time.Duration(m.tune.tempo)
	}
	m.tune.played = true
	rest, beatsLeft := m.tune.voices, make([]int, toneChannels)
	defer m.silence()
	for {
		for channel := range rest {
			switch beatsLeft[channel]--; {
			case beatsLeft[channel] > 0:
			case len(rest[channel]) > 0:
				n := rest[channel][0]
				rest[channel], beatsLeft[channel] = rest[channel][1:], n.beats
				m.startTone(channel, n.divider, n.volume)
			default:
				m.setVolume(channel, 0)
			}
		}
		if slices.Max(beatsLeft) <= 0 {
			return
		}
		m.Sleep(beat)
	}
}
