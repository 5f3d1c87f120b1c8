package cassette

import (
	"fmt"
	"io"
	"runtime"
	"testing"
	"time"

	"cathode/sound/wav"
)

// loop is a WAV file that plays the same samples over and over, and takes no more room than once.
type loop struct{ header, samples []byte }

func (l loop) ReadAt(p []byte, at int64) (n int, _ error) {
	if at < wav.HeaderSize {
		n = copy(p, l.header[at:])
	}
	for n < len(p) {
		n += copy(p[n:], l.samples[(at+int64(n)-wav.HeaderSize)%int64(len(l.samples)):])
	}
	return n, nil
}

// BenchmarkScan reads a hissing tape of programs in every signal. Its memory is the most that the heap held, less the sound that is looped.
func BenchmarkScan(b *testing.B) {
	for _, c := range []struct {
		hours    int
		format   wav.Format
		channels []float64
	}{
		{1, wav.Format{Rate: 44100, Channels: 1, Width: 2}, []float64{1}},
		{10, wav.Format{Rate: 44100, Channels: 1, Width: 2}, []float64{1}},
		{1, wav.Format{Rate: 96000, Channels: 2, Width: 3}, []float64{1, -1}},
	} {
		b.Run(fmt.Sprintf("%dh/%dHz/%dch", c.hours, c.format.Rate, c.format.Channels), func(b *testing.B) {
			side := []Record{sample(Laser, 1, 200), sample(Sorcerer, 1, 200), sample(SlowSorcerer, 1, 20), sample(ZX81, 1, 20)}
			samples := wear{format: c.format, channels: c.channels, noise: 0.05}.record(1, side...)[wav.HeaderSize:]
			size := int64(c.hours) * 3600 * int64(c.format.Rate*c.format.Channels*c.format.Width)
			file := io.NewSectionReader(loop{c.format.Header(uint32(size)), samples}, 0, wav.HeaderSize+size)
			runtime.GC()
			before, most := heap(), uint64(0)
			for b.Loop() {
				s := (&tape{SectionReader: file, format: WAV}).scan()
				for step := 0; !s.done; step++ {
					if s.step(); step%1000 == 0 {
						most = max(most, heap())
					}
				}
				if want := len(side) * int(size/int64(len(samples))); len(s.Records) < want || s.Records[want-1].Flaw != nil {
					b.Fatalf("%d records of %d", len(s.Records), want)
				}
			}
			b.ReportMetric(float64(b.N)*float64(c.hours)*float64(time.Hour)/float64(b.Elapsed()), "x-real-time")
			b.ReportMetric(float64(most-before)/(1<<20), "peak-MB")
		})
	}
}

func heap() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}
