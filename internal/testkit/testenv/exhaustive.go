//go:build long && exhaustive

package testenv

// stride has the tests before a release try every case.
const stride = 1
