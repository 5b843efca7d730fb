package freq

// Golden has the fractional bits of φ. Multiplying by it spreads values evenly.
const Golden = 0x9e3779b97f4a7c15

// HashOfFirst returns a multiplier that hashes the first n bytes of a little-endian word.
func HashOfFirst(n int) uint64 {
	unused := 64 - 8*n
	return (Golden>>unused | 1) << unused
}

// NonzeroBytes has bit i set if byte i of x is not zero.
func NonzeroBytes(x uint64) uint64 {
	// Adding 0x7f to the low seven bits of a byte carries into its top bit, unless they are all zero.
	const low = 0x7f7f7f7f7f7f7f7f
	tops := (x&low + low | x) &^ low
	// The multiplier has a bit at every seventh position, which moves the top bit of byte i to bit 56+i.
	return tops * 0x02040810204081 >> 56
}

// IsPadding reports whether long runs of c fill much of some files.
func IsPadding(c byte) bool { return c == 0 || c == ' ' || c == 0xCC || c == 0xFF }

// IsPadded reports whether the eight bytes at the start of s are mostly padding.
func IsPadded(s string) bool {
	others := 0
	for i := 0; i < 8; i++ {
		if !IsPadding(s[i]) {
			others++
		}
	}
	return others <= 2
}
