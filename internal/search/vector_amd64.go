//go:build gc && !purego

package search

import (
	"runtime"
	"sync/atomic"
)

// fill has the kernel look at the places from i up to end, of which there are at
// least 128. It reports false if this CPU cannot run the kernel.
func (m *Machine) fill(f *filter, b []byte, i, end int) bool {
	level := cpuLevel.Load()
	if level == 0 {
		level = detectLevel()
		cpuLevel.Store(level)
	}
	if level < levelAVX2 {
		return false
	}
	want := 1
	if f.ahead {
		want = len(f.blocks) - 1
	}
	if m.OneKey {
		f.count, f.scanned = probeAVX2(b, i, end, m.Params, &f.blocks[0], want)
	} else {
		if level == levelAVX512 {
			f.count, f.scanned = bucketAVX512(b, i, end, m.Params, &f.blocks[0], want)
		} else {
			f.count, f.scanned = bucketAVX2(b, i, end, m.Params, &f.blocks[0], want)
		}
	}
	f.head = 0
	return true
}

// cpuLevel is 0 until the first search asks what the CPU can do.
var cpuLevel atomic.Int32

// hasBuckets is a flag: the scanner has the bucket kernels, but a matcher may not.
const hasBuckets = true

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
	if hasBuckets {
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

// probeAVX2 writes blocks of candidates to out until it has at least want, and
// returns their number and the place where it stopped.
//
//go:noescape
func probeAVX2(b []byte, i, end int, params string, out *block, want int) (count, scanned int)

// bucketAVX2 writes blocks of candidates to out until it has want of them, and
// returns their number and the place where it stopped.
//
//go:noescape
func bucketAVX2(b []byte, i, end int, params string, out *block, want int) (count, scanned int)

// bucketAVX512 is like bucketAVX2, and needs AVX-512 with VBMI.
//
//go:noescape
func bucketAVX512(b []byte, i, end int, params string, out *block, want int) (count, scanned int)
