package search

// min stands in for the built-in function, whose name this package has taken.
func min[T int | int32 | int64 | uint32 | byte](a, b T) T {
	if a < b {
		return a
	}
	return b
}

// max stands in for the built-in function, whose name this package has taken.
func max[T int | int32 | int64 | uint32 | byte](a, b T) T {
	if a > b {
		return a
	}
	return b
}
