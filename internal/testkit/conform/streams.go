package conform

import (
	"bytes"
	"io"
	"math/rand"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// checkStreams cuts a short text at every position, and any text into pieces of
// several sizes.
func checkStreams[P pattern, W writer](t *testing.T, m matcher[P, W], c oracle.Answers, x oracle.Answer) {
	var got []match
	text, want, due, from, to := x.Text, x.Every, x.Due, 0, 0
	w := m.NewWriter(func(at int64, p P) {
		// Among patterns that wait for different things, one may also wait for a word that fails.
		if n := len(got); n < len(due) && (due[n] > to || due[n] <= from && (!c.Mixed || due[n]+4 <= from)) {
			t.Fatalf("in %.200q, the match that is due at %d is reported in the write of [%d:%d]", text, due[n], from,
				to)
		}
		got = append(got, match{Start: int(at), Pattern: int(p)})
	})
	write := func(size func() int) {
		w.Reset()
		for got, to = nil, 0; to < len(text); {
			from, to = to, min(to+size(), len(text))
			piece := bytes.Clone(text[from:to])
			if n, err := w.Write(piece); n != len(piece) || err != nil {
				t.Fatalf("Write = %d, %v", n, err)
			}
			clear(piece) // a writer must not keep it
		}
		closer, closes := io.Writer(w).(io.Closer)
		if c.Waits && !closes {
			t.Fatal("the writer has no Close")
		} else if from, to = to, to+1; closes && closer.Close() != nil {
			t.Fatal("Close fails")
		}
		if !slices.Equal(got, want) {
			t.Fatalf("writing %.200q gave %v, want %v", text, got, want)
		}
	}
	for cut := 1; cut < len(text) && len(text) < 50; cut++ {
		write(func() int { return max(cut, min(to, 1)*len(text)) })
	}
	rng := rand.New(rand.NewSource(int64(len(text))))
	for _, most := range []int{1, 8, 100, 1000} {
		write(func() int { return rng.Intn(most + 1) })
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

func checkReaders[P pattern, W writer](t *testing.T, m matcher[P, W], c oracle.Answers, x oracle.Answer) {
	text, every := x.Text, x.Every
	scan := func(r io.Reader, wantErr error) {
		var got []match
		want := every
		if c.Reach > 0 && c.Reach-4 <= len(text) && wantErr != nil {
			return // the error may come too late to be seen
		} else if wantErr != nil {
			// A word at the end of what could be read is not known to be whole.
			n, _ := slices.BinarySearch(x.Due, len(text)+1)
			want = every[:n]
		}
		err := m.Scan(r, func(at int64, p P) bool {
			got = append(got, match{Start: int(at), Pattern: int(p)})
			return true
		})
		if wantErr != nil && c.Mixed && len(got) < len(want) {
			want = want[:len(got)]
		}
		if err != wantErr || !slices.Equal(got, want) {
			t.Fatalf("Scan gave %v and %v, want %v and %v", got, err, want, wantErr)
		}
	}
	scan(iotest.OneByteReader(bytes.NewReader(text)), nil)
	scan(iotest.DataErrReader(bytes.NewReader(text)), nil)
	scan(iotest.DataErrReader(io.MultiReader(bytes.NewReader(text), iotest.ErrReader(os.ErrClosed))), os.ErrClosed)
	scan(io.MultiReader(bytes.NewReader(text), readerFunc(func([]byte) (int, error) { return 0, nil })),
		io.ErrNoProgress)
	slow, reads := iotest.OneByteReader(bytes.NewReader(text)), 0
	scan(readerFunc(func(b []byte) (int, error) {
		if reads++; reads%3 > 0 {
			return 0, nil
		}
		return slow.Read(b)
	}), nil)

	if c.Reach > 0 {
		read := 0
		err := m.Scan(readerFunc(func(b []byte) (int, error) { read += len(b); return len(b), nil }),
			func(int64, P) bool { return true })
		if err != nil || read > c.Reach {
			t.Fatalf("Scan read %d bytes and gave %v, though the signatures reach %d", read, err, c.Reach)
		}
	}
	if len(every) > 0 && x.Due[0] <= len(text) {
		stopped, at := false, 0
		endless := readerFunc(func(b []byte) (int, error) {
			if stopped {
				t.Fatal("Scan read again after it was stopped")
			}
			n := copy(b, text[at:])
			at = (at + n) % len(text)
			return n, nil
		})
		err := m.Scan(endless, func(int64, P) bool {
			if stopped {
				t.Fatal("Scan reported a match after it was stopped")
			}
			stopped = true
			return false
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
