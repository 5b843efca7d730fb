package teddy

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// A lookup says which bits of a column's byte a table is indexed by.
type lookup int

const (
	bothNibbles lookup = iota // One table takes the low nibble, and another the high one.
	lowNibbles                // The second table takes the low nibble of the byte two further on.
	sixBits                   // There is one table, for the low six bits.
)

// The kernels that look up nibbles have numColumns columns, and the other has wideColumns.
const (
	numColumns  = 3
	wideColumns = 5
	maxTables   = 2 * numColumns
)

// A layout says which bits of the keys are looked up.
type layout struct {
	*freq.Model
	lookup  lookup
	offsets [maxTables]int // Each table is for the byte at one of these.
}

// tables returns the number of tables in all, and for one column.
func (l *layout) tables() (all, perColumn int) {
	if l.lookup == sixBits {
		return wideColumns, 1
	}
	return maxTables, 2
}

// span returns how far the last byte that a column looks up lies past its first.
func (l *layout) span() int {
	if l.lookup == lowNibbles {
		return 2
	}
	return 0
}

// index returns the entry of table n for the byte c.
func (l *layout) index(n int, c byte) byte {
	switch {
	case l.lookup == sixBits:
		return c & 63
	case l.lookup == bothNibbles && n%2 == 1:
		return c >> 4
	}
	return c & 15
}

// A bucket has a bit for each entry of each table that accepts it.
type bucket [maxTables]uint64

// with returns b with a key added. Past its end, a key accepts every byte.
func (l *layout) with(b bucket, key string) bucket {
	tables, _ := l.tables()
	for n, at := range l.offsets[:tables] {
		if at >= len(key) {
			b[n] = 2<<l.index(n, 0xFF) - 1
			continue
		}
		for c := range l.Variants(key[at]) {
			b[n] |= 1 << l.index(n, c)
		}
	}
	return b
}

// eachEntry calls accept with each entry of each table, and the bit of each bucket that the entry accepts.
func eachEntry(all [freq.Buckets]bucket, accept func(table, entry int, bit byte)) {
	for i, b := range all {
		for n, entries := range b {
			for ; entries != 0; entries &= entries - 1 {
				accept(n, bits.TrailingZeros64(entries), 1<<i)
			}
		}
	}
}

// A Model has some keys, and knows how often each entry of a table is looked up in text like the keys.
type Model struct {
	*freq.Model
	keys   []string // The shortest key comes first.
	shares [256]int // These add up to about freq.Certain.
	low    [16]int
	six    [64]int
}

// NewModel returns the model for some keys, of which the shortest comes first. Text is in the script of its keys,
// however rare that script is elsewhere.
func NewModel(m *freq.Model, keys []string) *Model {
	t := &Model{Model: m, keys: keys}
	var weights, sums [2]int // These are for ASCII, and for the other bytes.
	for _, key := range keys {
		for i := range min(len(key), reach) {
			weights[key[i]/utf8.RuneSelf]++
		}
	}
	for c, share := range m.Freq {
		sums[c/utf8.RuneSelf] += share
	}
	var scales [2]int64
	for half := range scales {
		scales[half] = freq.One / int64(sums[half]) * int64(weights[half]) / int64(weights[0]+weights[1])
	}
	for c, share := range m.Freq {
		half := c / utf8.RuneSelf
		t.shares[c] = 1 + int(int64(share)*scales[half]/freq.Certain)
		t.low[c&15] += t.shares[c]
		t.six[c&63] += t.shares[c]
	}
	return t
}

// sharesFor returns how often each value comes, of the bits that some lookup takes from one byte.
func (t *Model) sharesFor(how lookup) []int {
	return [...][]int{bothNibbles: t.shares[:], lowNibbles: t.low[:], sixBits: t.six[:]}[how]
}

// share returns how often a bucket accepts the byte that table n is for.
func (t *Model) share(how lookup, b *bucket, n int) (sum int) {
	shares, highs := t.sharesFor(how), uint64(1)
	if how == bothNibbles {
		highs = b[n+1]
	}
	for ; highs != 0; highs &= highs - 1 {
		for low := b[n]; low != 0; low &= low - 1 {
			sum += shares[bits.TrailingZeros64(highs)<<4|bits.TrailingZeros64(low)]
		}
	}
	return sum
}

// passRate estimates how often an offset passes, out of [freq.One], given the share that passes for each byte.
func (l *layout) passRate(share func(n, at int) int) int64 {
	rate, tested := int64(freq.One), 0
	tables, _ := l.tables()
	for n, at := range l.offsets[:tables] {
		if tested>>at&1 != 0 {
			continue
		}
		sum := share(n, at)
		if (tested<<1|tested>>1)>>at&1 != 0 {
			sum += sum / 2 // A byte that follows a part of a word tends to follow it everywhere.
		}
		rate = rate * int64(min(sum, freq.Certain)) / freq.Certain
		tested |= 1 << at
	}
	return rate
}

// passRate estimates how often a bucket accepts an offset.
func (t *Model) passRate(l *layout, b bucket) int64 {
	return l.passRate(func(n, _ int) int { return t.share(l.lookup, &b, n) })
}

// bestLayout returns the layout for some lookup that best tells the keys from other data. It chooses a column at a
// time, within the shortest key if that is long enough.
func (t *Model) bestLayout(how lookup) *layout {
	ofValue := t.sharesFor(how)
	var shares [reach + 1]int // These are the means over the keys.
	for at := range shares {
		for _, key := range t.keys {
			if at >= len(key) {
				shares[at] += freq.Certain
			} else {
				shares[at] += ofValue[int(key[at])&(len(ofValue)-1)]
			}
		}
		shares[at] = 1 + shares[at]/len(t.keys)
	}
	best := layout{Model: t.Model, lookup: how}
	tables, perColumn := best.tables()
	choices := min(max(len(t.keys[0])-best.span(), tables/perColumn), reach+1-best.span())
	for first := 0; first < tables; first += perColumn {
		l, least := best, int64(-1)
		for at := range choices {
			for n := first; n < tables; n++ {
				l.offsets[n] = at + n%perColumn*l.span()
			}
			if rate := l.passRate(func(_, at int) int { return shares[at] }); least < 0 || rate < least {
				best, least = l, rate
			}
		}
	}
	return &best
}

// deal puts each key into the bucket where it adds the fewest false candidates. It also returns their rate.
func (t *Model) deal(l *layout) (all [freq.Buckets]bucket, rate int64) {
	var rates [freq.Buckets]int64
	for n, key := range t.keys {
		best := n
		if len(t.keys) > freq.Buckets {
			var added [freq.Buckets]int64
			for i, b := range all {
				added[i] = t.passRate(l, l.with(b, key)) - rates[i]
			}
			best = slices.Index(added[:], slices.Min(added[:]))
		}
		all[best] = l.with(all[best], key)
		rate -= rates[best]
		rates[best] = t.passRate(l, all[best])
		rate += rates[best]
	}
	return all, rate
}
