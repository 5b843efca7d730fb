package verify

import (
	"fmt"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// MaxHead is how much of a key is compared without the automaton: two comparisons of 16
// bytes, which the compiler puts in line.
const MaxHead = 32

// A Key is the only one of a matcher. Its head is compared with each candidate.
type Key struct {
	Case fold.Bits
	Key  string `doc:"what the search looks for"`
	Head string `doc:"the part of the key that is compared directly"`

	// The head is compared in Parts or, if letters fold, in Words of WordSize bytes.
	Parts    []part `unroll:"true"`
	Words    []word `unroll:"true"`
	WordSize int    `literal:"true"`
}

type part struct {
	From, To int
	Text     string
}

// A word has the bits set that case can change.
type word struct {
	From, To        int
	Bytes, CaseBits uint64
	Note            string `note:"true"`
}

// NewKey returns what compares a key.
func NewKey(key string, folding *fold.Folding) Key {
	spelled, caseBits := []byte(key), make([]byte, len(key))
	for i, c := range spelled {
		caseBits[i] = folding.CaseBitsOf(c)
		spelled[i] |= caseBits[i]
	}
	k := Key{Case: folding.Bits, Key: string(spelled), WordSize: 8}
	k.Head = k.Key[:min(len(key), MaxHead)]
	for k.WordSize > len(key) {
		k.WordSize /= 2
	}
	for at := 0; at < len(k.Head) && !folding.Folds; at += 16 {
		end := min(at+16, len(k.Head))
		k.Parts = append(k.Parts, part{at, end, k.Head[at:end]})
	}
	for at := 0; at < len(k.Head) && folding.Folds; at += k.WordSize {
		end := min(at+k.WordSize, len(k.Head))
		start := end - k.WordSize // the last word overlaps the one before
		k.Words = append(k.Words, word{
			From:     start,
			To:       end,
			Bytes:    k.load(spelled[start:end]),
			CaseBits: k.load(caseBits[start:end]),
			Note:     fmt.Sprintf("%+q", key[start:end]),
		})
	}
	return k
}

// maxHeads is the most patterns that a candidate is compared with, which is one for each bit of a word.
const maxHeads = 32

// AddHeads has the candidates of a set compared directly, if its patterns are plain, few and short.
func (v *Verifier) AddHeads() {
	isLong := func(e Entry) bool { return len(e.Text) > MaxHead }
	if v.Checked || v.Case.Unicode || len(v.Patterns) > maxHeads || slices.ContainsFunc(v.Patterns, isLong) {
		return
	}
	v.HasHeads = true
	for p := range v.Patterns {
		v.HeadOrder = append(v.HeadOrder, uint8(p))
	}
	sort.SliceStable(v.HeadOrder, func(i, j int) bool {
		return !v.FirstWins && len(v.Patterns[v.HeadOrder[i]].Text) > len(v.Patterns[v.HeadOrder[j]].Text)
	})
	for _, p := range v.HeadOrder {
		var word, mask uint64
		for i, c := range []byte(v.Patterns[p].Text[:min(len(v.Patterns[p].Text), 8)]) {
			word |= uint64(c) << (8 * i)
			mask |= uint64(^v.Case.CaseBitsOf(c)) << (8 * i)
		}
		v.Heads = append(v.Heads, word&mask, mask)
	}
}
