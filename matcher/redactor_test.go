package matcher

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"
)

func showSpan(dst, span []byte, patterns []int) []byte {
	return fmt.Appendf(dst, "<%d%d>", len(span), patterns)
}

func TestUseAtEveryCut(t *testing.T) {
	const text = "x abcdef y abcd, hunter2 cdef hunter"
	for _, opts := range []Options{{}, {WholeWords: true}, {FoldCase: true}} {
		before, after := MustNew([]string{"abcd", "cdef", "hunter2"}, opts), MustNew([]string{"abcd", "cdef", "hunter2", strings.Repeat("long", 9)}, opts)
		for _, pair := range [][2]*Matcher{{before, after}, {after, before}} {
			for cut := range len(text) + 1 {
				var out bytes.Buffer
				r := pair[0].NewRedactorFunc(&out, showSpan)
				r.Write([]byte(text[:cut]))
				r.Use(pair[1])
				r.Write([]byte(text[cut:]))
				if want := before.RedactFunc(nil, []byte(text), showSpan); r.Close() != nil || out.String() != string(want) {
					t.Errorf("%+v, cut at %d: got %s, want %s", opts, cut, &out, want)
				}
			}
		}
	}
}

func TestUseLearnsAndForgets(t *testing.T) {
	var out bytes.Buffer
	r := MustNew([]string{"abcd", "cdef"}, Options{}).NewRedactorFunc(&out, showSpan)
	r.Write([]byte("new abcd"))
	r.Use(MustNew([]string{"x", "y", "new"}, Options{}))
	r.Write([]byte(" new abcd"))
	if r.Close(); out.String() != "new <4[0]> <3[2]> abcd" {
		t.Errorf("got %s", &out)
	}
}

func TestUseWhileWriting(t *testing.T) {
	var out bytes.Buffer
	var users sync.WaitGroup
	r := MustNew([]string{"secret"}, Options{}).NewRedactorFunc(&out, func(dst, _ []byte, _ []int) []byte { return append(dst, '*') })
	users.Add(1)
	go func() {
		defer users.Done()
		for i := range 100 {
			r.Use(MustNew([]string{fmt.Sprint("other", i), "secret"}, Options{}))
		}
	}()
	for _, c := range []byte(strings.Repeat("a secret ", 2000)) {
		r.Write([]byte{c})
	}
	users.Wait()
	if r.Close(); out.String() != strings.Repeat("a * ", 2000) {
		t.Errorf("got %.200s", &out)
	}
}

func TestLongSpanComesInPieces(t *testing.T) {
	var out bytes.Buffer
	total, longest := 0, 0
	r := MustNew([]string{"aa"}, Options{}).NewRedactorFunc(&out, func(dst, span []byte, patterns []int) []byte {
		total, longest = total+len(span)*len(patterns), max(longest, len(span))
		return dst
	})
	r.Write(bytes.Repeat([]byte("a"), 300_000))
	if r.Close(); total != 300_000 || longest > 65<<10 || out.Len() > 0 {
		t.Errorf("%d bytes in pieces of up to %d, and %d passed on", total, longest, out.Len())
	}
}

// TestUseHandsOverItsSpan wants the numbers of two matchers never to be mixed in one span.
func TestUseHandsOverItsSpan(t *testing.T) {
	var out bytes.Buffer
	r := MustNew([]string{"abcd", "cdef"}, Options{}).NewRedactorFunc(&out, showSpan)
	r.Write([]byte("abcd"))
	r.Use(MustNew([]string{"x", "dz"}, Options{}))
	r.Write([]byte("z"))
	if r.Close(); !strings.HasPrefix(out.String(), "<4[0]><1") {
		t.Errorf("got %s", &out)
	}
}

// TestFlush wants the parts of a stream to come out as if each were a whole input.
func TestFlush(t *testing.T) {
	const text = "a secret, secrets, abcdef and a sec"
	for _, opts := range []Options{{}, {FoldCase: true}} {
		m := MustNew([]string{"secret", "abcd", "cdef"}, opts)
		for cut := range len(text) + 1 {
			var out bytes.Buffer
			r := m.NewRedactorFunc(&out, showSpan)
			r.Write([]byte(text[:cut]))
			want := m.RedactFunc(nil, []byte(text[:cut]), showSpan)
			for range 2 { // The second call has nothing to write.
				if r.Flush() != nil || out.String() != string(want) {
					t.Errorf("after %d bytes, got %s, want %s", cut, &out, want)
				}
			}
			r.Write([]byte(text[cut:]))
			want = m.RedactFunc(want, []byte(text[cut:]), showSpan)
			if r.Close() != nil || out.String() != string(want) || r.Flush() != io.ErrClosedPipe {
				t.Errorf("cut at %d: got %s, want %s", cut, &out, want)
			}
		}
	}
}

func TestFlushHandsOverAWholeWordOnce(t *testing.T) {
	var out bytes.Buffer
	r := MustNew([]string{"key"}, Options{WholeWords: true}).NewRedactorFunc(&out, showSpan)
	io.WriteString(r, "a key")
	r.Flush()
	io.WriteString(r, " key keys")
	if r.Close(); out.String() != "a <3[0]> <3[0]> keys" {
		t.Errorf("got %s", &out)
	}
}
