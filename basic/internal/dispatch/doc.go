// Package dispatch holds only the benchmark that chose the engine's inner loop.
//
// It runs one small loop in each candidate design, with the same arithmetic
// and the same emulated clock:
//
//	go test -bench . ./basic/internal/dispatch
package dispatch
