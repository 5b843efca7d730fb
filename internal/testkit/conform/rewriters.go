package conform

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// A destination takes a limited number of bytes, and then fails or writes short.
type destination struct {
	bytes.Buffer
	left, writes, failures int
	err                    error
}

func (w *destination) Write(b []byte) (int, error) {
	n := min(len(b), w.left)
	w.Buffer.Write(b[:n])
	if w.left, w.writes = w.left-n, w.writes+1; n < len(b) {
		w.failures++
		return n, w.err
	}
	return n, nil
}

// checkRewriter cuts a short text at every place, and any text into pieces of several sizes.
// Each byte of the text is to become the string at its place in parts. Settled says, for the
// first lengths of the text, how much of it must have been passed on.
func checkRewriter(t *testing.T, text []byte, parts []string, settled []int, newWriter func(io.Writer) io.WriteCloser) {
	want, sizes := strings.Join(parts, ""), []int{0}
	for i, part := range parts {
		sizes = append(sizes, sizes[i]+len(part))
	}
	write := func(first, size int) {
		out := destination{left: len(want)}
		w := newWriter(&out)
		for from, to := 0, min(first, len(text)); from < len(text); from, to = to, min(to+size, len(text)) {
			piece := bytes.Clone(text[from:to])
			out.writes = 0
			if n, err := w.Write(piece); n != len(piece) || err != nil || to < len(settled) && out.writes > 1 {
				t.Fatalf("Write = %d, %v, in %d writes", n, err, out.writes)
			}
			clear(piece) // a writer must not keep it
			if to >= len(settled) {
				continue
			}
			// A character that has come whole is held back whole.
			least := settled[to]
			for at := max(least-utf8.UTFMax+1, 0); at < least; at++ {
				if _, size := utf8.DecodeRune(text[at:to]); at+size > least {
					least = at
				}
			}
			if out.Len() < sizes[least] || out.Len() > sizes[settled[to]] {
				t.Fatalf("after %.200q, %.200q is passed on, want %.200q", text[:to], &out.Buffer, want[:sizes[least]])
			}
		}
		if err := errors.Join(w.Close(), w.Close()); err != nil || out.String() != want {
			t.Fatalf("writing %.200q in pieces of %d and %d gives %.200q, %v; want %.200q", text, first, size,
				&out.Buffer, err, want)
		}
		if _, err := w.Write([]byte("x")); err != io.ErrClosedPipe || w.Close() != nil {
			t.Fatalf("after Close, Write gives %v and Close %v", err, w.Close())
		}
	}
	for cut := 1; cut < len(text) && len(text) < 50; cut++ {
		write(cut, len(text))
	}
	for _, size := range []int{1 + len(text)/500*13, 7 + len(text)%90 + len(text)/20, 1000} {
		write(size, size)
	}

	if want != "" {
		dst := &destination{left: len(want) / 2, err: []error{nil, io.ErrUnexpectedEOF}[len(text)%2]}
		wantErr := []error{io.ErrShortWrite, io.ErrUnexpectedEOF}[len(text)%2]
		w, consumed := newWriter(dst), 0
		for piece := range slices.Chunk(text, 1+len(text)/5) {
			before := dst.failures
			n, err := w.Write(piece)
			if consumed += n; (err == wantErr) != (dst.failures > 0) {
				t.Fatalf("Write gives %v after %d failures", err, dst.failures)
			}
			// What it has consumed of this piece is what w has had whole. An occurrence counts once it has ended.
			had, _ := slices.BinarySearch(sizes, len(want)/2+1)
			if had--; dst.failures > before && (n > 0 && sizes[consumed] > len(want)/2 ||
				sizes[min(consumed, had)] < sizes[had] && parts[had-1] == string(text[had-1:had])) {
				t.Fatalf("Write has consumed %d bytes of %.200q, though w has taken %.200q", consumed, text,
					&dst.Buffer)
			}
		}
		if err := w.Close(); err != wantErr || dst.failures != 1 || dst.String() != want[:len(want)/2] {
			t.Fatalf("Close gives %v after %d failures, with %.200q written", err, dst.failures, &dst.Buffer)
		}
	}
}
