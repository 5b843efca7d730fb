package module

import (
	"bytes"
	"strings"
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// Range returns length bytes of a file from an offset on, or as many as the file has. It reports false if the offset
// lies outside the file or the length is negative.
func Range(f input.File, offset, length value.Value) ([]byte, bool) {
	if !f.CanRead(offset.Int, 1) || length.Int < 0 {
		return nil, false
	}
	return f[offset.Int:][:min(length.Int, f.Size()-offset.Int)], true
}

// EachPiece calls use with one piece of b after another, and counts some steps for each byte. It reports false if a
// limit or a cancellation has stopped it.
func EachPiece(host Host, b []byte, stepsPerByte int64, use func([]byte)) bool {
	const callSteps, pieceSize = 200, 6 << 15 // A piece has whole groups of six bytes, as one statistic needs.
	for isAllowed := host.Spend(callSteps); isAllowed; {
		piece := b[:min(len(b), pieceSize)]
		if isAllowed = host.Spend(stepsPerByte * int64(len(piece))); isAllowed {
			use(piece)
			if b = b[len(piece):]; len(b) == 0 {
				return true
			}
		}
	}
	return false
}

// CString returns the text at an offset of a file, up to a zero or to the most bytes allowed, and whether a zero ends
// it. The text shares its memory with the file.
func CString(f input.File, at, most int64) (text string, isTerminated bool) {
	b, _, isTerminated := bytes.Cut(f[at:][:min(most, f.Size()-at)], []byte{0})
	return unsafe.String(unsafe.SliceData(b), len(b)), isTerminated
}

// LongCString is like CString with no limit on the length. It also reports false if a limit or a cancellation has
// stopped the search for the zero.
func LongCString(host Host, at int64) (text string, isTerminated bool) {
	const pieceSize = 1 << 18
	f := host.File()
	for end := at; end < f.Size(); end += pieceSize {
		piece, isLast := CString(f, end, pieceSize)
		if !host.Spend(int64(len(piece))) {
			break
		}
		if isLast {
			return unsafe.String(&f[at], int(end-at)+len(piece)), true
		}
	}
	return "", false
}

// BytesOf returns the bytes of a text without copying them. They must not be changed.
func BytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// BeforeZero returns as much of a text as YARA's functions see that take it for a string of C.
func BeforeZero(text string) string {
	text, _, _ = strings.Cut(text, "\x00")
	return text
}

// A Memo keeps some results for one file. It forgets them all when it is full.
type Memo[K comparable, V any] map[K]V

// Keep enters a result.
func (m Memo[K, V]) Keep(key K, v V) {
	const maxResults = 1024
	if len(m) == maxResults {
		clear(m)
	}
	m[key] = v
}
