package sound

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"testing"
	"time"
)

func TestWAVHeader(t *testing.T) {
	b, path := recording(t)
	b.Advance(10 * ms)
	if err := b.Close(); err != nil {
		t.Fatal(err)
	}
	const header = "RIFF\x96\x03\x00\x00WAVE" +
		"fmt \x10\x00\x00\x00\x01\x00\x01\x00\x44\xAC\x00\x00\x88\x58\x01\x00\x02\x00\x10\x00" +
		"data\x72\x03\x00\x00"
	if got, want := string(read(t, path)), header+string(make([]byte, 882)); got != want {
		t.Errorf("the file is %q, want %q", got, want)
	}
}

func TestWAVIsValidBeforeClose(t *testing.T) {
	b, path := recording(t)
	defer b.Close()
	write(b, 0, tone(0, 142, 0)...)
	b.Advance(5 * time.Second)
	data := read(t, path)
	size := int(binary.LittleEndian.Uint32(data[40:]))
	if size != len(data)-wavHeaderSize || size < 4*wavSampleSize*int(Rate) {
		t.Errorf("the header claims %d bytes in a file of %d", size, len(data))
	}
}

func TestTrailingSilenceIsCut(t *testing.T) {
	samples := record(t, func(b *Board) {
		b.ToggleSpeaker(0)
		b.Advance(year)
	})
	near(t, "seconds", float64(len(samples))/float64(Rate), 10.1, 0.001)
}

func TestSoundAfterTheLimit(t *testing.T) {
	b, path := recording(t)
	b.ToggleSpeaker(0)
	write(b, 2*time.Hour, tone(0, 142, 0)...)
	b.Advance(year)
	if err := b.Close(); !errors.Is(err, errTooLong) {
		t.Errorf("Close returned %v", err)
	}
	if got, want := len(read(t, path)), wavHeaderSize+wavSampleSize*Rate.N(linger); got != want {
		t.Errorf("the file has %d bytes, want %d", got, want)
	}
}

func TestSoundAcrossTheLimit(t *testing.T) {
	b, path := recording(t)
	write(b, time.Hour-time.Second, tone(0, 142, 0)...)
	b.Advance(year)
	if err := b.Close(); !errors.Is(err, errTooLong) {
		t.Errorf("Close returned %v", err)
	}
	info, err := os.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	if want := wavHeaderSize + wavSampleSize*wavLimit; info.Size() != want {
		t.Errorf("the file has %d bytes, want %d", info.Size(), want)
	}
}

func TestWAVErrors(t *testing.T) {
	b, _ := recording(t)
	b.outputs[0].(*recorder).file.(*os.File).Close()
	write(b, 0, tone(0, 142, 0)...)
	b.Advance(year)
	if err := b.Close(); !errors.Is(err, fs.ErrClosed) {
		t.Errorf("Close after a failed write returned %v", err)
	}
}
