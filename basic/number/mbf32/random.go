package mbf32

var (
	multipliers = newSeries(0x99CA4A35, 0x98761C39, 0x98B39522, 0x9847DD0A, 0x9999D153, 0x989F1A0A, 0x98CDBC65, 0x983E77D6)
	increments  = newSeries(0, 0x6846B168, 0x6992E999, 0x6875D110)
)

// Seed is the last result of RND at power-on, when its counters are zero.
func Seed() float64 { return unpack(0x804FC752) }

// Random is RND(x). Its state is three counters and the bytes of its last result.
func Random(counters, last []byte, x float64) float64 {
	const kickEvery = 171 // results, which breaks up short cycles
	count, increment, multiplier := &counters[0], &counters[1], &counters[2]
	switch {
	case x == 0:
		return Decode(last)
	case x < 0:
		*count, *increment, *multiplier = 0xFF, 0xFF, 0xFF
	default:
		*multiplier, *increment = (*multiplier+1)%8, max((*increment+1)%4, 1)
		x = add(mul(Decode(last), multipliers[*multiplier]), increments[*increment])
	}
	bytes := pack(x)
	high, middle, low := byte(bytes)^0x4F, byte(bytes>>8), byte(bytes>>16)
	*count++
	if *count == kickEvery {
		*count, high, middle, low = 0, high+1, middle-1, low+1
	}
	x = finish(float64(uint32(high)<<24|uint32(middle)<<16|uint32(low)<<8|bytes>>24) / (1 << 32))
	Encode(last, x)
	return x
}
