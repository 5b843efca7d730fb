package suite

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/hyperscan"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

// A job is a case with its right answers.
type job struct {
	cases.Case
	automaton *automaton.Automaton
	matchers  map[string]Matcher
	size      int // the bytes that a rival is credited with
	disjoint  int // matches that do not overlap, leftmost-longest
	every     int // all occurrences
}

// newJob finds the right answers with the plain search of package automaton.
func newJob(c cases.Case, matchers map[string]Matcher) (*job, error) {
	j := &job{Case: c, matchers: matchers, size: len(c.Text)}
	if c.FoldUnicode {
		// The letters of these cases keep their lengths in lower case.
		c.Text, c.Patterns = bytes.ToLower(c.Text), automaton.Literals(lowered(c.Literals())...)
	}
	var err error
	if j.automaton, err = c.Automaton(); err != nil {
		return nil, err
	}
	var every [][2]int
	for at, p := range j.automaton.Overlapping(c.Text) {
		every = append(every, [2]int{at, p})
	}
	length := func(m [2]int) int { return len(c.Patterns[m[1]].Bytes) }
	slices.SortFunc(every, func(x, y [2]int) int {
		if c.First {
			return slices.Compare(x[:], y[:])
		}
		return cmp.Or(x[0]-y[0], length(y)-length(x))
	})
	from := 0
	for _, m := range every {
		if m[0] >= from {
			j.disjoint, from = j.disjoint+1, m[0]+length(m)
		}
	}
	j.every = len(every)
	return j, nil
}

// matcher returns the code of a rival that is generated, and the variant that is named.
func (j *job) matcher(name string) (m Matcher, variant string) {
	tier, variant, _ := strings.Cut(name, ", ")
	if tier == RunTime {
		return j.runTime(), variant
	}
	return j.matchers[j.Key()+tier], variant
}

// counting returns the named way to count the matches in the whole text.
func (j *job) counting(name string) (r measure.Rival, err error) {
	var count func([]byte) int
	r.Want = j.disjoint
	m, variant := j.matcher(name)

	switch {
	case name == "bytes.Count":
		count = func(b []byte) int { return bytes.Count(b, j.Patterns[0].Bytes) }
	case name == "table DFA":
		if d := newTableDFA(j); d != nil && len(j.Patterns) == 1 {
			count = d.countDisjoint
		} else if d != nil {
			count, r.Want = d.countEvery, j.every
		}
	case name == "regexp":
		count = regexpCounter(j.Case)
	case name == "Hyperscan":
		count, _, err = j.hyperscan()
		r.Want = j.every
	case goLibraries[name] != nil:
		r.Run, r.Want = j.library(name).countEvery(j), j.every
	case variant == "lowered":
		plain := j.Plain()
		if exact := j.matchers[plain.Key()+strings.TrimSuffix(name, ", lowered")].Count; slices.Equal(plain.Literals(),
			lowered(plain.Literals())) {
			count = func(b []byte) int { return exact(bytes.ToLower(b)) }
		}
	case variant == "stream":
		count, r.Want = m.Stream, j.every
	case variant == "plain":
		plain, err := newJob(j.Plain(), j.matchers)
		if err != nil {
			return r, err
		}
		return plain.counting(strings.TrimSuffix(name, ", plain"))
	default:
		count = m.Count
	}
	if count != nil {
		r.Run = func() int { return count(j.Text) }
	}
	return r, err
}

// byLine returns the named way to count the lines that have a match.
func (j *job) byLine(name string) (r measure.Rival, err error) {
	lines := slices.Collect(bytes.Lines(j.Text))
	sizes := make([]int32, len(lines))
	for i, line := range lines {
		lines[i] = bytes.TrimSuffix(line, []byte("\n"))
		sizes[i] = int32(len(lines[i]))
		if at, _ := j.automaton.Find(lines[i]); at >= 0 {
			r.Want++
		}
	}
	switch m, _ := j.matcher(name); name {
	case "bytes.Contains":
		pattern := j.Patterns[0].Bytes
		r.Run = func() (n int) {
			for _, line := range lines {
				if bytes.Contains(line, pattern) {
					n++
				}
			}
			return n
		}
	case "table DFA":
		if d := newTableDFA(j); d != nil {
			r.Run = func() int { return d.containsEach(lines) }
		}
	case "Hyperscan":
		joined := append(bytes.Join(lines, nil), 0)
		var count func([]byte, []int32) int
		if _, count, err = j.hyperscan(); count != nil {
			r.Run = func() int { return count(joined, sizes) }
		}
	case "BobuSumisu", "petar", "coregx":
		r.Run = j.library(name).containsEach(j, lines)
	default:
		if m.ContainsEach != nil {
			r.Run = func() int { return m.ContainsEach(lines) }
		}
	}
	return r, err
}

// bySize returns a rival that searches a kB, or a GiB that begins with it.
func (j *job) bySize(name string) (measure.Rival, error) {
	j.size = 1000
	m, variant := j.matcher(name)
	text := j.Text[:j.size]
	if variant != "" {
		text = make([]byte, 1<<30)
		copy(text, j.Text[:j.size])
	}
	texts := slices.Repeat([][]byte{text}, 1000)
	j.size *= len(texts)
	at, _ := j.automaton.Find(j.Text[:1000])
	return measure.Rival{Run: func() int { return m.IndexEach(texts) }, Want: at * len(texts)}, nil
}

// hyperscan compiles literals as such, and wildcards as regular expressions. It gives no
// functions for patterns with conditions.
func (j *job) hyperscan() (count func([]byte) int, lines func([]byte, []int32) int, err error) {
	if literals := j.Literals(); literals != nil {
		return hyperscan.Compile(literals, true, j.FoldCase)
	}
	var exprs []string
	for _, p := range j.Patterns {
		if p.FoldCase || p.FullWord || p.Anchored || j.WholeWords {
			return nil, nil, nil
		}
		expr := ""
		for i, c := range p.Bytes {
			expr += "["
			for other := range 256 {
				if byte(other) == c || p.Mask != nil && (byte(other)^c)&p.Mask[i] == 0 {
					expr += fmt.Sprintf(`\x%02x`, other)
				}
			}
			expr += "]"
		}
		exprs = append(exprs, expr)
	}
	return hyperscan.Compile(exprs, false, j.FoldCase)
}

// regexpCounter returns nil for patterns that are not UTF-8, which package regexp
// cannot express.
func regexpCounter(c cases.Case) func([]byte) int {
	var quoted []string
	for _, p := range c.Literals() {
		if !utf8.ValidString(p) {
			return nil
		}
		quoted = append(quoted, regexp.QuoteMeta(p))
	}
	expr := strings.Join(quoted, "|")
	if c.FoldCase {
		expr = "(?i)" + expr
	}
	re := regexp.MustCompile(expr)
	return func(b []byte) int { return len(re.FindAllIndex(b, -1)) }
}

// shortRivals returns rivals that each find the first match in many slices of the
// text, and add up where. With match, every slice has one; without, none has.
func (j *job) shortRivals(size int, match bool) (total int, rivals []measure.Rival) {
	pattern := j.Patterns[0].Bytes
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
		rivals = append(rivals, measure.Rival{Name: tier, Run: func() int { return index(pieces) },
			Want: rivals[0].Want})
	}
	return size * len(pieces), rivals
}
