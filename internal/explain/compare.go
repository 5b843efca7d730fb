package explain

import "github.com/kmpgen/kmpgen/automaton"

// Comparisons are the symbols that three searches compare to find every occurrence.
type Comparisons struct {
	Naive int64 `json:"naive"`
	MP    int64 `json:"mp"`
	KMP   int64 `json:"kmp"`
}

// A sameFunc reports whether a symbol of the text matches one of the pattern.
type sameFunc func(t, p Symbol) bool

// compare runs a search over the first n symbols of the text. It calls compared each time it has held text[i] against
// p[j].
func (t *trace) compare(search Search, n int, compared func(i, j int, equal bool)) {
	switch search {
	case MorrisPratt:
		slide(t.text[:n], t.literal, t.subject.border(), t.same, compared)
	case Knuth:
		slide(t.text[:n], t.literal, t.subject.Next(), t.same, compared)
	case Naive:
		for start := 0; start < n && start+len(t.literal) <= len(t.text); start++ {
			for j, equal := 0, true; equal && j < min(len(t.literal), n-start); j++ {
				equal = t.same(t.text[start+j], t.literal[j])
				compared(start+j, j, equal)
			}
		}
	}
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

// Next returns Knuth's table for the subject's one literal, in which -1 is past state 0.
func (u *Subject) Next() []int { return automaton.Tagged(u.Literal(), u.border()) }

// RunKnuth is like [Subject.Run], but each step falls back by Knuth's table.
func (u *Subject) RunKnuth(text []Symbol) []Step {
	steps, next := u.Run(text), u.Next()
	for i := range steps {
		step := &steps[i]
		step.Fallbacks = nil
		for s := step.From; step.From > 0 && s >= step.To; {
			s = next[s]
			step.Fallbacks = append(step.Fallbacks, s)
		}
	}
	return steps
}
