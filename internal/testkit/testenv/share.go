package testenv

// Seeds returns how many of n seeded cases a test is to try. The build tags long and exhaustive raise that.
func Seeds(n int) int { return (n + stride - 1) / stride }

// Some returns the cases that a test is to try, which are as many as Seeds says.
func Some[Case any](all []Case) (some []Case) {
	for i := 0; i < len(all); i += stride {
		some = append(some, all[i])
	}
	return some
}
