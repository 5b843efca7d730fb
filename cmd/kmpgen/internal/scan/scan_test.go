package scan

import (
	"bufio"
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
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

func literals(patterns ...string) *automaton.Automaton {
	return oracle.Case{Patterns: automaton.Literals(patterns...)}.Automaton()
}

// output runs a scan in which nothing may fail.
func output(t *testing.T, a *automaton.Automaton, opts Options, paths ...string) (out string, matched bool) {
	t.Helper()
	var b strings.Builder
	opts.Out, opts.Failed = &b, func(err error) { t.Error(err) }
	matched, err := Run(machine(a), paths, opts)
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
	for seed := range uint64(96) {
		c := oracle.Random(seed)
		if seed >= 48 {
			c = oracle.Conditional(seed)
		}
		a, stdin := c.Automaton(), c.Texts[5]
		want, byLine := map[Mode]string{}, new(strings.Builder)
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
				before := text[:m.Start]
				fmt.Fprintf(byLine, "%s:%d:%d:%s\n", path, 1+bytes.Count(before, []byte("\n")), m.Start-bytes.LastIndexByte(before, '\n'),
					quote.Line(a.Pattern(m.Pattern).String()))
				fmt.Fprintf(&lines, "%s:%d:%s\n", path, m.Start, quote.Line(a.Pattern(m.Pattern).String()))
			}
			want[Matches] += lines.String()
			want[Counts] += fmt.Sprintf("%s:%d\n", path, len(found))
			if len(found) > 0 {
				want[Paths] += path + "\n"
			}
		}
		for _, size := range []sizes{{job: 1 + int64(seed)*7, read: 1 + int(seed%23), hits: 2 + int(seed%5), output: 50}, {}} {
			if got, _ := output(t, a, Options{Lines: true, Stdin: iotest.OneByteReader(bytes.NewReader(stdin)), sizes: size}, dir, "-"); got != byLine.String() {
				t.Fatalf("%s, by line, sizes %v:\n%.500s\nwant\n%.500s", c.Name, size, got, byLine)
			}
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
	go Run(machine(literals("key", "a much longer pattern")), []string{"-"}, Options{Stdin: in, Out: out})
	feed.Write([]byte("a key\n"))
	line := make([]byte, 100)
	if n, _ := printed.Read(line); string(line[:n]) != "-:2:key\n" {
		t.Errorf("got %q before the stream ended", line[:n])
	}
}

func TestWholeWordIsReportedPromptly(t *testing.T) {
	in, feed := io.Pipe()
	printed, out := io.Pipe()
	defer feed.Close()
	go Run(machine(oracle.Case{Patterns: automaton.Literals("key", "a much longer pattern"), Words: true}.Automaton()), []string{"-"}, Options{Stdin: in, Out: out})
	for _, piece := range []string{"key\xc3", "\xa9 key", "\n"} {
		feed.Write([]byte(piece))
	}
	line := make([]byte, 100)
	if n, _ := printed.Read(line); string(line[:n]) != "-:6:key\n" {
		t.Errorf("got %q before the stream ended", line[:n])
	}
}

func TestOffsetsEndTheReading(t *testing.T) {
	a := oracle.Case{Patterns: []automaton.Pattern{{Name: "z", Bytes: []byte{0}, Anchored: true, Offset: 300_000}}}.Automaton()
	if got, _ := output(t, a, Options{Stdin: zeros{}}, "-"); got != "-:300000:z\n" {
		t.Errorf("got %q", got)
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
	if _, err := Run(machine(literals("\x00")), []string{"-"}, Options{Stdin: zeros{}, Out: out}); err != io.ErrClosedPipe {
		t.Errorf("writing to a closed pipe: %v", err)
	}
}

func TestReadErrorKeepsEarlierMatches(t *testing.T) {
	broken := errors.New("broken")
	var out strings.Builder
	var failures []error
	Run(machine(literals("b")), []string{"-"}, Options{
		Stdin: io.MultiReader(strings.NewReader("ab"), iotest.ErrReader(broken)), Out: &out,
		Failed: func(err error) { failures = append(failures, err) },
	})
	if out.String() != "-:1:b\n" || !slices.Equal(failures, []error{broken}) {
		t.Errorf("got %q and %v", &out, failures)
	}
}

func machine(a *automaton.Automaton) *search.Machine {
	var patterns []automaton.Pattern
	for i := range a.Patterns() {
		patterns = append(patterns, a.Pattern(i))
	}
	p, err := plan.New(patterns, plan.Options{WholeWords: a.WholeWords(), SIMD: true, Waits: true})
	if err != nil {
		panic(err)
	}
	return search.New(p)
}

func TestGlobs(t *testing.T) {
	paths := []string{"a/", "a/f", "a/b/f", "a/gen/", "a/gen/x.go", "gen/", "gen/y.md", "b/gen", "f.c"}
	for globs, want := range map[string]string{
		"**/gen/**": "a/gen/x.go gen/y.md",
		"a/**/f":    "a/f a/b/f",
		"/gen":      "gen/",
		"./gen":     "gen/",
		"gen":       "a/gen/ gen/ b/gen",
		"gen/":      "a/gen/ gen/",
		"*.{go,md}": "a/gen/x.go gen/y.md",
		"[!f]*":     "a/ a/gen/ a/gen/x.go gen/ gen/y.md b/gen",
		"[^f]*":     "a/ a/gen/ a/gen/x.go gen/ gen/y.md b/gen",
		"a/*":       "a/f a/gen/",
		"*.* !*.go": "gen/y.md f.c",
	} {
		parsed, err := parseGlobs(strings.Fields(globs))
		got := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !parsed.match(strings.CutSuffix(path, "/")) })
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s skips %s, %v; want %s", globs, got, err, want)
		}
	}
}

func TestGlobsAsInGit(t *testing.T) {
	names := []string{"x1", "xa", "xA", "x]", "x-", "x!", "x ", "x", "x:"}
	for glob, want := range map[string]string{
		"x[[:digit:]]": "x1", "x[![:alnum:][:punct:]]": "x ", "x[[:upper:]-1]": "x1,xA,x-", "x[[:punct:]]": "x],x-,x!,x:",
		"x[]a]": "xa,x]", "x[^]1aA ]": "x-,x!,x:", "x[:a:]": "xa,x:", "x  ": "x", `x\  `: "x ",
	} {
		parsed, err := parseGlobs([]string{glob})
		got := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !parsed.match(name, false) })
		if err != nil || strings.Join(got, ",") != want {
			t.Errorf("%q skips %q, %v; want %s", glob, got, err, want)
		}
	}
	if _, err := parseGlobs([]string{"[[:digits:]]"}); err == nil || !strings.Contains(err.Error(), "no class [:digits:]") {
		t.Errorf("a mistyped class gives %v", err)
	}
}

// TestExpressionsInAPipe waits for the output of each line before it sends the next.
func TestExpressionsInAPipe(t *testing.T) {
	x, err := NewExpressions([]string{`^key=\w+$`, `(?s)<.*?>`}, []string{"key", "tag"})
	if err != nil {
		t.Fatal(err)
	}
	stdin, feed := io.Pipe()
	results, stdout := io.Pipe()
	go func() {
		_, err := x.Run([]string{"-"}, Options{Stdin: stdin, Out: stdout, Lines: true})
		stdout.CloseWithError(err)
	}()
	lines := bufio.NewReader(results)
	filler := strings.Repeat("filler\n", 20_000)
	for _, step := range [][2]string{
		{"\uFEFFkey=a\r\n", "-:1:1:key\n"}, {filler + "a <b\nc>\n", "-:20002:3:tag\n"}, {"key=b\n", "-:20004:1:key\n"},
	} {
		io.WriteString(feed, step[0])
		if got, err := lines.ReadString('\n'); got != step[1] {
			t.Fatalf("got %q, %v, want %q", got, err, step[1])
		}
	}
	feed.Close()

	stdin, feed = io.Pipe()
	defer feed.Close()
	go io.WriteString(feed, "<a> <never closed\n")
	if matched, err := x.Run([]string{"-"}, Options{Stdin: stdin, Mode: Quiet}); !matched || err != nil {
		t.Errorf("-q gives %t, %v", matched, err)
	}
}
