package regexset_test

import (
	"errors"
	"math/rand/v2"
	"regexp/syntax"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/regexset"
)

func TestKnownCases(t *testing.T) {
	for _, c := range regexcases.Known() {
		c.Check(t)
	}
}

func TestRandomCases(t *testing.T) {
	for seed := range uint64(testenv.Seeds(900)) {
		regexcases.Random(seed).Check(t)
	}
}

func FuzzSet(f *testing.F) {
	for _, c := range regexcases.Known() {
		f.Add(strings.Join(c.Exprs, "\n"), c.Inputs[0][:min(len(c.Inputs[0]), 100)])
	}
	f.Fuzz(func(t *testing.T, lines, input string) {
		c := regexcases.Case{Exprs: strings.Split(lines, "\n"), Inputs: []string{input}}
		if _, err := regexcases.NewOracle(c.Exprs); err == nil && len(lines) < 200 {
			c.Check(t)
		}
	})
}

func TestFoldCase(t *testing.T) {
	exprs := []string{"key", "(?-i)id"}
	s := regexset.MustCompile(exprs, regexset.Options{FoldCase: true})
	if got := s.WhichString([]int{7}, "\u212AEY ID"); !slices.Equal(got, []int{7, 0}) || exprs[0] != "key" {
		t.Errorf("Which gives %v, and the expressions are %q", got, exprs)
	}
}

func TestEmptySetMatchesNothing(t *testing.T) {
	s := regexset.MustCompile(nil, regexset.Options{})
	if _, ok := s.First(nil); ok || s.ContainsString("a") || s.CountString(strings.Repeat("a", 5000)) != 0 {
		t.Error("it matches")
	}
}

func TestGroupsOfNoMatch(t *testing.T) {
	s := regexset.MustCompile([]string{"(a)"}, regexset.Options{})
	for _, m := range []regexset.Match{{0, 1, 0}, {1, 9, 0}, {1, 2, 1}, {-1, 2, 0}, {2, 1, 0}} {
		if got := s.GroupsString(nil, "ba", m); got != nil {
			t.Errorf("%v has the groups %v", m, got)
		}
	}
}

func TestErrors(t *testing.T) {
	large := strings.Repeat("a{1000}", 75)
	for want, exprs := range map[string][]string{
		"expression 1: missing closing ): `(a`":                          {"a", "(a"},
		`expression 0: missing closing ]: "[\x1b"`:                       {"[\x1b"},
		"expression 10000: there are more expressions":                   make([]string, 10_001),
		"expression 0: it is longer than the limit":                      {strings.Repeat("a", 70_000)},
		"expression 0: with its repeats spelled out":                     {large + large + large},
		"expression 33: the expressions up to this one":                  slices.Repeat([]string{large}, 40),
		`expression 4: the expressions up to this one have more classes`: slices.Repeat([]string{strings.Repeat(`\pL`, 21000)}, 40),
		"expression 0: under (?i), the ranges":                           {"(?i)" + strings.Repeat(`[B-\x{1e942}]`, 5000)},
		"expression 0: it is nested deeper than the lim":                 {strings.Repeat("(", 995) + strings.Repeat(")", 995)},
	} {
		if _, err := regexset.Compile(exprs, regexset.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	_, err := regexset.Compile([]string{"a**"}, regexset.Options{})
	if cause := (*syntax.Error)(nil); !errors.As(err, &cause) || cause.Code != syntax.ErrInvalidRepeatOp {
		t.Errorf("%v does not wrap the syntax error", err)
	}
}

func TestWarmSearchAllocatesNothing(t *testing.T) {
	s := regexset.MustCompile([]string{`(\w+)@(\w+)`, `\b[0-9a-f]{8}\b`, `\pL*`}, regexset.Options{})
	b := []byte(strings.Repeat("me@here deadbeef слово ", 300))
	which, out := make([]int, 0, 3), make([]byte, 0, 2*len(b))
	groups := make([]int, 0, 6)
	allocations := testing.AllocsPerRun(5, func() {
		runtime.GC() // The states are to outlive collections.
		runtime.GC()
		s.Contains(b)
		s.Find(b)
		s.First(b)
		s.Count(b)
		s.Which(which, b)
		s.Groups(groups, b, regexset.Match{Start: 0, End: 7})
		s.Redact(out, b, "#")
		for range s.All(b) {
		}
		for range s.EachString("a@b") {
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// TestManySearchesAtOnce stops more iterations in mid-search than the set keeps searches for.
func TestManySearchesAtOnce(t *testing.T) {
	const searches = 100
	s := regexset.MustCompile([]string{`(a+)b`, `\d{3}`}, regexset.Options{})
	var started, finished sync.WaitGroup
	started.Add(searches)
	finished.Add(searches)
	for n := range searches {
		go func() {
			defer finished.Done()
			input := strings.Repeat("a", n+1) + "b 123"
			var got []int
			for m := range s.EachString(input) {
				if m.Pattern == 0 {
					started.Done()
					started.Wait()
				}
				got = s.GroupsString(got, input, m)
			}
			if want := []int{0, n + 2, 0, n + 1, n + 3, n + 6}; !slices.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		}()
	}
	finished.Wait()
}

func TestImportsNoOtherModule(t *testing.T) {
	root := testenv.Dir{TB: t, Path: testenv.Root()}
	modules := root.Run("go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", "./regexset")
	if modules == "" || strings.TrimSpace(strings.ReplaceAll(modules, "github.com/kmpgen/kmpgen\n", "")) != "" {
		t.Errorf("it imports from %s", modules)
	}
	if packages := root.Run("go", "list", "-deps", "./matcher"); strings.Contains(packages, "internal/regex") {
		t.Error("package matcher imports the automata of expressions")
	}
}

func TestRedactMasksTheMatchAtEveryOffset(t *testing.T) {
	for _, tt := range [][3]string{
		{`key: [^\s,;]+`, "key: AAA|key: BBB", "***"},
		{`\b\d{4} \d{4} \d{4} \d{4}\b`, "2024 4000 1111 2222 3333", "***"},
		{`abab`, "ababab", "***"},
		{`ab`, "abab", "******"},
		{`"[^"]*"`, `"a" b "c" d`, "*** d"},
		{`\w+`, strings.Repeat("w", 1<<20), "***"}, // A search from each offset would take an hour.
		{`(?:ab)+|(?:ba)+|.{0,40}c`, strings.Repeat("ab", 1<<16), "***"},
	} {
		if got := regexset.MustCompile(tt[:1], regexset.Options{}).RedactString(tt[1], "***"); got != tt[2] {
			t.Errorf("%s masks %.30q as %.30q, want %q", tt[0], tt[1], got, tt[2])
		}
	}
}

func TestCacheSize(t *testing.T) {
	input := make([]byte, 100_000)
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range input {
		input[i] = "ab"[rng.IntN(2)]
	}
	allocated := func(size int) uint64 {
		var before, after runtime.MemStats
		s := regexset.MustCompile([]string{`a[ab]{20}b\b`}, regexset.Options{CacheSize: size})
		runtime.ReadMemStats(&before)
		s.Count(input)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if small, large := allocated(100_000), allocated(0); small > 400_000 || large < 4_000_000 {
		t.Errorf("a small cache allocates %d bytes, and the default one %d", small, large)
	}
}
