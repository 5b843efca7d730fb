//go:build long

package testenv

// stride is 1, so that the long tests try every case.
const stride = 1
