package number

// KeepingWholePowers gives pow with a table of its results for small whole numbers. Programs ask
// for 2^N and N^2 again and again, and the firmware's answers take a logarithm and an exponential.
func KeepingWholePowers(pow func(base, power float64) float64) func(base, power float64) float64 {
	type entry struct {
		key    uint32 // 0 for none
		result float64
	}
	var table *[1024]entry
	return func(base, power float64) float64 {
		b, p := int16(int32(base)), int8(int32(power))
		if float64(p) != power || float64(b) != base || b == 0 {
			return pow(base, power)
		}
		if table == nil {
			table = new([1024]entry)
		}
		key, e := uint32(uint16(b))<<8|uint32(uint8(p)), &table[(uint(b)+uint(p)*79)%1024]
		if e.key != key {
			*e = entry{key, pow(base, power)}
		}
		return e.result
	}
}
