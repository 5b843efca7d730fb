package runtime

import "encoding/binary"

// Size returns the length of the input.
func (s *Scan) Size() int64 { return int64(len(s.Data)) }

// CanRead reports whether the input has so many bytes at an offset.
func (s *Scan) CanRead(at, size int64) bool { return at >= 0 && at <= s.Size()-size }

// Uint8 returns the byte at an offset.
func (s *Scan) Uint8(at int64) int64 { return int64(s.Data[at]) }

// Uint16 returns the little-endian number of two bytes at an offset.
func (s *Scan) Uint16(at int64) int64 { return int64(binary.LittleEndian.Uint16(s.Data[at:])) }

// Uint32 returns the little-endian number of four bytes at an offset.
func (s *Scan) Uint32(at int64) int64 { return int64(binary.LittleEndian.Uint32(s.Data[at:])) }

// Uint16be returns the big-endian number of two bytes at an offset.
func (s *Scan) Uint16be(at int64) int64 { return int64(binary.BigEndian.Uint16(s.Data[at:])) }

// Uint32be returns the big-endian number of four bytes at an offset.
func (s *Scan) Uint32be(at int64) int64 { return int64(binary.BigEndian.Uint32(s.Data[at:])) }

// CanDivide reports whether a quotient and a remainder are defined.
func CanDivide(x, y int64) bool { return y != 0 && (y != -1 || x != -1<<63) }

// ShiftLeft is x << n.
func ShiftLeft(x, n int64) int64 { return x << uint64(n) }

// ShiftRight is x >> n, but 0 whatever the sign of x if no bit is left.
func ShiftRight(x, n int64) int64 {
	if uint64(n) >= 64 {
		return 0
	}
	return x >> n
}

// Near reports whether two floats are equal, as YARA has it.
func Near(x, y float64) bool { return x-y < 0x1p-52 && y-x < 0x1p-52 }

// Apart reports whether two floats differ, as YARA has it. What is not a number is neither.
func Apart(x, y float64) bool { return x-y >= 0x1p-52 || y-x >= 0x1p-52 }

// CompareTexts returns a number below, at or above 0. As in YARA on most machines, bytes are signed.
func CompareTexts(x, y string) int {
	for i := 0; i < len(x) && i < len(y); i++ {
		if x[i] != y[i] {
			return int(int8(x[i])) - int(int8(y[i]))
		}
	}
	return len(x) - len(y)
}

// StartsFolded reports whether a text starts with another, but for the case of ASCII letters.
func StartsFolded(text, start string) bool {
	for i := 0; i < len(start); i++ {
		if c := start[i] | 0x20; i == len(text) || text[i] != start[i] && (text[i]|0x20 != c || c < 'a' || c > 'z') {
			return false
		}
	}
	return true
}

// EndsFolded reports whether a text ends with another, but for the case of ASCII letters.
func EndsFolded(text, end string) bool {
	return len(text) >= len(end) && StartsFolded(text[len(text)-len(end):], end)
}

// EqualFolded reports whether two texts are equal, but for the case of ASCII letters.
func EqualFolded(x, y string) bool { return len(x) == len(y) && StartsFolded(x, y) }

// ContainsFolded reports whether a text has another in it, but for the case of ASCII letters.
func ContainsFolded(text, part string) bool {
	for i := 0; i+len(part) <= len(text); i++ {
		if StartsFolded(text[i:], part) {
			return true
		}
	}
	return false
}
