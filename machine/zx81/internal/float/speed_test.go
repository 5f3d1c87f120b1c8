package float

import "testing"

func BenchmarkFunctions(b *testing.B) {
	for name, f := range map[string]func(float64) float64{"SIN": sin, "TAN": tan, "ATN": atn, "LN": ln, "EXP": exp, "SQR": sqr} {
		b.Run(name, func(b *testing.B) {
			for i := 0.0; b.Loop(); i = float64((int(i) + 1) % 500) {
				f(div(i+1, 400))
			}
		})
	}
}
