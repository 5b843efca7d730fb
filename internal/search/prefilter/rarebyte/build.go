// Package rarebyte is the prefilter for keys that all have one byte at the same offset.
package rarebyte

import (
	"fmt"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// maxBytes is how many are tried, besides the keys' first byte.
const maxBytes = 2

// New returns a prefilter for each byte that is worth looking for on its own, the rarest first. Such a
// byte should occur at most once in gap bytes. The shortest key comes first.
func New(m *freq.Model, keys []string, gap int) (all []*Filter) {
	key := keys[0]
	var offsets []int
	var seen [256]bool
	for at := range len(key) {
		c := key[at]
		if !seen[c] && !m.HasVariant(c) && !slices.ContainsFunc(keys, func(other string) bool { return other[at] != c }) {
			seen[c], offsets = true, append(offsets, at)
		}
	}
	if m.Sample != "" {
		offsets = slices.DeleteFunc(offsets, func(at int) bool { return m.Freq[key[at]]*gap > 2*freq.Certain })
	}
	sort.SliceStable(offsets, func(i, j int) bool { return m.Freq[key[offsets[i]]] < m.Freq[key[offsets[j]]] })

	// bytes.Index looks for the first byte. Trying it too means that no data suits
	// bytes.Index and not us.
	best := offsets[:min(len(offsets), maxBytes)]
	if slices.Contains(offsets[len(best):], 0) {
		best = append(best, 0)
	}
	for _, at := range best {
		all = append(all, &Filter{key[at], at})
	}
	return all
}

// Rate returns how often its byte should occur, out of [freq.Certain].
func (f Filter) Rate(m *freq.Model) int { return m.Freq[f.char] }

// Offsets returns those of the key that it looks at.
func (f Filter) Offsets() []int { return []int{f.offset} }

// Literal returns its fields as Go spells them.
func (f Filter) Literal() string { return fmt.Sprintf("char: %s, offset: %d", spell(f.char), f.offset) }

func spell(c byte) string {
	if c < ' ' || c > '~' {
		return fmt.Sprintf("%#02x", c)
	}
	return fmt.Sprintf("%q", c)
}
