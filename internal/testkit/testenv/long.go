//go:build long && !exhaustive

package testenv

// stride has the long tests try one case in three.
const stride = 3
