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

// A keySpan is where a key lies in a masked text. The score says how seldom the key should occur by chance, with
// about one point for each halving.
type keySpan struct{ start, end, score int }

// A rarity scores bytes by how often real data has them, and by how often the signatures do. Signatures are taken from
// the kind of data that they are run on, so a pair of bytes that many signatures hold is common in that data.
type rarity struct {
	alone [256]int8       // Each byte has this score, whatever stands before it.
	first [256]int32      // The signatures have each byte so often before another fixed byte.
	both  [256][256]int32 // The signatures have each pair of bytes so often.
}

func (p *Plan) newRarity(entries []verify.Entry, forms []maskedText) *rarity {
	r := new(rarity)
	for c := range r.alone {
		var share int64
		for other := range p.Case.Variants(byte(c)) {
			share += int64(freq.Typical(other))
		}
		r.alone[c] = int8(min(freq.Bits(share), fullScore))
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

// next scores the byte c where it follows the byte before. A few more pairs are assumed than were seen, because a
// small count proves little.
func (r *rarity) next(before, c byte) int {
	const unseen = 1 << fullScore
	switch {
	case c == before && freq.IsPadding(c):
		return 0
	case c == before || c == 0:
		return 2
	}
	oneIn := (r.first[before] + unseen) / max(r.both[before][c], 1)
	return min(int(r.alone[c]), max(bits.Len32(uint32(oneIn))-1, 1))
}

// best returns the best key in t, which starts lead bytes into its match. The prefilters go by the first bytes of a
// key, so only those bytes are scored. Of the keys that are good enough, the first is best, because a match is then
// known soon after its start.
func (r *rarity) best(t maskedText, lead int) (best keySpan) {
	// The ring holds running sums of the scores, where each byte is scored after the byte before it.
	var ring [2 * maxKey]int
	sum := func(offset int) *int { return &ring[offset%len(ring)] }
	end := 0
	for start := 0; start < len(t.mask) && best.score < fineKey; start++ {
		for end = max(end, start); end < len(t.mask) && end < start+maxKey && isFixed(t.mask[end]); end++ {
			if end > start {
				*sum(end) = *sum(end - 1) + r.next(t.text[end-1], t.text[end])
			}
		}
		withinLetter := t.mask[start] == verify.ScriptMask && !utf8.RuneStart(t.text[start])
		if start == end || withinLetter {
			continue
		}
		lastScored := min(end, start+freq.WordSize) - 1
		score := min(int(r.alone[t.text[start]])+*sum(lastScored)-*sum(start), fineKey)
		if lead+end > nearKey {
			score = min(score, goodKey)
		}
		if score > best.score {
			best = keySpan{start, end, score}
		}
	}
	return best
}

// padding returns how many bytes of a literal to leave out of its key. That is a run of padding at the start of the
// literal, as far as a few bytes remain.
func padding(text string) int {
	n := 0
	for n < len(text) && text[n] == text[0] {
		n++
	}
	if freq.IsPadding(text[0]) && text[0] != ' ' && minPadding <= n && n <= maxPadding && n < len(text) {
		return min(n, len(text)-minPadding)
	}
	return 0
}

// PoorKeys returns a warning about the signatures from files whose best key is common enough to slow a search.
// It returns "" if there are no such signatures.
func (p *Plan) PoorKeys() string {
	var poor []string
	for i, last := 0, -1; i < len(p.Verify.Patterns); i++ {
		e := &p.Verify.Patterns[i]
		key := e.Key()[:min(len(e.Key()), freq.WordSize)]
		common := len(key) == 1 || freq.IsPadding(key[0]) && strings.Count(key, key[:1]) == len(key)
		if common && !p.Verify.Anchored && e.Signature != last && e.FromFile {
			poor = append(poor, quote.Short(cmp.Or(e.Name, e.Text), 60))
			last = e.Signature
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
