// Package swar is the prefilter for one short key in plain Go. It uses a 64-bit word as a vector of eight bytes, which
// is known as SWAR: SIMD within a register.
package swar

import (
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// At least minProbes bytes of the key are tested, and more until the offsets that pass are rarer than passRate. Each
// probe costs a load at every step, and saves false positives. The everyday patterns of the benchmark show the cost,
// and its DNA shows the saving.
const (
	minProbes = 3
	passRate  = freq.Certain / 2048
)

// Stride says that SWAR is about as fast as a prefilter that looks at one offset in every Stride.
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

// New returns the prefilter for a key. A key of eight bytes or more gets the fewest probes.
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
		f.Probes = append(f.Probes, probe{
			At:       at,
			Bytes:    eightTimes * uint64(key[at]|bits),
			CaseBits: eightTimes * uint64(bits),
			Note:     freq.Describe(key, at),
		})
	}
	return f
}
