package set

// A Match is a match in b[Start:End] of the expression with the number Pattern.
type Match struct {
	Start, End int
	Pattern    Pattern
}
