package pace

import (
	"fmt"
	"testing"
)

func TestStopwatch(t *testing.T) {
	var watch Stopwatch
	rung := ""
	ring := func(name string) func() { return func() { rung += fmt.Sprint(name, int(watch.Elapsed()), " ") } }
	watch.AfterFunc(5, ring("a"))
	watch.AfterFunc(5, ring("b"))
	watch.AfterFunc(9, ring("c")).Reset(2)
	watch.AfterFunc(3, ring("d")).Stop()
	watch.AfterFunc(11, ring("e"))
	for watch.Advance(10) {
		continue
	}
	if rung != "c2 a5 b5 " || watch.Elapsed() != 10 {
		t.Errorf("%q by %v", rung, watch.Elapsed())
	}
}
