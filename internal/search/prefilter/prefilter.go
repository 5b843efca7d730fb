// Package prefilter defines what a prefilter is, and holds what the prefilters share: the chain that chooses among
// them, the queue of candidates, and the sieve. Each kind of prefilter is a package below this one, with a build.go
// that makes its tables and a search.go that is copied into generated matchers.
//
// A prefilter finds candidates, which are the offsets where a key may start. No prefilter misses a key, so the choice
// of prefilters cannot change a result. A prefilter is either a [Finder] or a [Batcher]. It is asked only about
// offsets that leave room for the shortest key before the end of the input.
package prefilter

// A Finder finds one candidate at a time.
type Finder interface {
	// Next returns a candidate, such that no key starts from i up to the candidate. The candidate may lie past end.
	// If no key starts before end, Next may also return -1.
	Next(b []byte, i, end int) int
}

// A Batcher finds many candidates at once.
type Batcher interface {
	// Fill queues candidates from i on, and stops at about end or sooner. If the prefilter cannot run on this CPU or
	// on this input, Fill returns false and leaves q as it was.
	Fill(q *Queue, b []byte, i, end int) (ran bool)
}

// A Deriver is a prefilter whose tables are too large to write out. Derive fills them in, given the number of keys
// and a function that returns each key.
type Deriver interface {
	Derive(keys int, key func(int) string)
}

// A Value is a prefilter so small that a matcher may have several of its kind, each spelled out where it is used.
type Value interface {
	// Literal returns the fields of the prefilter, as they stand in the braces of a composite literal.
	Literal() string
}

// A Composite is a prefilter that runs others. The type of each member is the Filter of its package, or a type that is
// defined as that one.
type Composite interface {
	Members() []Batcher
}
