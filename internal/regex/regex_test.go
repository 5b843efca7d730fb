package regex_test

import (
	"fmt"
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
	"github.com/kmpgen/kmpgen/regexset"
)

func parse(t *testing.T, source string) *syntax.Regexp {
	t.Helper()
	trees, err := regex.ParseAll([]string{source})
	if err != nil {
		t.Fatal(err)
	}
	return trees[0]
}

func findEnd(d *regex.DFA, b []byte) int {
	run := d.NewRun(b, 0)
	d.Advance(b, &run, len(b)+1, len(b)+1, false)
	return run.End
}

func TestTinyCacheChangesNoResult(t *testing.T) {
	for _, size := range []int{0, 600} {
		regex.SetCacheSize(t, size)
		for seed := range uint64(testenv.Seeds(24)) {
			regexcases.Random(seed).Check(t)
		}
	}
}

func TestCacheStaysWithinTwiceItsBound(t *testing.T) {
	const bound = 100_000
	regex.SetCacheSize(t, bound)
	rng := rand.New(rand.NewPCG(1, 1))
	var cache regex.Cache
	d := cache.NewDFA(regex.NewProgram(parse(t, `[ab]*a[ab]{24}c`), regex.Mode{}))
	b := make([]byte, 300)
	for range 200 {
		for i := range b {
			b[i] = "ab"[rng.IntN(2)]
		}
		if found := findEnd(d, b) >= 0; found || d.Bytes() > 2*bound {
			t.Fatalf("found: %t, in %d bytes of states", found, d.Bytes())
		}
	}
	if cache.Steps < 50_000 || cache.Steps > 200*301 {
		t.Errorf("%d entries were built for 60,000 bytes", cache.Steps)
	}
}

func TestClasses(t *testing.T) {
	// Besides those of the expression, there is a class for undecoded bytes and one for the edge.
	for source, want := range map[string]int{`[0-9]+\.`: 3, `(?i)k`: 2, `[a-m][h-z]`: 4, `\bx`: 3, `(?s).`: 1, `я|\pL`: 2} {
		if got := len(regex.NewProgram(parse(t, source), regex.Mode{}).Classes.Samples) - 2; got != want {
			t.Errorf("%s has %d classes, want %d", source, got, want)
		}
	}
}

func TestRequirements(t *testing.T) {
	for source, want := range map[string]string{
		`AKIA[0-9A-Z]{16}`:       "AKIA, lead 4",
		`[a-z]{0,5}(?:foo|quux)`: "foo quux, lead 9",
		`\w+@\w+`:                "@, lead unbounded",
		`(?i)\d{2}token\s`:       "token/i to\u212Aen/i, lead 9",
		`\w+left|right\w+`:       "left right, lead unbounded",
		`\b[0-9a-f]{32}\b`:       "run of 32, lead 32",
		`x*`:                     "",
	} {
		r := regex.UTF8.Require(parse(t, source))
		var words []string
		for _, l := range r.Literals {
			words = append(words, l.Text+map[bool]string{true: "/i"}[l.Folds])
		}
		if r.Run > 0 {
			words = append(words, fmt.Sprint("run of ", r.Run))
		}
		got := strings.Join(words, " ")
		if got != "" {
			got += strings.Replace(fmt.Sprint(", lead ", r.Lead), fmt.Sprint(regex.Unbounded), "unbounded", 1)
		}
		if got != want {
			t.Errorf("%s requires %q, want %q", source, got, want)
		}
	}
}

func TestTabulateMergesEquivalentStates(t *testing.T) {
	rows := func(source string) int {
		return len(regex.Tabulate(regex.NewProgram(parse(t, source), regex.Mode{}), 100).Next)
	}
	if long, short := rows(`(axy)|(bxy)`), rows(`[ab]xy`); long != short || short != 6 {
		t.Errorf("the tables have %d and %d rows, want 6", long, short)
	}
	if regex.Tabulate(regex.NewProgram(parse(t, `a[ab]{12}c`), regex.Mode{}), 100) != nil {
		t.Error("a DFA of thousands of states was tabulated")
	}
}

func TestFullCacheReusesItsMemory(t *testing.T) {
	regex.SetCacheSize(t, 100_000)
	rng := rand.New(rand.NewPCG(1, 1))
	b := make([]byte, 50_000)
	for i := range b {
		b[i] = "ab"[rng.IntN(2)]
	}
	set := regexset.MustCompile([]string{`a[ab]{20}b\b`}, regexset.Options{})
	if n := testing.AllocsPerRun(2, func() { set.Count(b) }); n > 2 {
		t.Errorf("a search that fills the cache many times allocates %v times", n)
	}
}

// manyCharacters returns a text of different Chinese characters.
func manyCharacters(count int) string {
	var text []rune
	for r := range rune(count) {
		text = append(text, 0x4E00+r)
	}
	return string(text)
}

func TestManyClassesFitIntoTheCache(t *testing.T) {
	text := manyCharacters(3000)
	var cache regex.Cache
	d := cache.NewDFA(regex.NewProgram(parse(t, text), regex.Mode{}))
	for range 3 {
		if end := findEnd(d, []byte(text)); end != len(text) {
			t.Fatalf("the match ends at %d", end)
		}
	}
	if cache.Steps > 3001 {
		t.Errorf("%d entries were built", cache.Steps)
	}
	text = manyCharacters(400)
	regexcases.Case{Exprs: []string{"a?" + text + `+\b`}, Inputs: []string{"a" + text + "b" + text, text[3:]}}.Check(t)
}

func TestTabulateGivesUpOnAHugeTable(t *testing.T) {
	if regex.Tabulate(regex.NewProgram(parse(t, "^"+manyCharacters(1500)), regex.Mode{}), 3000) != nil {
		t.Error("a table of two million entries was built and minimised")
	}
}
