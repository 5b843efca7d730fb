package freq

// Golden has the fractional bits of φ. Multiplying by it spreads values evenly.
const Golden = 0x9e3779b97f4a7c15

// HashOfFirst returns a multiplier that hashes the first n bytes of a little-endian word.
func HashOfFirst(n int) uint64 {
	unused := 64 - 8*n
	return (Golden>>unused | 1) << unused
}
