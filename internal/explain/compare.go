package explain

// Comparisons are the symbols that three searches compare to find every occurrence.
type Comparisons struct {
	Naive int64 `json:"naive"`
	MP    int64 `json:"mp"`
	KMP   int64 `json:"kmp"`
}

// A sameFunc reports whether a symbol of the text matches one of the pattern.
type sameFunc func(t, p Symbol) bool

// naive tries p at each place where it fits, and counts its comparisons.
func naive(text, p []Symbol, same sameFunc) (n int64) {
	for start := 0; start+len(p) <= len(text); start++ {
		for j := range p {
			if n++; !same(text[start+j], p[j]) {
				break
			}
		}
	}
	return n
}

// slide is the textbook search: Morris-Pratt with the border table, and
// Knuth-Morris-Pratt with the next table. It reads the text to its end, and calls
// compared each time it has held text[i] against p[j].
func slide(text, p []Symbol, table []int, same sameFunc, compared func(i, j int, equal bool)) {
	j := 0
	for i, c := range text {
		for ; j >= 0; j = table[j] {
			equal := same(c, p[j])
			if compared(i, j, equal); equal {
				break
			}
		}
		if j++; j == len(p) {
			j = table[j]
		}
	}
}

// border returns the Morris-Pratt table of the subject's one literal.
func (u *Subject) border() []int {
	border := []int{-1}
	for s := 1; s < u.States(); s++ {
		border = append(border, u.Link(s))
	}
	return border
}
