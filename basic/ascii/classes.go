package ascii

// IsDigit reports whether c is 0 to 9.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsCapital reports whether c is A to Z.
func IsCapital(c byte) bool { return 'A' <= c && c <= 'Z' }

// Upper gives the capital for a to z, and any other byte as it is.
func Upper(c byte) byte {
	if 'a' <= c && c <= 'z' {
		return c - 'a' + 'A'
	}
	return c
}
