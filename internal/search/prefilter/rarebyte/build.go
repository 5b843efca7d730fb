// Package rarebyte is the prefilter for keys that all have one byte at the same offset.
package rarebyte

import (
	"fmt"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// maxBytes is how many rare bytes are tried, besides the first byte of the keys.
const maxBytes = 2

// New returns a prefilter for each byte that is worth looking for on its own, the rarest first. Such a byte should
// occur at most once in gap bytes. The shortest key comes first.
func New(m *freq.Model, keys []string, gap int) (all []*Filter) {
	key := keys[0]
	var offsets []int
	var seen [256]bool
	for at := range len(key) {
		c := key[at]
		differs := func(other string) bool { return other[at] != c }
		if !seen[c] && !m.HasVariant(c) && !slices.ContainsFunc(keys, differs) {
			seen[c] = true
			offsets = append(offsets, at)
		}
	}
	if m.Sample != "" {
		offsets = slices.DeleteFunc(offsets, func(at int) bool { return m.Freq[key[at]]*gap > 2*freq.Certain })
	}
	sort.SliceStable(offsets, func(i, j int) bool { return m.Freq[key[offsets[i]]] < m.Freq[key[offsets[j]]] })

	// The first byte is tried too, because bytes.Index looks for it. No data then suits bytes.Index and not the chain.
	best := offsets[:min(len(offsets), maxBytes)]
	if slices.Contains(offsets[len(best):], 0) {
		best = append(best, 0)
	}
	for _, at := range best {
		all = append(all, &Filter{key[at], at})
	}
	return all
}

// Rate returns how often the prefilter's byte should occur, out of [freq.Certain].
func (f Filter) Rate(m *freq.Model) int { return m.Freq[f.char] }

// Offsets returns the offsets of the key that the prefilter looks at.
func (f Filter) Offsets() []int { return []int{f.offset} }

// Literal returns the fields of the prefilter as Go spells them.
func (f Filter) Literal() string { return fmt.Sprintf("char: %s, offset: %d", spell(f.char), f.offset) }

func spell(c byte) string {
	if c < ' ' || c > '~' {
		return fmt.Sprintf("%#02x", c)
	}
	return fmt.Sprintf("%q", c)
}
