//go:build !pcre

package pcre

// Compile returns no jobs: this build has no PCRE2.
func Compile(string, bool) (Expression, error) { return Expression{}, nil }
