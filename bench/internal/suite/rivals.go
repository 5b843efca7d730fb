package suite

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	bobusumisu "github.com/BobuSumisu/aho-corasick"
	petar "github.com/petar-dambovaliev/aho-corasick"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/hyperscan"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A job is a case with its right answers.
type job struct {
	cases.Case
	matchers map[string]Matcher
	disjoint int // matches that do not overlap, leftmost-longest
	every    int // all occurrences
}

// newJob finds the right answers with a pass of bytes.Index for each pattern.
func newJob(c cases.Case, matchers map[string]Matcher) job {
	j := job{Case: c, matchers: matchers}
	lower := func(b []byte) []byte {
		b = bytes.Clone(b)
		for i, ch := range b {
			if c.Fold && 'A' <= ch && ch <= 'Z' {
				b[i] |= 0x20
			}
		}
		return b
	}
	text, longest := lower(c.Text), make([]int, len(c.Text))
	for _, p := range c.Patterns {
		for at, pattern := 0, lower([]byte(p)); ; at++ {
			n := bytes.Index(text[at:], pattern)
			if n < 0 {
				break
			}
			at += n
			j.every, longest[at] = j.every+1, max(longest[at], len(p))
		}
	}
	for at := 0; at < len(text); at += max(longest[at], 1) {
		j.disjoint += min(longest[at], 1)
	}
	return j
}

// rival returns the named way of doing the job.
func (j job) rival(name string) (r measure.Rival, err error) {
	var count func([]byte) int
	r = measure.Rival{Name: name, Want: j.disjoint}
	pattern := []byte(j.Patterns[0])
	tier, variant, _ := strings.Cut(name, ", ")

	switch {
	case name == "bytes.Count":
		count = func(b []byte) int { return bytes.Count(b, pattern) }
	case name == "table DFA":
		count, err = tableDFA(j.Case)
	case name == "regexp":
		count = regexpCounter(j.Case)
	case name == "Hyperscan":
		count, err = hyperscan.Counter(j.Patterns)
		r.Want = j.every
	case name == "BobuSumisu":
		trie := bobusumisu.NewTrieBuilder().AddStrings(j.Patterns).Build()
		count = func(b []byte) (n int) {
			trie.Walk(b, func(_, _, _ int64) bool { n++; return true })
			return n
		}
		r.Want = j.every
	case name == "petar":
		builder := petar.NewAhoCorasickBuilder(petar.Opts{MatchKind: petar.StandardMatch, DFA: true})
		ac := builder.Build(j.Patterns)
		count = func(b []byte) (n int) {
			for it := ac.IterOverlappingByte(b); it.Next() != nil; {
				n++
			}
			return n
		}
		r.Want = j.every
	case variant == "stream":
		count, r.Want = j.matchers[j.Key()+tier].Stream, j.every
	case variant == "exact case" || variant == "no sample":
		plain := j.Case
		plain.Fold, plain.Sample = false, nil
		return newJob(plain, j.matchers).renamed(tier, name)
	default:
		count = j.matchers[j.Key()+name].Count
	}
	if count != nil {
		r.Run = func() int { return count(j.Text) }
	}
	return r, err
}

func (j job) renamed(name, as string) (measure.Rival, error) {
	r, err := j.rival(name)
	r.Name = as
	return r, err
}

// tableDFA is the textbook loop, with 256 entries for each state.
func tableDFA(c cases.Case) (func([]byte) int, error) {
	a, err := c.Automaton()
	if err != nil {
		return nil, err
	}
	d, err := a.DFA()
	if err != nil {
		return nil, err
	}
	table := make([]uint16, a.States()*256)
	for i := range table {
		table[i] = uint16(d.Step(i/256, byte(i)))
	}
	final := a.States() - 1
	return func(b []byte) (n int) {
		s := 0
		for _, c := range b {
			if s = int(table[s*256+int(c)]); s == final {
				n, s = n+1, 0
			}
		}
		return n
	}, nil
}

// regexpCounter returns nil for patterns that are not UTF-8, which package regexp
// cannot express.
func regexpCounter(c cases.Case) func([]byte) int {
	var quoted []string
	for _, p := range c.Patterns {
		if !utf8.ValidString(p) {
			return nil
		}
		quoted = append(quoted, regexp.QuoteMeta(p))
	}
	expr := strings.Join(quoted, "|")
	if c.Fold {
		expr = "(?i)" + expr
	}
	re := regexp.MustCompile(expr)
	return func(b []byte) int { return len(re.FindAllIndex(b, -1)) }
}

// shortRivals returns rivals that each find the first match in many slices of the
// text, and add up where. With match, every slice has one; without, none has.
func (j job) shortRivals(size int, match bool) (total int, rivals []measure.Rival) {
	pattern := []byte(j.Patterns[0])
	rng := rand.New(rand.NewPCG(uint64(size), 0))
	var pieces [][]byte
	for len(pieces) < 1024 {
		piece := slices.Clone(j.Text[rng.IntN(len(j.Text)-size):][:size])
		if match {
			copy(piece[rng.IntN(size-len(pattern)+1):], pattern)
		}
		for at := bytes.Index(piece, pattern); !match && at >= 0; at = bytes.Index(piece, pattern) {
			piece[at+len(pattern)-1] ^= 1
		}
		pieces = append(pieces, piece)
	}
	standard := func() (sum int) {
		for _, piece := range pieces {
			sum += bytes.Index(piece, pattern)
		}
		return sum
	}
	rivals = []measure.Rival{{Name: "bytes.Index", Run: standard, Want: standard()}}
	for _, tier := range Tiers {
		index := j.matchers[j.Key()+tier].IndexEach
		rivals = append(rivals, measure.Rival{Name: tier, Run: func() int { return index(pieces) }, Want: rivals[0].Want})
	}
	return size * len(pieces), rivals
}
