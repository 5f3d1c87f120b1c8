package raster

import "testing"

func TestCharacters(t *testing.T) {
	seen := map[[CharacterHeight]byte]rune{}
	for _, r := range append([]rune(signs+"─│┌┐└┘├┤┬┴┼▀▄█▌▐▘▚░▒⠁⢀⣿"), printable()...) {
		rows, known := Character(r)
		if twin, taken := seen[rows]; taken || !known {
			t.Errorf("%q is unknown or the same as %q", r, twin)
		}
		seen[rows] = r
	}
	if _, known := Character('é'); known {
		t.Error("é is known")
	}
	for r, want := range map[rune][3]byte{'┌': {0, 0x1F, 0x10}, '┘': {0x10, 0xF0, 0}, '│': {0x10, 0x10, 0x10}, '▚': {0xF0, 0xF0, 0x0F}} {
		if rows, _ := Character(r); [3]byte{rows[0], rows[7], rows[15]} != want {
			t.Errorf("%q is % x", r, rows)
		}
	}
}
