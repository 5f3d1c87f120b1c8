package sound

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"
)

const ms = time.Millisecond

// record returns the samples of the WAV file that a run makes.
func record(t *testing.T, run func(*Board)) []float64 {
	t.Helper()
	b, path := recording(t)
	run(b)
	if err := b.Close(); err != nil {
		t.Fatal(err)
	}
	data := read(t, path)[wavHeaderSize:]
	samples := make([]float64, len(data)/2)
	for i := range samples {
		samples[i] = float64(int16(binary.LittleEndian.Uint16(data[2*i:]))) / math.MaxInt16
	}
	return samples
}

func recording(t *testing.T) (b *Board, path string) {
	t.Helper()
	b, path = new(Board), filepath.Join(t.TempDir(), "run.wav")
	file, err := os.Create(path)
	if err == nil {
		t.Cleanup(func() { file.Close() })
		err = b.Record(file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return b, path
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// second returns a second of what the chip plays after the given bytes.
func second(t *testing.T, bytes ...byte) []float64 {
	t.Helper()
	return record(t, func(b *Board) {
		write(b, 0, bytes...)
		b.Advance(1100 * ms)
	})[Rate.N(100*ms):]
}

func write(port Port, at time.Duration, bytes ...byte) {
	for _, value := range bytes {
		port.WriteChip(at, value)
	}
}

// tone returns the bytes that set a channel's period and attenuation.
func tone(channel byte, n int, attenuation byte) []byte {
	return []byte{0x80 | channel<<5 | byte(n&15), byte(n >> 4), 0x90 | channel<<5 | attenuation}
}

// rises returns where the samples cross zero upwards.
func rises(samples []float64) (at []int) {
	for i := 1; i < len(samples); i++ {
		if samples[i-1] < 0 && samples[i] >= 0 {
			at = append(at, i)
		}
	}
	return at
}

func pitch(samples []float64) float64 {
	at := rises(samples)
	if len(at) < 2 {
		return 0
	}
	return float64(len(at)-1) * float64(Rate) / float64(at[len(at)-1]-at[0])
}

// level returns the RMS.
func level(samples []float64) float64 {
	sum := 0.0
	for _, s := range samples {
		sum += s * s
	}
	return math.Sqrt(sum / float64(len(samples)))
}

// amplitude returns the strength of one frequency.
func amplitude(samples []float64, hertz float64) float64 {
	var re, im float64
	for i, s := range samples {
		sin, cos := math.Sincos(2 * math.Pi * hertz * float64(i) / float64(Rate))
		re, im = re+s*cos, im+s*sin
	}
	return 2 * math.Hypot(re, im) / float64(len(samples))
}

// loud returns the span from the first to the last sample near full volume.
func loud(samples []float64) (from, to int) {
	for i, s := range samples {
		if math.Abs(s) > voiceLevel/2 {
			if to == 0 {
				from = i
			}
			to = i + 1
		}
	}
	return from, to
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g within %.2g", what, got, want, tolerance)
	}
}
