package plan

import (
	"cmp"
	"fmt"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A window is where a key lies in a form, with a score for how seldom it should occur by
// chance: about one point for each halving.
type keySpan struct{ start, end, score int }

// A rarity scores bytes by what real data has, and by what the signatures have. They are cut
// from the data that they are run on, so what many of them hold is common in it.
type rarity struct {
	alone [256]int8       // the score of each byte, whatever stands before it
	first [256]int32      // how often the signatures have each byte before another
	both  [256][256]int32 // and before which
}

func (p *Plan) newRarity(entries []verify.Entry, forms []maskedText) *rarity {
	r := new(rarity)
	for c := range r.alone {
		n := 0
		for other := range p.Case.Variants(byte(c)) {
			n += freq.Typical(other)
		}
		r.alone[c] = int8(min(bits.Len(uint(freq.Certain/n))-1, fullScore))
	}
	for n, f := range forms {
		for i := 1; i < len(f.mask) && (n == 0 || entries[n].Signature != entries[n-1].Signature); i++ {
			if isFixed(f.mask[i-1]) && isFixed(f.mask[i]) {
				r.first[f.text[i-1]]++
				r.both[f.text[i-1]][f.text[i]]++
			}
		}
	}
	return r
}

// isPadding reports whether data often has long runs of c.
func isPadding(c byte) bool { return c == 0x00 || c == 0xFF || c == 0xCC || c == ' ' }

// next scores c where it follows before. More bytes are assumed than were seen, since few
// prove little.
func (r *rarity) next(before, c byte) int {
	const unseen = 1 << fullScore
	switch {
	case c == before && isPadding(c):
		return 0
	case c == before || c == 0:
		return 2
	}
	return min(int(r.alone[c]), max(bits.Len32(uint32((r.first[before]+unseen)/max(r.both[before][c], 1)))-1, 1))
}

// best returns the best key in f, which starts lead bytes into its match. The prefilters go by
// the first bytes of a key, so only those are scored. Of the keys that are good enough, the
// first is best, since a match is then known soon after its start.
func (r *rarity) best(f maskedText, lead int) (best keySpan) {
	var sums [2 * maxKey]int // by offset, round a ring: the scores of the bytes up to there, each after the one before
	for start, end := 0, 0; start < len(f.mask) && best.score < fineKey; start++ {
		for end = max(end, start); end < len(f.mask) && end < start+maxKey && isFixed(f.mask[end]); end++ {
			if end > start {
				sums[end%len(sums)] = sums[(end-1)%len(sums)] + r.next(f.text[end-1], f.text[end])
			}
		}
		if start == end || f.mask[start] == verify.ScriptMask && !utf8.RuneStart(f.text[start]) {
			continue
		}
		score := int(r.alone[f.text[start]]) + sums[(min(end, start+freq.WordSize)-1)%len(sums)] - sums[start%len(sums)]
		if score = min(score, fineKey); lead+end > nearKey {
			score = min(score, goodKey)
		}
		if score > best.score {
			best = keySpan{start, end, score}
		}
	}
	return best
}

// padding returns how much of a literal to leave out of its key: a run of padding at its
// start, but for what it takes to leave a few bytes.
func padding(text string) int {
	n := 0
	for n < len(text) && text[n] == text[0] {
		n++
	}
	if isPadding(text[0]) && text[0] != ' ' && minPadding <= n && n <= maxPadding && n < len(text) {
		return min(n, len(text)-minPadding)
	}
	return 0
}

// PoorKeys returns a warning of the signatures from files whose best key is so common that it
// will slow a search, or "" if there are none.
func (p *Plan) PoorKeys() string {
	var poor []string
	for i, last := 0, -1; i < len(p.Verify.Patterns); i++ {
		e := &p.Verify.Patterns[i]
		key := e.Key()[:min(len(e.Key()), freq.WordSize)]
		common := len(key) == 1 || isPadding(key[0]) && strings.Count(key, key[:1]) == len(key)
		if common && !p.Verify.Anchored && e.Signature != last && e.FromFile {
			poor, last = append(poor, quote.Short(cmp.Or(e.Name, e.Text), 60)), e.Signature
		}
	}
	const shown = 3
	names := strings.Join(poor[:min(len(poor), shown)], ", ")
	if len(poor) > shown {
		names += fmt.Sprint(" and ", len(poor)-shown, " more")
	} else if poor == nil {
		return ""
	}
	return names + " may slow the search, for want of two fixed bytes in a row that are not padding"
}
