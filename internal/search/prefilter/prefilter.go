// Package prefilter states what a prefilter is. Each kind is a package below this one, with a build.go
// that makes its tables and a search.go that generated matchers get.
//
// A prefilter finds candidates: the offsets where a key may start. None misses one, so no choice
// of prefilters can change a result. It is a [Finder] or a [Batcher], and has no other way to answer.
// It is asked only about offsets that have room for the shortest key before the end of b.
package prefilter

// A Finder finds one candidate at a time.
type Finder interface {
	// Next returns an offset from i on such that no key starts between i and it. That offset may lie
	// past end. If no key starts before end, it may also return -1.
	Next(b []byte, i, end int) int
}

// A Batcher finds many candidates at once.
type Batcher interface {
	// Fill queues candidates from i on, and stops at about end or sooner. It reports false if it
	// cannot run on this CPU or this input, and then leaves q as it was.
	Fill(q *Queue, b []byte, i, end int) (ran bool)
}

// The rest is what some prefilters add, for the time before a search.

// A Deriver has tables that are too large to write out, and fills them in from so many keys.
type Deriver interface {
	Derive(keys int, key func(int) string)
}

// A Value is a prefilter so small that a matcher may have several, and spells each where it is used.
type Value interface {
	// Literal returns its fields, as they stand in the braces of a composite literal.
	Literal() string
}
