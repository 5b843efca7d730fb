package testenv

// Seeds returns how many of n seeded cases a test is to try: a third, or with the tag long all.
func Seeds(n int) int { return (n + stride - 1) / stride }

// Some returns the cases that a test is to try: every third, or with the tag long all.
func Some[Case any](all []Case) (some []Case) {
	for i := 0; i < len(all); i += stride {
		some = append(some, all[i])
	}
	return some
}
