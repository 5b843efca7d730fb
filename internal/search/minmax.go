package search

// min stands in for the built-in function, whose name this package has taken.
func min(a, b int) int {
	if a < b {
		return a
	}
	return b
}

// max stands in for the built-in function, whose name this package has taken.
func max(a, b int) int {
	if a > b {
		return a
	}
	return b
}
