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
*/
import "C"

import (
	"errors"
	"unsafe"
)

// Counter returns a function that counts overlapping matches, all within C. Its
// database lives as long as the process.
func Counter(patterns []string) (func([]byte) int, error) {
	n := len(patterns)
	literals, sizes, flags, ids := make([]*C.char, n), make([]C.size_t, n), make([]C.uint, n), make([]C.uint, n)
	for i, p := range patterns {
		literals[i], sizes[i], ids[i] = C.CString(p), C.size_t(len(p)), C.uint(i)
		defer C.free(unsafe.Pointer(literals[i]))
	}
	var db *C.hs_database_t
	var failure *C.hs_compile_error_t
	if C.hs_compile_lit_multi(&literals[0], &flags[0], &ids[0], &sizes[0], C.uint(n), C.HS_MODE_BLOCK, nil, &db, &failure) != C.HS_SUCCESS {
		return nil, errors.New("hyperscan: " + C.GoString(failure.message))
	}
	var scratch *C.hs_scratch_t
	if C.hs_alloc_scratch(db, &scratch) != C.HS_SUCCESS {
		return nil, errors.New("hyperscan: no scratch space")
	}
	return func(text []byte) int {
		return int(C.count(db, scratch, (*C.char)(unsafe.Pointer(&text[0])), C.uint(len(text))))
	}, nil
}
