package scan

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/oracle"
	"github.com/kmpgen/kmpgen/internal/quote"
)

func literals(patterns ...string) *automaton.Automaton {
	return oracle.Case{Patterns: automaton.Literals(patterns...)}.Automaton()
}

// output runs a scan in which nothing may fail.
func output(t *testing.T, a *automaton.Automaton, opts Options, paths ...string) (out string, matched bool) {
	t.Helper()
	var b strings.Builder
	opts.Out, opts.Failed = &b, func(err error) { t.Error(err) }
	matched, err := Run(a, paths, opts)
	if err != nil {
		t.Fatal(err)
	}
	return b.String(), matched
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

// TestAgainstNaiveSearch makes every unit of work tiny, so that matches cross all
// of their boundaries.
func TestAgainstNaiveSearch(t *testing.T) {
	dir := t.TempDir()
	for seed := range uint64(60) {
		c := oracle.Random(seed)
		a, stdin := c.Automaton(), c.Texts[5]
		want := map[Mode]string{}
		for i, text := range append(slices.Clone(c.Texts), stdin) {
			path := "-"
			if i < len(c.Texts) {
				path = filepath.Join(dir, fmt.Sprint(i))
				write(t, path, text)
			}
			found := c.Overlapping(text)
			slices.SortFunc(found, func(x, y oracle.Match) int { return cmp.Or(x.Start-y.Start, x.Pattern-y.Pattern) })
			var lines strings.Builder
			for _, m := range found {
				fmt.Fprintf(&lines, "%s:%d:%s\n", path, m.Start, quote.Line(a.Pattern(m.Pattern).String()))
			}
			want[Matches] += lines.String()
			want[Counts] += fmt.Sprintf("%s:%d\n", path, len(found))
			if len(found) > 0 {
				want[Paths] += path + "\n"
			}
		}
		for _, size := range []sizes{{job: 1 + int64(seed)*7, read: 1 + int(seed%23), hits: 2 + int(seed%5), output: 50}, {}} {
			for _, mode := range []Mode{Matches, Counts, Paths, Quiet} {
				opts := Options{Mode: mode, Stdin: iotest.DataErrReader(iotest.HalfReader(bytes.NewReader(stdin))), sizes: size}
				if got, matched := output(t, a, opts, dir, "-"); got != want[mode] || matched != (want[Paths] != "") {
					t.Fatalf("%s, mode %d, sizes %v: matched %t with\n%.500s\nwant\n%.500s", c.Name, mode, size, matched, got, want[mode])
				}
			}
		}
	}
}

func TestPatternLongerThanABuffer(t *testing.T) {
	long := strings.Repeat("ab", 5000)
	opts := Options{Mode: Counts, Stdin: iotest.OneByteReader(strings.NewReader(strings.Repeat("ab", 20000))), sizes: sizes{100, 100, 100, 100}}
	if got, _ := output(t, literals(long), opts, "-"); got != "-:15001\n" {
		t.Errorf("got %q, want 15001 matches", got)
	}
}

func TestSlowStreamIsReportedPromptly(t *testing.T) {
	in, feed := io.Pipe()
	printed, out := io.Pipe()
	defer feed.Close()
	go Run(literals("key", "a much longer pattern"), []string{"-"}, Options{Stdin: in, Out: out})
	feed.Write([]byte("a key\n"))
	line := make([]byte, 100)
	if n, _ := printed.Read(line); string(line[:n]) != "-:2:key\n" {
		t.Errorf("got %q before the stream ended", line[:n])
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestEndlessInput(t *testing.T) {
	for _, mode := range []Mode{Quiet, Paths} {
		if _, matched := output(t, literals("\x00"), Options{Mode: mode, Stdin: zeros{}}, "-"); !matched {
			t.Errorf("mode %d found nothing", mode)
		}
	}
	closed, out := io.Pipe()
	closed.Close()
	if _, err := Run(literals("\x00"), []string{"-"}, Options{Stdin: zeros{}, Out: out}); err != io.ErrClosedPipe {
		t.Errorf("writing to a closed pipe: %v", err)
	}
}

func TestReadErrorKeepsEarlierMatches(t *testing.T) {
	broken := errors.New("broken")
	var out strings.Builder
	var failures []error
	Run(literals("b"), []string{"-"}, Options{
		Stdin: io.MultiReader(strings.NewReader("ab"), iotest.ErrReader(broken)), Out: &out,
		Failed: func(err error) { failures = append(failures, err) },
	})
	if out.String() != "-:1:b\n" || !slices.Equal(failures, []error{broken}) {
		t.Errorf("got %q and %v", &out, failures)
	}
}
