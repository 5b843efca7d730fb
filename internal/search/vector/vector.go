// Package vector says what the CPU can do, and holds the kernels, which are the inner loops of the prefilters in
// vector instructions. Package asm writes the kernels, for this package and for generated matchers.
//
// A kernel that fills a queue reports whether it has run, because no kernel runs on every CPU and every input.
package vector

import "slices"

// Kernels say which kernels are wanted, and in what shape.
type Kernels struct {
	Stages [][]int      // The probe kernel tests its probes in these groups.
	Short  bool         // The kernel for short inputs is wanted. It tests the first two probes.
	Fold   bool         // The probes may be letters in either case.
	Teddy  []TeddyShape // The Teddy kernel has a loop for each of these shapes.
	Pairs  []PairShape  // The kernel for pairs has a loop for each of these shapes.
	Steps  []int        // The shift-or kernel has a loop for each of these steps.

	WideTeddy bool // Teddy's kernel for AVX-512 is wanted.
}

// UseAVX512 reports whether some kernel is for AVX-512.
func (k Kernels) UseAVX512() bool { return k.WideTeddy || k.Pairs != nil }

// A KernelUser is a prefilter that runs assembly. AddKernels adds the kernels that the prefilter calls to k.
type KernelUser interface{ AddKernels(k *Kernels) }

// A TeddyShape says which two nibbles Teddy looks up for each of its three columns.
type TeddyShape byte

// The shapes.
const (
	BothNibbles TeddyShape = iota // They are those of the byte in the column.
	LowNibbles                    // They are the low nibbles of that byte, and of the byte two further on.
)

// A PairShape is the size of the kernel for pairs: the tests at each offset, and the groups of eight buckets.
type PairShape struct{ Tests, Groups int }

// PairShapes lists every shape, the cheapest first.
var PairShapes = [...]PairShape{{3, 1}, {6, 1}, {6, 2}, {6, 4}}

// Probes is how many probes the general probe kernel tests. A later probe costs nothing unless the earlier ones pass.
const Probes = 8

// General returns the kernels of this package, which serve any patterns.
func General() Kernels {
	return Kernels{
		Stages: Stages(Probes, 1, 3),
		Short:  true,
		Fold:   true,
		Teddy:  []TeddyShape{BothNibbles, LowNibbles},
		Pairs:  PairShapes[:],
		Steps:  []int{1, 2, 4},

		WideTeddy: true,
	}
}

// Stages divides the numbers of n probes into stages. A new stage starts at each of the cuts.
func Stages(n int, cuts ...int) (stages [][]int) {
	for probe := range n {
		if probe == 0 || slices.Contains(cuts, probe) {
			stages = append(stages, nil)
		}
		stages[len(stages)-1] = append(stages[len(stages)-1], probe)
	}
	return stages
}
