package regexset_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/regexset"
)

// cut returns an input in pieces of up to some size.
func cut(input string, size int, rng *rand.Rand) (pieces []io.Reader) {
	for input != "" {
		n := min(1+rng.IntN(size), len(input))
		pieces, input = append(pieces, strings.NewReader(input[:n])), input[n:]
	}
	return pieces
}

// checkStreams compares the streams of a set with its methods for whole inputs.
func checkStreams(t *testing.T, exprs []string, opts regexset.Options, input string, size int) {
	t.Helper()
	s, rng := regexset.MustCompile(exprs, opts), rand.New(rand.NewPCG(uint64(len(input)), 1))
	var got []regexset.Match
	err := s.Scan(io.MultiReader(cut(input, size, rng)...), func(at int64, match []byte, p int) bool {
		got = append(got, regexset.Match{Start: int(at), End: int(at) + len(match), Pattern: p})
		return strings.HasPrefix(input[at:], string(match))
	})
	if want := slices.Collect(s.EachString(input)); err != nil || !slices.Equal(got, want) {
		t.Fatalf("%.200q in %.200q, cut at %d, has\n%.200s, %v, want\n%.200s", exprs, input, size, fmt.Sprint(got), err, fmt.Sprint(want))
	}
	var out bytes.Buffer
	w := s.NewRedactorFunc(&out, describe)
	_, err = io.Copy(w, io.MultiReader(cut(input, size, rng)...))
	if want := s.RedactFunc(nil, []byte(input), describe); errors.Join(err, w.Close()) != nil || !bytes.Equal(out.Bytes(), want) {
		t.Fatalf("%.200q, cut at %d, masks %.200q as\n%.200q, %v, want\n%.200q", exprs, size, input, &out, err, want)
	}
}

// many are enough expressions to make a set a large one.
var many = strings.Fields(strings.Repeat(`never\d `, 17))

func TestStreamsAgreeWithWholeInputs(t *testing.T) {
	cases := regexcases.Known()
	for seed := range uint64(testenv.Seeds(600)) {
		cases = append(cases, regexcases.Random(seed))
	}
	for n, c := range cases {
		opts := regexset.Options{CacheSize: []int{0, 0, 0, 0, 20_000}[n%5]}
		if n%4 == 1 {
			c.Exprs = append(c.Exprs, many...)
		} else if grouped, hasGroup := withGroup(uint64(4 * n)); n%4 == 2 && hasGroup {
			c, opts.RedactGroup = grouped, "v"
		}
		for _, input := range c.Inputs {
			checkStreams(t, c.Exprs, opts, input, 1)
			checkStreams(t, c.Exprs, opts, input, 40)
		}
		if n%16 < 3 && n >= len(regexcases.Known()) {
			checkStreams(t, c.Exprs, opts, strings.Repeat(c.Inputs[len(c.Inputs)-1], 40), 9000) // The held bytes move.
		}
	}
}

func TestLinesArePassedOn(t *testing.T) {
	exprs := []string{`key=\w+\s`, `(?s)BEGIN.*?END`, `\bid\b`, `(?m)\d+$`, `[a-f]{6}`}
	for _, exprs := range [][]string{exprs, append(exprs, many...)} {
		var out strings.Builder
		w := regexset.MustCompile(exprs, regexset.Options{}).NewRedactor(&out, "#")
		for _, step := range [][2]string{
			{"an id 12\n", "an # #\n"}, {"key=x\n", "#"}, {"a BEGIN\n", "a "}, {"b\n", ""}, {"END c\n", "# c\n"},
		} {
			io.WriteString(w, step[0])
			if got := out.String(); got != step[1] {
				t.Errorf("with %d expressions, %q gives %q", len(exprs), step[0], got)
			}
			out.Reset()
		}
	}
}

// TestLongOpenMatch would take minutes if each write searched the held bytes again.
func TestLongOpenMatch(t *testing.T) {
	input := "a BEGIN" + strings.Repeat("x 1\n", 100_000) + "END b"
	checkStreams(t, []string{`(?s)BEGIN.*?END`, `\d`, `(?s).{3}y`, `[^!]+END`}, regexset.Options{}, input, 2)
}

func TestStreamsHoldLittle(t *testing.T) {
	s := regexset.MustCompile([]string{`(?s).{5}!\w+`, `\w{3}=`}, regexset.Options{})
	w, piece := s.NewRedactor(io.Discard, "#"), bytes.Repeat([]byte("word"), 1<<10)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range 4 << 10 {
		w.Write(piece)
	}
	runtime.ReadMemStats(&after)
	if size := after.TotalAlloc - before.TotalAlloc; size > 1<<20 {
		t.Errorf("a line of 16 MiB allocates %d bytes", size)
	}
}

// A cramped writer takes only some bytes.
type cramped struct {
	room int
	bytes.Buffer
}

func (c *cramped) Write(b []byte) (int, error) {
	return c.Buffer.Write(b[:min(len(b), c.room-c.Len())])
}

func TestStreamErrors(t *testing.T) {
	s := regexset.MustCompile([]string{`\d+`}, regexset.Options{})
	for room, want := range map[int]int{1: 1, 3: 2, 5: 8} {
		out := &cramped{room: room}
		w := s.NewRedactor(out, "##")
		n, err := io.WriteString(w, "a 12345 b 678")
		out.room = 100
		if _, again := io.WriteString(w, "\n"); n != want || err != io.ErrShortWrite || again != err || w.Close() != err || out.Len() != room {
			t.Errorf("with room for %d, got %d, %v and %q", room, n, err, out)
		}
	}
	w := s.NewRedactor(io.Discard, "#")
	if _, err := w.Write(nil); err != nil || w.Close() != nil {
		t.Error(err)
	} else if _, err := w.Write(nil); err != io.ErrClosedPipe {
		t.Errorf("a write after Close gives %v", err)
	}
	count := 0
	broken := io.MultiReader(strings.NewReader("1 2 3"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if err := s.Scan(broken, func(int64, []byte, int) bool { count++; return true }); err != io.ErrUnexpectedEOF || count != 2 {
		t.Errorf("got %d matches and %v", count, err)
	}
}
