// Package swar is the prefilter for one short key in plain Go.
package swar

import (
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// It tests at least minProbes bytes of the key, and more until fewer offsets than passRate pass.
// Each probe costs a load at every step, and saves false positives. The benchmark's everyday patterns
// show the first, and its DNA the second.
const (
	minProbes = 3
	passRate  = freq.Certain / 2048
)

// Stride says that it is about as fast as a prefilter that looks at one offset in so many.
const Stride = 3

// A Filter compares a few bytes of the key with eight of the input each.
type Filter struct {
	KeyLen int     `same:"MinKeyLen"`
	Probes []probe `unroll:"true"`
}

// A probe is a byte of the key, and the bits that its case may change, each eight times over.
type probe struct {
	At              int
	Bytes, CaseBits uint64
	Note            string `note:"true"`
}

// New returns the prefilter for a key. One of a word or more gets the fewest probes.
func New(m *freq.Model, key string, best freq.Probes) *Filter {
	n := max(best.Enough(passRate), min(len(key), minProbes))
	if len(key) >= freq.WordSize {
		n = minProbes
	}
	f := &Filter{KeyLen: len(key)}
	offsets := slices.Clone(best.Offsets[:n])
	sort.Slice(offsets, func(i, j int) bool { return offsets[i] < offsets[j] })
	for _, at := range offsets {
		const eightTimes = 0x0101010101010101
		bits := m.CaseBitsOf(key[at])
		f.Probes = append(f.Probes, probe{at, eightTimes * uint64(key[at]|bits), eightTimes * uint64(bits), freq.Describe(key, at)})
	}
	return f
}
