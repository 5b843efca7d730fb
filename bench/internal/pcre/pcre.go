//go:build pcre

package pcre

/*
#cgo pkg-config: libpcre2-8
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

static pcre2_code *compile(const unsigned char *source, long size, int utf) {
	int error;
	PCRE2_SIZE at;
	pcre2_code *code = pcre2_compile(source, size, utf ? PCRE2_UTF : 0, &error, &at, 0);
	return code && pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) == 0 ? code : 0;
}

static long count(pcre2_code *code, pcre2_match_data *data, const unsigned char *text, long size) {
	PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
	long n = 0;
	for (long at = 0; pcre2_jit_match(code, text, size, at, 0, data, 0) > 0; at = offsets[1]) {
		n++;
	}
	return n;
}

static long sum_groups(pcre2_code *code, pcre2_match_data *data, const unsigned char *text, const int *sizes,
	long lines) {
	PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
	long sum = 0, slots = 2 * pcre2_get_ovector_count(data);
	for (long i = 0; i < lines; text += sizes[i++]) {
		long set = 2 * pcre2_jit_match(code, text, sizes[i], 0, 0, data, 0);
		for (long slot = 0; set > 0 && slot < slots; slot++) {
			sum += slot < set ? (long)offsets[slot] : -1;
		}
	}
	return sum;
}
*/
import "C"

import (
	"fmt"
	"unsafe"
)

// Compile returns the jobs of an expression, which reads UTF-8 or else bytes. It lives as long as the process.
func Compile(source string, readsUTF8 bool) (Expression, error) {
	pointer := func(b []byte) *C.uchar { return (*C.uchar)(unsafe.Pointer(&b[0])) }
	code := C.compile(pointer([]byte(source)), C.long(len(source)), map[bool]C.int{true: 1}[readsUTF8])
	if code == nil {
		return Expression{}, fmt.Errorf("PCRE2 cannot compile %.60q", source)
	}
	data := C.pcre2_match_data_create_from_pattern_8(code, nil)
	return Expression{
		Count: func(text []byte) int { return int(C.count(code, data, pointer(text), C.long(len(text)))) },
		SumGroups: func(text []byte, sizes []int32) int {
			return int(C.sum_groups(code, data, pointer(text), (*C.int)(&sizes[0]), C.long(len(sizes))))
		},
	}, nil
}
