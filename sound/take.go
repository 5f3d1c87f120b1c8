package sound

import (
	"bufio"
	"io"
	"time"

	"github.com/faiface/beep"
)

// Take is a [Device] that plays into a WAV file, by a clock that its owner
// keeps. Unlike [Board.Record] it holds what a listener would have heard: at
// another speed the notes are shorter or longer, and a pause is silent.
type Take struct {
	file    io.WriteSeeker
	out     *bufio.Writer
	playing beep.Streamer // or nil
	block   [256][2]float64
	now     time.Duration
	kept    int // samples
}

// NewTake starts a file, in the format of [Board.Record].
func NewTake(file io.WriteSeeker) *Take {
	t := &Take{file: file, out: bufio.NewWriterSize(file, wavBufferSize)}
	_, _ = t.out.Write(wavHeader(0)) // a failure stays, for Finish to return
	return t
}

// Play implements [Device].
func (t *Take) Play(s beep.Streamer) { t.playing = s }

// Close implements [Device]. The file is not whole until Finish.
func (t *Take) Close() {}

// Pass lets time pass, and either keeps its sound or cuts it out.
func (t *Take) Pass(d time.Duration, keep bool) {
	from, _ := sampleAt(t.now)
	to, _ := sampleAt(t.now + d)
	for t.now += d; from < to; from += int64(len(t.block)) {
		block := t.block[:min(to-from, int64(len(t.block)))]
		clear(block)
		if t.playing != nil {
			if _, more := t.playing.Stream(block); !more {
				t.playing = nil
			}
		}
		if !keep {
			continue
		}
		_, _ = t.out.Write(appendSamples(t.out.AvailableBuffer(), block))
		t.kept += len(block)
	}
}

// Finish puts the length in the header.
func (t *Take) Finish() error {
	if err := t.out.Flush(); err != nil {
		return err
	}
	if _, err := t.file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err := t.file.Write(wavHeader(uint32(t.kept * wavSampleSize)))
	return err
}
