package automaton

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"sort"
)

// Options change what patterns match.
type Options struct {
	// FoldCase makes ASCII letters match in either case. It adds no states.
	FoldCase bool

	// WholeWords refuses a match if the character before or after it, read as
	// UTF-8 or next to a wide pattern as UTF-16, is a letter, a mark, a decimal
	// digit or an underscore. The marks that only dress an emoji do not count.
	WholeWords bool
}

// New builds the automaton of the patterns, which are numbered from 0 in the
// order given. Apart from sorting them, it takes time linear in their length.
func New(patterns []Pattern, opts Options) (*Automaton, error) {
	if len(patterns) == 0 {
		return nil, errors.New("there are no patterns")
	}
	if len(patterns) > MaxPatterns {
		return nil, fmt.Errorf("%d patterns are more than the limit of 1,000,000", len(patterns))
	}
	total := 0
	for i, p := range patterns {
		if len(p.Bytes) > MaxBytes-total {
			return nil, errors.New("the patterns are longer than the limit of 16 MiB in all")
		}
		total += len(p.Bytes)
		if err := p.check(); err != nil {
			return nil, fmt.Errorf("%s: %w", cmp.Or(p.Origin, fmt.Sprint("pattern ", i)), err)
		}
	}
	a := newTrie(patterns, opts)
	a.link()
	return a, nil
}

// newTrie returns an automaton that lacks only its failure links.
func newTrie(patterns []Pattern, opts Options) *Automaton {
	a := &Automaton{
		patterns: make([]Pattern, len(patterns)),
		keys:     make([]span, len(patterns)),
		after:    make([]int32, len(patterns)),
		words:    opts.WholeWords,
	}
	for i, p := range patterns {
		p.FoldCase = p.FoldCase || opts.FoldCase && !p.KeepCase
		a.patterns[i], a.foldCase = p.clone(), a.foldCase || p.FoldCase
	}
	keys := make([]key, len(patterns))
	for i, p := range a.patterns {
		start, end := p.key()
		a.keys[i], a.maxKeyStart = span{int32(start), int32(end)}, max(a.maxKeyStart, start)
		a.masked = a.masked || end-start < len(p.Bytes)
		keys[i] = key{p.Bytes[start:end], int32(i)}
		if a.foldCase {
			keys[i].bytes = make([]byte, end-start)
			for j, c := range p.Bytes[start:end] {
				keys[i].bytes[j] = a.fold(c)
			}
		}
	}
	sort.Slice(keys, func(i, j int) bool {
		return cmp.Or(bytes.Compare(keys[i].bytes, keys[j].bytes), cmp.Compare(keys[i].pattern, keys[j].pattern)) < 0
	})
	a.grow(keys)
	return a
}

// A key is what the trie holds of a pattern.
type key struct {
	bytes   []byte
	pattern int32
}

// grow adds a state for each prefix of the sorted keys, one length at a time.
// The keys that share a prefix stand together, so a state is a run of them.
func (a *Automaton) grow(keys []key) {
	n := countPrefixes(keys)
	a.label = make([]byte, 1, n)
	a.depth = make([]int32, 0, n)
	a.first = make([]int32, 0, n+1)
	a.head = make([]int32, 0, n)

	level, deeper := [][]key{keys}, [][]key(nil)
	for d := 0; len(level) > 0; d++ {
		for _, run := range level {
			a.depth = append(a.depth, int32(d))
			a.first = append(a.first, int32(len(a.label)))
			a.head = append(a.head, -1)

			// The keys that end here sort before those that go on.
			last := &a.head[len(a.head)-1]
			for ; len(run) > 0 && len(run[0].bytes) == d; run = run[1:] {
				*last = run[0].pattern
				last = &a.after[run[0].pattern]
			}
			*last = -1

			for len(run) > 0 {
				c, same := run[0].bytes[d], 1
				for same < len(run) && run[same].bytes[d] == c {
					same++
				}
				a.label = append(a.label, c)
				deeper, run = append(deeper, run[:same]), run[same:]
			}
		}
		level, deeper = deeper, level[:0]
	}
	a.first = append(a.first, int32(n))
}

// countPrefixes returns how many different prefixes the sorted keys have.
func countPrefixes(keys []key) int {
	n := 1
	var previous []byte
	for _, k := range keys {
		shared := 0
		for shared < len(previous) && previous[shared] == k.bytes[shared] {
			shared++
		}
		n += len(k.bytes) - shared
		previous = k.bytes
	}
	return n
}

// link computes the fail function, for the states in order of length. For one pattern
// of m bytes, that tries at most 2m borders.
func (a *Automaton) link() {
	a.fail = make([]int32, len(a.label))
	for s := 1; s < len(a.label); s++ {
		for t := a.first[s]; t < a.first[s+1]; t++ {
			a.fail[t] = a.findLink(s, int(t), nil)
		}

		// Whatever ends at the link also ends here, after the state's own keys.
		last := &a.head[s]
		for *last >= 0 {
			last = &a.after[*last]
		}
		*last = a.head[a.fail[s]]
	}
}

// findLink returns the link of t, which extends s by the byte c. A proper suffix of t is
// a proper suffix of s followed by c, and the longest of those that is a state is where a
// search would go from fail[s] on reading c. That search meets only states shorter than t,
// whose links are known by then.
func (a *Automaton) findLink(s, t int, tried func(s int)) int32 {
	return a.step(a.fail[s], a.label[t], tried)
}

// Borders returns the states that [New] tried, in order, to find the link of state t. Each
// is a proper suffix of t without its last byte, and the link is what that byte extends the
// last of them to, or else 0. For "ababac" they are 3, 1 and 0: "aba", "a" and "". A state
// of fewer than two bytes has none.
func (a *Automaton) Borders(t int) (tried []int) {
	if a.depth[t] > 1 {
		a.findLink(a.parent(t), t, func(s int) { tried = append(tried, s) })
	}
	return tried
}
