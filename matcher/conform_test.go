package matcher

import (
	"io"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/testkit/conform"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

var (
	room    = make([]byte, 0, 4<<20)
	numbers = make([]int, 0, 1<<16)
)

func options(c oracle.Case) Options {
	return Options{FoldCase: c.Fold, FoldUnicode: c.Unicode, WholeWords: c.Words, First: c.First}
}

func check(t *testing.T, c oracle.Case) {
	checkMatcher(t, c, must(build(&patterns.Set{Patterns: c.Patterns}, options(c))))
}

// checkRules holds the matcher of some rules, which does not spell out their forms, to those forms.
func checkRules(t *testing.T, c oracle.Case, rules string) {
	var set patterns.Set
	if err := set.AddRules("rules", strings.NewReader(rules)); err != nil {
		t.Fatal(err)
	}
	c.Patterns = set.Patterns
	checkMatcher(t, c, must(Read(strings.NewReader(rules), YARA, options(c))))
}

// checkMatcher holds the matcher for a case to the table of checks that generated matchers go through.
// If it were inlined, the iterators in its closures would not be, and would allocate.
//
//go:noinline
func checkMatcher(t *testing.T, c oracle.Case, m *Matcher) {
	t.Run(c.Name, func(t *testing.T) {
		conform.Check(t, conform.Subject[int, *Writer]{Matcher: generatedLike{m}, Name: m.Name, Len: m.Len, Search: func(b []byte, s string) {
			m.Find(b)
			m.CountString(s)
			for range m.All(b) {
			}
			for range m.OverlappingString(s) {
			}
			m.Which(numbers, b)
			m.Replace(room, b, func(int) string { return "*" })
			m.ReplaceFunc(room, b, func(dst, _ []byte, _ int) []byte { return dst })
			m.Redact(room, b, "*")
			m.LastIndexString(s)
			m.CutString(s)
			m.PrefixString(s)
			if !m.Contains(b) {
				m.RedactString(s, "*")
				m.ReplaceString(s, func(int) string { return "*" })
			}
		}}, c.Answers())
	})
}

func TestKnownCases(t *testing.T) {
	for _, k := range oracle.KnownCases() {
		check(t, k.Case)
	}
	check(t, oracle.Case{Name: "no patterns", Texts: [][]byte{nil, []byte("語 and more")}})
}

func TestSeededCases(t *testing.T) {
	for seed := range uint64(testenv.Seeds(72)) {
		for _, c := range []oracle.Case{oracle.Random(seed), oracle.Conditional(seed), oracle.Scripts(seed), oracle.Signatures(seed, []int{1, 4, 16}[seed%3])} {
			c.First = c.First || seed%5 == 4
			check(t, c)
		}
	}
	for seed := range uint64(testenv.Seeds(24)) {
		check(t, oracle.Long(seed))
		check(t, oracle.Mixed(seed*7))
	}
	check(t, oracle.Signatures(2, 500)) // which has more patterns than Which has bits for
	for _, c := range testenv.Some(oracle.Dense()[:2]) {
		check(t, c)
	}
}

// generatedLike has the one method whose result has another type in generated code.
type generatedLike struct{ *Matcher }

func (m generatedLike) NewRedactorFunc(w io.Writer, with func(dst, span []byte, patterns []int) []byte) io.WriteCloser {
	return m.Matcher.NewRedactorFunc(w, with)
}
