// Package vector says what the CPU can do, and holds the kernels: the prefilters' inner loops in
// vector instructions. Package asm writes those, for this package and for generated matchers.
//
// A kernel that fills a queue reports whether it has run. It cannot on every CPU, nor on every input.
package vector

import "slices"

// Kernels say which are wanted, and in what shape.
type Kernels struct {
	Stages [][]int     // the probe kernel, with the numbers of its probes in groups
	Short  bool        // the kernel for short inputs, which tests the first two probes
	Fold   bool        // the probes may be letters in either case
	Teddy  bool        // the Teddy kernel
	Pairs  []PairShape // the kernel for pairs, with a loop for each of these shapes
	Steps  []int       // the shift-or kernel, with a loop for each of these steps
}

// A KernelUser is a prefilter that runs assembly. AddKernels adds the kernels that the prefilter calls to k.
type KernelUser interface{ AddKernels(k *Kernels) }

// A PairShape is the size of the kernel for pairs: the tests at each offset, and the groups of eight buckets.
type PairShape struct{ Tests, Groups int }

// PairShapes are all that there are, the cheapest first.
var PairShapes = [...]PairShape{{3, 1}, {6, 1}, {6, 2}, {6, 4}}

// Probes is how many this package's own probe kernel tests. Later ones cost nothing unless earlier ones pass.
const Probes = 8

// General returns the kernels of this package, which serve any patterns.
func General() Kernels {
	return Kernels{Stages: Stages(Probes, 1, 3), Short: true, Fold: true, Teddy: true, Pairs: PairShapes[:], Steps: []int{1, 2, 4}}
}

// Stages cuts the numbers of n probes into stages, before those given.
func Stages(n int, cuts ...int) (stages [][]int) {
	for probe := range n {
		if probe == 0 || slices.Contains(cuts, probe) {
			stages = append(stages, nil)
		}
		stages[len(stages)-1] = append(stages[len(stages)-1], probe)
	}
	return stages
}
