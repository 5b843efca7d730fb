//go:build gc && !purego

package vector

import (
	"runtime"
	"sync/atomic"
)

// cpuLevel is 0 until the first search asks what the CPU can do.
var cpuLevel atomic.Int32

// level returns the best instructions that this machine can use.
func level() int32 {
	if known := cpuLevel.Load(); known != 0 {
		return known
	}
	return learnLevel()
}

// learnLevel asks the CPU, and keeps the answer. It is kept apart, so that its caller can be inlined.
//
//go:noinline
func learnLevel() int32 {
	cpuLevel.Store(detectLevel())
	return cpuLevel.Load()
}

// wideVectors says that there is a kernel for AVX-512. To the generator it is a condition.
const wideVectors = true

// levelPlain stands for a CPU that can run no kernel that needs AVX.
const levelPlain = 1

// levelAVX2 stands for a CPU with AVX2.
const levelAVX2 = 2

// levelAVX512 stands for a CPU that also has AVX-512 with VBMI, and BMI2.
const levelAVX512 = 3

// detectLevel asks the CPU and the system which instructions can be used.
func detectLevel() int32 {
	const osxsave, avx = 1 << 27, 1 << 28
	leaves, _, _ := cpuid(0)
	if _, _, basic := cpuid(1); leaves < 7 || basic&(osxsave|avx) != osxsave|avx {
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
	if wideVectors {
		// Some releases of macOS do the same to the mask registers of AVX-512.
		const bmi2, avx512f, avx512bw, vbmi, zmm = 1 << 8, 1 << 16, 1 << 30, 1 << 1, 0xe0
		hasAll := b&(bmi2|avx512f|avx512bw) == bmi2|avx512f|avx512bw && c&vbmi != 0 && saved&zmm == zmm
		if allowsAVX512 && hasAll && system != "darwin" && system != "ios" {
			return levelAVX512
		}
	}
	return levelAVX2
}

func cpuid(leaf uint32) (a, b, c uint32)

func xgetbv() uint32
