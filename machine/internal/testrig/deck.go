package testrig

import (
	"path/filepath"
	"testing"

	"cathode/tape/cassette"
)

// Deck gives a deck with a blank tape of the format that an extension stands for.
func Deck(t testing.TB, extension string) *cassette.Deck {
	deck := new(cassette.Deck)
	if err := deck.Insert(cassette.At(filepath.Join(t.TempDir(), "tape"+extension))); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(deck.Close)
	return deck
}
