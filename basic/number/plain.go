package number

import "math"

// Plain describes a format that has no Shortcut, as a decimal one has none, but
// adds whole numbers as the host does. Its zero value says that it is not like that.
type Plain struct {
	// Whole numbers smaller than Limit add up exactly, if their sum is too.
	Limit float64
	// AddCost is the cycles that Add spends when neither operand is zero.
	AddCost int
	// Guarded is set if a result has more digits than are stored. Otherwise
	// nothing needs rounding, and values compare as on the host.
	Guarded bool
}

// Adds reports whether the host's x + y is the format's.
func (p *Plain) Adds(x, y float64) bool {
	return float64(int64(x)) == x && float64(int64(y)) == y && math.Abs(x)+math.Abs(y) < p.Limit
}
