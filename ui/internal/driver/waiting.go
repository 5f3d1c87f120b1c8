package driver

// Waiting reports whether the machine will do nothing more until a key is pressed.
func (d *Driver) Waiting() bool {
	return d.paused || !d.waitingSince.IsZero() && len(d.keys) == 0 && !d.urgent
}
