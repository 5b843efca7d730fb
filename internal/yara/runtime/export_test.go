package runtime

import "testing"

// SetLimits changes the limits on work until the test ends.
func SetLimits(t *testing.T, base, perByte, allowance int64) {
	old := limits
	limits.base, limits.perByte, limits.allowance = base, perByte, allowance
	t.Cleanup(func() { limits = old })
}
