package sound

import (
	"encoding/binary"
	"errors"
	"io"
	"math"

	"cathode/sound/wav"
)

const (
	wavLimit = 3600 * int64(Rate) // samples in a recording, at most
	wavTail  = 10 * int64(Rate)   // samples of silence at its end, at most

	wavHeaderSize = wav.HeaderSize
	wavSampleSize = 2
	wavBufferSize = 64 << 10
)

var errTooLong = errors.New("a recording holds one hour of emulated time (318 MB), and later sound was left out")

// Record writes the whole run to an empty file as WAV: 44.1 kHz, 16 bits, mono.
// Sound after the first hour is left out, and [Board.Close] reports that or any
// failure to write. Silence at the end is cut to ten seconds.
func (b *Board) Record(file io.WriteSeeker) error {
	r := &recorder{synth: newSynth(), file: file}
	r.flush()
	if r.err != nil {
		return r.close()
	}
	b.outputs = append(b.outputs, r)
	return nil
}

// recorder is the output to a WAV file. It does without beep's wav.Encode,
// which pulls a stream to its end.
type recorder struct {
	synth   *synth
	file    io.WriteSeeker
	block   [256][2]float64
	pending []byte // samples that belong at start
	start   int64
	silence int64 // samples of it that follow those, held back in case it never ends
	err     error
}

func (r *recorder) writeChip(value byte)           { r.synth.chip.write(value) }
func (r *recorder) toggleSpeaker(fraction float64) { r.synth.speaker.toggle(fraction) }
func (r *recorder) rest(n int64)                   { r.silence += n }

func (r *recorder) play(n int64) {
	if r.err != nil {
		return
	}
	room := wavLimit - r.length() - r.silence
	if room > 0 {
		r.skipSilence()
		r.render(min(n, room))
	}
	if n > room && r.flush() {
		r.err = errTooLong
	}
}

func (r *recorder) length() int64 { return r.start + int64(len(r.pending))/wavSampleSize }

func (r *recorder) render(n int64) {
	for n > 0 && r.err == nil {
		block := r.block[:min(n, int64(len(r.block)))]
		r.synth.Stream(block)
		r.pending = appendSamples(r.pending, block)
		n -= int64(len(block))
		if len(r.pending) >= wavBufferSize {
			r.flush()
		}
	}
}

// skipSilence leaves a hole in the file, which reads as zeros. It writes the
// last sample, so that the file has its full length even if nothing follows.
func (r *recorder) skipSilence() {
	if r.silence > 0 && r.flush() {
		r.start += r.silence - 1
		r.pending = append(r.pending, 0, 0)
		r.silence = 0
	}
}

// flush also updates the header. It reports whether the recording can go on.
func (r *recorder) flush() bool {
	r.writeAt(r.pending, wavHeaderSize+r.start*wavSampleSize)
	r.start, r.pending = r.length(), r.pending[:0]
	r.writeAt(wavHeader(uint32(r.start*wavSampleSize)), 0)
	return r.err == nil
}

func (r *recorder) writeAt(data []byte, offset int64) {
	if r.err == nil {
		_, r.err = r.file.Seek(offset, io.SeekStart)
	}
	if r.err == nil {
		_, r.err = r.file.Write(data)
	}
}

func (r *recorder) close() error {
	r.silence = min(r.silence, wavTail, wavLimit-r.length())
	r.skipSilence()
	r.flush()
	return r.err
}

// appendSamples takes the left channel, which is the same as the right.
func appendSamples(data []byte, block [][2]float64) []byte {
	for _, sample := range block {
		data = binary.LittleEndian.AppendUint16(data, uint16(int16(math.Round(sample[0]*math.MaxInt16))))
	}
	return data
}

func wavHeader(dataSize uint32) []byte {
	return wav.Format{Rate: int(Rate), Channels: 1, Width: wavSampleSize}.Header(dataSize)
}
