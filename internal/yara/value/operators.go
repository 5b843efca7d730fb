package value

// The generator copies this file into users' packages, so it keeps to Go 1.21 and to the rules of package specialize.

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

// Apart reports whether two floats differ, as YARA has it. What is not a number is neither near nor apart.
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

// Lower returns an ASCII letter in lower case, and any other byte as it is.
func Lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c | 0x20
	}
	return c
}

// StartsFolded reports whether a text starts with another, but for the case of ASCII letters.
func StartsFolded(text, start string) bool {
	for i := 0; i < len(start); i++ {
		if i == len(text) || Lower(text[i]) != Lower(start[i]) {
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

// IsPercent reports whether passed is at least a given percentage of all. It rounds as YARA does.
func IsPercent(percent int64, passed, all int) bool {
	return float64(float64(passed)/float64(all))*100 >= float64(percent)
}
