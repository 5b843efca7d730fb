//go:build gc && !purego

package search

import (
	"runtime"
	"sync/atomic"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// hasPairKernel says that pairKernel can run. It needs only SSE2, which every amd64 CPU has.
const hasPairKernel = true

// hasVectors reports whether the kernel of the filter can run, on places up to end.
func (m *Machine) hasVectors(end int) bool {
	if m.OneKey {
		return end >= 128 && level() >= levelAVX2
	}
	return end >= 64 && level() >= levelAVX2
}

// probeKernel writes blocks of candidates to out until it has at least want, and returns
// their number and the place where it stopped. If alone, it tests the first probe on its own.
// That is faster only while it seldom passes, so one in 32 of its false hits is handed on.
func (m *Machine) probeKernel(b []byte, i, end int, params *uint32, out *block, want int, alone bool) (count, scanned int) {
	return probeAVX2(b, min(i, end-128), end, params, out, want, alone)
}

// pairKernel returns the first place from i on that passes two probes, or at least end.
func (m *Machine) pairKernel(b []byte, i, end int) int { return pairSSE2(b, i, end, &m.ProbeParams[0]) }

// bucketKernel writes blocks of candidates to out until it has want, and returns their
// number and the place where it stopped.
func (m *Machine) bucketKernel(b []byte, i, end int, params *byte, out *block, want int) (count, scanned int) {
	if level() == levelAVX512 {
		return bucketAVX512(b, min(i, end-64), end, params, out, want)
	}
	return bucketAVX2(b, min(i, end-64), end, params, out, want)
}

// hasShiftOrKernel reports whether shiftOrKernel can run, on places up to end.
func (m *Machine) hasShiftOrKernel(end int) bool { return end >= 21 && level() >= levelAVX2 }

// shiftOrKernel is like shiftOr, with room for want blocks at out.
func (m *Machine) shiftOrKernel(b []byte, i, end int, params *uint32, out *block, want int) (count, scanned int) {
	return shiftOrAVX2(b, min(i, end-21), end+7, params, out, want, &m.LaneTable[0])
}

// cpuLevel is 0 until the first search asks what the CPU can do.
var cpuLevel atomic.Int32

// level returns the best instructions that this machine can use.
func level() int32 {
	if cpuLevel.Load() == 0 {
		cpuLevel.Store(detectLevel())
	}
	return cpuLevel.Load()
}

const levelPlain = 1

const levelAVX2 = 2

const levelAVX512 = 3

// detectLevel returns the best instructions that this machine can use.
func detectLevel() int32 {
	const osxsave, avx = 1 << 27, 1 << 28
	leaves, _, _ := cpuid(0)
	if _, _, c := cpuid(1); leaves < 7 || c&(osxsave|avx) != osxsave|avx {
		return levelPlain
	}
	_, b, c := cpuid(7)
	return levelFor(runtime.GOOS, b, c, xgetbv())
}

// levelFor picks the instructions for a system, given the features in leaf 7 of
// CPUID and the registers that the system says it saves.
func levelFor(system string, b, c, saved uint32) int32 {
	// NetBSD corrupts the AVX registers when it delivers a signal.
	const avx2, ymm = 1 << 5, 0x06
	if b&avx2 == 0 || saved&ymm != ymm || system == "netbsd" {
		return levelPlain
	}
	if plan.WideVectors {
		// Some releases of macOS do the same to the mask registers of AVX-512.
		const avx512f, avx512bw, vbmi, zmm = 1 << 16, 1 << 30, 1 << 1, 0xe0
		if b&avx512f != 0 && b&avx512bw != 0 && c&vbmi != 0 && saved&zmm == zmm && system != "darwin" && system != "ios" {
			return levelAVX512
		}
	}
	return levelAVX2
}

func cpuid(leaf uint32) (a, b, c uint32)

func xgetbv() uint32

//go:noescape
func probeAVX2(b []byte, i, end int, params *uint32, out *block, want int, alone bool) (count, scanned int)

//go:noescape
func pairSSE2(b []byte, i, end int, params *uint32) int

//go:noescape
func bucketAVX2(b []byte, i, end int, params *byte, out *block, want int) (count, scanned int)

//go:noescape
func bucketAVX512(b []byte, i, end int, params *byte, out *block, want int) (count, scanned int)

//go:noescape
func shiftOrAVX2(b []byte, i, end int, params *uint32, out *block, want int, table *uint64) (count, scanned int)
