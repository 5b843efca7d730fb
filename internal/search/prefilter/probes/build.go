// Package probes is the prefilter for one key on a CPU with vector instructions. A probe compares one byte of the key
// with the input at many offsets at once.
package probes

import (
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// stageRate is a pass rate at which a block of 128 offsets nearly never has a candidate.
const stageRate = freq.Certain / 4096

// manyProbes is the most probes that a key may need to reach stageRate before it counts as slow to rule out, as DNA is.
const manyProbes = 4

// A Filter tests the bytes that best tell the key from other data.
type Filter struct {
	// Params has three words for each probe. The byte and its case bits are each repeated four times in their words.
	Params []uint32 `line:"3" doc:"has the offset, the byte and the case bits of each byte that the kernels test."`

	key   string
	best  freq.Probes
	folds bool
}

// Lone is the same prefilter with its first probe tested alone, which is faster while that probe seldom passes.
type Lone struct{ *Filter }

// Short is the same prefilter for a short input of 16 bytes or more. It tests only two probes.
type Short struct{ *Filter }

// New lays out the probes of a key for the kernels. If the kernels take more probes, the last probe is repeated.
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

// Offsets returns the offsets of the key that the prefilter looks at, best first.
func (f *Filter) Offsets() []int { return f.best.Offsets }

// AddKernels groups the probes in stages. The kernel gives up on a block of offsets after any stage that leaves no
// candidate. That test pays only if the CPU can predict its answer, so the second stage is made long enough to empty
// nearly all blocks.
func (f *Filter) AddKernels(k *vector.Kernels) {
	second := max(f.best.Enough(stageRate), 2)
	k.Stages = vector.Stages(len(f.best.Offsets), 1, second, max(second, 3))
	k.Short = true
	k.Fold = f.folds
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
