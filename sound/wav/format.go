// Package wav reads and extends WAV files a block at a time, whatever their length.
package wav

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// The limits of a Format.
const (
	lowestRate, highestRate = 2400, 384_000
	mostChannels            = 16
)

// The codes by which a file names its kind of sample.
const (
	codeInteger    = 1
	codeFloat      = 3
	codeExtensible = 0xFFFE
)

// HeaderSize is the length of what Format.Header gives.
const HeaderSize = 44

// Format is the shape of a file's samples. A frame has one sample for each channel.
type Format struct {
	Rate, Channels int
	// Width is the number of bytes in a sample.
	Width int
	Float bool
}

func (f Format) frameSize() int { return f.Channels * f.Width }

// Header starts a file that has so many bytes of samples.
func (f Format) Header(dataSize uint32) []byte {
	le, code := binary.LittleEndian, uint16(codeInteger)
	if f.Float {
		code = codeFloat
	}
	h := le.AppendUint32([]byte("RIFF"), HeaderSize-8+dataSize)
	h = le.AppendUint32(append(h, "WAVEfmt "...), 16)
	h = le.AppendUint16(h, code)
	h = le.AppendUint16(h, uint16(f.Channels))
	h = le.AppendUint32(h, uint32(f.Rate))
	h = le.AppendUint32(h, uint32(f.Rate*f.frameSize()))
	h = le.AppendUint16(h, uint16(f.frameSize()))
	h = le.AppendUint16(h, uint16(8*f.Width))
	return le.AppendUint32(append(h, "data"...), dataSize)
}

func parseFormat(chunk []byte) (Format, error) {
	le := binary.LittleEndian
	if len(chunk) < 16 {
		return Format{}, errors.New("a damaged WAV file: its format is cut short")
	}
	code, bits := le.Uint16(chunk), int(le.Uint16(chunk[14:]))
	if code == codeExtensible && len(chunk) >= 26 {
		code = le.Uint16(chunk[24:])
	}
	f := Format{Rate: int(le.Uint32(chunk[4:])), Channels: int(le.Uint16(chunk[2:])), Width: (bits + 7) / 8, Float: code == codeFloat}
	switch {
	case code != codeInteger && code != codeFloat:
		return f, fmt.Errorf("a compressed WAV file (encoding %d); save it as plain PCM", code)
	case f.Float && bits != 32 && bits != 64, !f.Float && (bits < 8 || bits > 32):
		return f, fmt.Errorf("a WAV file with %d-bit samples; they must have 8 to 32 bits, or be floats of 32 or 64", bits)
	case f.Channels < 1 || f.Channels > mostChannels:
		return f, fmt.Errorf("a WAV file with %d channels; it must have 1 to %d", f.Channels, mostChannels)
	case f.Rate < lowestRate || f.Rate > highestRate:
		return f, fmt.Errorf("a WAV file with %d samples a second; it must have %d to %d", f.Rate, lowestRate, highestRate)
	}
	return f, nil
}

// decode fills samples with one channel of some frames, which start at that channel's first byte.
func (f Format) decode(samples []float32, frames []byte) {
	le, step := binary.LittleEndian, f.frameSize()
	switch {
	case f.Float:
		for i := range samples {
			x := math.Float32frombits(le.Uint32(frames[i*step:]))
			if f.Width == 8 {
				x = float32(math.Float64frombits(le.Uint64(frames[i*step:])))
			}
			samples[i] = x
			if !(-1e10 < x && x < 1e10) { // one NaN would spoil every filter for good
				samples[i] = 0
			}
		}
	case f.Width == 1:
		for i := range samples {
			samples[i] = float32(int(frames[i*step])-0x80) / 0x80
		}
	case f.Width == 2:
		for i := range samples {
			samples[i] = float32(int16(le.Uint16(frames[i*step:]))) / 0x8000
		}
	default:
		for i := range samples {
			top := frames[i*step+f.Width-3:][:3]
			samples[i] = float32(int32(top[0])|int32(top[1])<<8|int32(int8(top[2]))<<16) / 0x800000
		}
	}
}

// AppendSample adds one sample, which is clipped to the range from -1 to 1.
func (f Format) AppendSample(to []byte, x float64) []byte {
	x = max(-1, min(x, 1))
	bits := uint64(int64(math.Round(x * float64(int64(1)<<(8*f.Width-1)-1))))
	switch {
	case f.Float && f.Width == 4:
		bits = uint64(math.Float32bits(float32(x)))
	case f.Float:
		bits = math.Float64bits(x)
	case f.Width == 1:
		bits += 0x80
	}
	return binary.LittleEndian.AppendUint64(to, bits)[:len(to)+f.Width]
}
