// Package probes is the prefilter for one key in vector instructions.
package probes

import (
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// If fewer offsets than stageRate pass, a block of 128 nearly never has one.
const stageRate = freq.Certain / 4096

// A key that takes more than manyProbes to get there is slow to rule out, as DNA is.
const manyProbes = 4

// A Filter tests the bytes that tell the key best from other data.
type Filter struct {
	Params []uint32 `line:"3" doc:"has three words for each byte that the kernels test: its offset, the byte four times, and four times the bits that its case may change."`

	key   string
	best  freq.Probes
	folds bool
}

// Lone is the same prefilter with its first probe tested alone, which is faster while that seldom passes.
type Lone struct{ *Filter }

// Short is the same prefilter for a short input of 16 bytes or more. It tests two probes.
type Short struct{ *Filter }

// New lays out the probes of a key for the kernels, and repeats the last if there are fewer than those take.
func New(m *freq.Model, key string, best freq.Probes) *Filter {
	f := &Filter{key: key, best: best, folds: m.Folds}
	for i := range max(len(best.Offsets), vector.Probes) {
		at := best.Offsets[min(i, len(best.Offsets)-1)]
		bits := m.CaseBitsOf(key[at])
		f.Params = append(f.Params, uint32(at), uint32(key[at]|bits)*0x01010101, uint32(bits)*0x01010101)
	}
	return f
}

// AreMany reports whether it takes many probes to rule an offset out.
func AreMany(best freq.Probes) bool { return best.Enough(stageRate) > manyProbes }

// Offsets returns those of the key that it looks at, best first.
func (f *Filter) Offsets() []int { return f.best.Offsets }

// AddKernels groups the probes in stages. The kernel gives up on a block of offsets after any stage
// that leaves none. That test pays only if the processor can predict its answer, so the second
// stage is to leave none in nearly all blocks.
func (f *Filter) AddKernels(k *vector.Kernels) {
	second := max(f.best.Enough(stageRate), 2)
	k.Stages, k.Short, k.Fold = vector.Stages(len(f.best.Offsets), 1, second, max(second, 3)), true, f.folds
}

// Notes returns a comment for each line of Params that a generated kernel reads.
func (f *Filter) Notes() (notes []string) {
	for _, at := range f.best.Offsets {
		notes = append(notes, freq.Describe(f.key, at))
	}
	if len(notes) == 1 {
		notes = append(notes, "again, for the kernel that tests two")
	}
	return notes
}
