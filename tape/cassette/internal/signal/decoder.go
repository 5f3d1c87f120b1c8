package signal

import (
	"iter"
	"slices"
	"time"
)

// Decoder finds the runs of every signal in a recording that it is given piece by piece.
type Decoder struct {
	chooser
	resampler *resampler
	block     []float32
	track     track
	readers   []reader
	runs      []Run
}

// reader is a coroutine, so that it can be written as if it had the whole recording.
type reader struct {
	resume func() (struct{}, bool)
	stop   func()
}

// NewDecoder starts on a recording with so many samples a second. It must be closed.
func NewDecoder(samplesPerSecond int) *Decoder {
	d := &Decoder{resampler: newResampler(samplesPerSecond)}
	for _, read := range []func(*head){readLaser, readSorcerer, readSlowSorcerer, readZX81} {
		resume, stop := iter.Pull(func(yield func(struct{}) bool) {
			read(&head{track: &d.track, wait: yield, runs: &d.runs})
		})
		d.readers = append(d.readers, reader{resume, stop})
	}
	return d
}

// Write takes the next samples of each channel.
func (d *Decoder) Write(channels [][]float32) {
	d.block = d.resampler.convert(d.block[:0], d.choose(channels))
	for block := range slices.Chunk(d.block, trackLength/4) {
		d.track.add(block)
		for _, r := range d.readers {
			r.resume()
		}
	}
}

// Take gives the runs that have ended since the last call.
func (d *Decoder) Take() (runs []Run) {
	runs, d.runs = d.runs, nil
	return runs
}

// Close lets the readers finish in silence. There may then be more runs to take.
func (d *Decoder) Close() {
	d.Write([][]float32{make([]float32, d.resampler.from/10)})
	for _, r := range d.readers {
		r.stop()
	}
}

// trackLength is far more than a reader ever looks ahead or back.
const trackLength = 1 << 15

// track is the latest part of a recording, as a ring of running totals.
type track struct {
	totals [trackLength]float64
	end    uint64
	// The latest samples, and their sum.
	window [64]float64
	sum    float64
}

// add takes from each sample the mean of those around it. That removes an offset and hum, and shifts no phase.
func (t *track) add(samples []float32) {
	const width = uint64(len(t.window))
	end, sum, total := t.end, t.sum, t.totals[t.end%trackLength]
	for _, sample := range samples {
		end++
		sum += float64(sample) - t.window[end%width]
		t.window[end%width] = float64(sample)
		total += t.window[(end+width/2)%width] - sum/float64(width)
		t.totals[end%trackLength] = total
	}
	t.end, t.sum = end, sum
}

// head is one reader's view of the track.
type head struct {
	*track
	wait  func(struct{}) bool
	ended bool
	runs  *[]Run
}

// total is the area under the curve up to a time, which it waits for if need be.
func (h *head) total(at float64) float64 {
	i := uint64(int64(at))
	if i >= h.end && !h.await(i) {
		return h.totals[h.end%trackLength]
	}
	before := h.totals[i%trackLength]
	return before + (at-float64(int64(i)))*(h.totals[(i+1)%trackLength]-before)
}

func (h *head) await(i uint64) bool {
	for i >= h.end && !h.ended {
		h.ended = !h.wait(struct{}{})
	}
	return !h.ended
}

func (h *head) area(from, to float64) float64 { return h.total(to) - h.total(from) }

func (h *head) found(run Run) {
	if len(run.Bytes) > 0 {
		*h.runs = append(*h.runs, run)
	}
}

func timeOf(at float64) time.Duration { return time.Duration(at * float64(time.Second) / rate) }
