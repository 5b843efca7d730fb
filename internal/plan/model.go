package plan

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/fold"
)

// certain is the frequency of a byte that is everywhere.
const certain = 1 << 16

// A model is what the planner believes about the data to be searched.
//
// Without a sample, it starts from typical: the mean of the byte frequencies of
// English text, Go and C source, x86-64 executables, and Russian and Chinese
// subtitles in UTF-8 (OpenSubtitles 2018, from OPUS), as internal/cmd/mkfreq
// measured them. The keys come from the data too, so a byte that they repeat is
// taken to be common in it.
type model struct {
	*fold.Folding
	freq     [256]int // out of certain, for a byte and its twins together
	alphabet int      // how many equally likely bytes would be as varied
	sample   string   // as the automaton spells it; empty if there is none
}

func newModel(keys []string, folding *fold.Folding, sample []byte) *model {
	m := &model{freq: typical, Folding: folding}
	var count [256]int64
	total, distinct := int64(0), 0
	for _, key := range keys {
		for i := range len(key) {
			if count[key[i]]++; count[key[i]] == 1 {
				distinct++
			}
		}
		total += int64(len(key))
	}
	for c, n := range count {
		if n > 1 {
			m.freq[c] += int((n - 1) * certain / (4 * total))
		}
	}

	// Few different bytes mean a small alphabet only if they had room to differ, or
	// if they all name nucleotides.
	m.alphabet = maxAlphabet
	if !slices.ContainsFunc(keys, func(key string) bool { return strings.Trim(key, "ACGT") != "" && strings.Trim(key, "acgt") != "" }) {
		m.alphabet = 4
		for _, c := range "ACGTacgt" {
			m.freq[c] = certain / 4
		}
	} else if total >= 2*int64(distinct) {
		m.alphabet = min(max(distinct, 2), maxAlphabet)
	}

	if len(sample) > 0 {
		m.learn(sample[:min(len(sample), MaxSample)])
	}
	for c := 0; m.Folds && c < len(m.freq); c++ {
		if usual := m.Usual(byte(c)); int(usual) != c {
			m.freq[usual] = min(m.freq[usual]+m.freq[c], certain/2)
		}
	}
	for c := range m.freq {
		m.freq[c] = m.freq[m.Usual(byte(c))]
	}
	return m
}

// learn replaces the guesses with what the sample shows.
func (m *model) learn(sample []byte) {
	var count [256]int64
	m.sample = m.Spell(string(sample))
	for _, c := range sample {
		count[c]++
	}
	for c, n := range count {
		m.freq[c] = 1 + int(n*certain/int64(len(sample)))
	}
}

// matchRate estimates how often a place in the data starts with one of the keys, which come
// shortest first. Text has the sequences of real words about three times as often, for each byte, as
// chance would give.
func (m *model) matchRate(keys []string) (rate int64) {
	for _, key := range keys {
		if len(key) > wordSize {
			break
		}
		chance := int64(one / 3)
		for i := range len(key) {
			chance = chance * int64(min(3*m.freq[key[i]], certain)) / certain
		}
		rate += chance
	}
	return rate
}
