//go:build hyperscan

package hyperscan

/*
#cgo pkg-config: libhs
#include <stdlib.h>
#include <hs.h>

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *n) {
	++*(long *)n;
	return 0;
}

static long count(hs_database_t *db, hs_scratch_t *scratch, const char *text, unsigned size) {
	long n = 0;
	return hs_scan(db, text, size, 0, scratch, on_match, &n) == HS_SUCCESS ? n : -1;
}

static int stop(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *n) { return 1; }

static long count_lines(hs_database_t *db, hs_scratch_t *scratch, const char *text, const int *sizes, long lines) {
	long n = 0;
	for (long i = 0; i < lines; text += sizes[i++]) {
		n += hs_scan(db, text, sizes[i], 0, scratch, stop, 0) == HS_SCAN_TERMINATED;
	}
	return n;
}
*/
import "C"

import (
	"errors"
	"unsafe"
)

// Compile returns a function that counts overlapping matches, and one that counts the lines
// with a match, given their sizes. Both work all within C. The patterns are literals, or
// else regular expressions. Their database lives as long as the process.
func Compile(patterns []string, literal, fold bool) (count func([]byte) int, lines func([]byte, []int32) int,
	err error) {
	n := len(patterns)
	texts, sizes, flags, ids := make([]*C.char, n), make([]C.size_t, n), make([]C.uint, n), make([]C.uint, n)
	for i, p := range patterns {
		if texts[i], sizes[i], ids[i] = C.CString(p), C.size_t(len(p)), C.uint(i); fold {
			flags[i] = C.HS_FLAG_CASELESS
		}
		defer C.free(unsafe.Pointer(texts[i]))
	}
	var platform *C.hs_platform_info_t
	if AVX2 {
		platform = &C.hs_platform_info_t{cpu_features: C.HS_CPU_FEATURES_AVX2}
	}
	var db *C.hs_database_t
	var failure *C.hs_compile_error_t
	if literal {
		C.hs_compile_lit_multi(&texts[0], &flags[0], &ids[0], &sizes[0], C.uint(n), C.HS_MODE_BLOCK, platform, &db,
			&failure)
	} else {
		C.hs_compile_multi(&texts[0], &flags[0], &ids[0], C.uint(n), C.HS_MODE_BLOCK, platform, &db, &failure)
	}
	if failure != nil {
		return nil, nil, errors.New("hyperscan: " + C.GoString(failure.message))
	}
	var scratch *C.hs_scratch_t
	if C.hs_alloc_scratch(db, &scratch) != C.HS_SUCCESS {
		return nil, nil, errors.New("hyperscan: no scratch space")
	}
	count = func(text []byte) int {
		return int(C.count(db, scratch, (*C.char)(unsafe.Pointer(&text[0])), C.uint(len(text))))
	}
	lines = func(text []byte, sizes []int32) int {
		return int(C.count_lines(db, scratch, (*C.char)(unsafe.Pointer(&text[0])), (*C.int)(&sizes[0]),
			C.long(len(sizes))))
	}
	return count, lines, nil
}
