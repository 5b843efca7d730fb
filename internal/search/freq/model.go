// Package freq is the model of which bytes are rare in the data to be searched. Filters choose
// what to look for by it. It uses integer arithmetic only, so it is the same on every machine.
package freq

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// Certain is the frequency of a byte that is everywhere.
const Certain = 1 << 16

// One stands for a probability of 1, where Certain would be too coarse.
const One = 1 << 32

// WordSize is the bytes in one load.
const WordSize = 8

// MaxSample is how much of a sample is used. It bounds the time to plan.
const MaxSample = 1 << 20

// maxAlphabet is how many equally likely bytes text is taken to be as varied as.
const maxAlphabet = 10

// A Model is what the planner believes about the data to be searched.
//
// Without a sample, it starts from typical: the mean of the byte frequencies of
// English text, Go and C source, x86-64 executables, and Russian and Chinese
// subtitles in UTF-8 (OpenSubtitles 2018, from OPUS), as internal/search/cmd/mkfreq
// measured them. The keys come from the data too, so a byte that they repeat is
// taken to be common in it.
type Model struct {
	*fold.Folding
	Freq     [256]int // out of Certain, for a byte and its case variants together
	Alphabet int      // how many equally likely bytes would be as varied
	Sample   string   // as the automaton spells it; empty if there is none
}

// New returns the model for some keys, and a sample of the data that may be empty.
func New(keys []string, folding *fold.Folding, sample []byte) *Model {
	m := &Model{Freq: typical, Folding: folding}
	var count [256]int64
	total, distinct := int64(0), 0
	for _, key := range keys {
		for i := range len(key) {
			count[key[i]]++
			if count[key[i]] == 1 {
				distinct++
			}
		}
		total += int64(len(key))
	}
	for c, n := range count {
		if n > 1 {
			m.Freq[c] += int((n - 1) * Certain / (4 * total))
		}
	}

	// Few different bytes mean a small alphabet only if they had room to differ, or
	// if they all name nucleotides. Without the test for DNA, portable code for GCAGAGAG takes 1.8 times as long on
	// DNA, and for three sites of six bases 3.5 times.
	m.Alphabet = maxAlphabet
	isNotDNA := func(key string) bool { return strings.Trim(key, "ACGT") != "" && strings.Trim(key, "acgt") != "" }
	if !slices.ContainsFunc(keys, isNotDNA) {
		m.Alphabet = 4
		for _, c := range "ACGTacgt" {
			m.Freq[c] = Certain / 4
		}
	} else if total >= 2*int64(distinct) {
		m.Alphabet = min(max(distinct, 2), maxAlphabet)
	}

	if len(sample) > 0 {
		m.learn(sample[:min(len(sample), MaxSample)])
	}
	for c := 0; m.Folds && c < len(m.Freq); c++ {
		if canonical := m.Canonical(byte(c)); int(canonical) != c {
			m.Freq[canonical] = min(m.Freq[canonical]+m.Freq[c], Certain/2)
		}
	}
	for c := range m.Freq {
		m.Freq[c] = m.Freq[m.Canonical(byte(c))]
	}
	return m
}

// learn replaces the guesses with what the sample shows.
func (m *Model) learn(sample []byte) {
	var count [256]int64
	m.Sample = m.Spell(string(sample))
	for _, c := range sample {
		count[c]++
	}
	for c, n := range count {
		m.Freq[c] = 1 + int(n*Certain/int64(len(sample)))
	}
}

// MatchRate estimates how often an offset in the data starts with one of the keys, which come
// shortest first. Text has the sequences of real words about three times as often, for each byte, as
// chance would give.
func (m *Model) MatchRate(keys []string) (rate int64) {
	for _, key := range keys {
		if len(key) > WordSize {
			break
		}
		chance := int64(One / 3)
		for i := range len(key) {
			chance = chance * int64(min(3*m.Freq[key[i]], Certain)) / Certain
		}
		rate += chance
	}
	return rate
}
