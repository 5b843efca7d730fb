//go:build !long

package testenv

// stride has the quick tests try one case in twelve, where cases are many or slow.
const stride = 12
