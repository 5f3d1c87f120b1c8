// Package cassette is the machines' tapes: their signals, their formats and the deck that holds one.
package cassette

// Deck is a cassette recorder. The zero value is an empty one.
type Deck struct{}
