// Package set holds the search for a set of regular expressions and every method of such a set, once. Package regexset
// runs this code as it is, and the generator copies it into each matcher.
//
// Each expression has DFAs of its own, because one DFA for a large set would have far too many states. The input is
// searched a window at a time. One literal search lists the hits of all expressions in the window, and the DFA of each
// expression then runs around its own hits.
//
// The files that internal.Source lists end up in users' packages. They keep to Go 1.21 and to the rules of packages
// link and specialize. This file is for run time only.
package set

import (
	"bytes"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/regex"
	literal "github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// A Pattern is the number of an expression.
type Pattern = int

// A Machine searches for a set of expressions. It is safe for concurrent use.
type Machine struct {
	Expressions []Expression

	Shortest int // This is the least length of a match.

	// Literals are the literals of all the expressions. Owners has the expression of each.
	Literals       []automaton.Pattern
	Owners         []int32
	LongestLiteral int

	// WithoutLiterals lists the expressions that have to be tried in every window.
	WithoutLiterals []int32

	CacheSize  int // This is the limit of the cache of each search.
	MostTrials int // The DFAs that are written out need room for this many trials.

	// If every expression is anchored, no literal of a match ends after this offset.
	Reach int

	// To the generator, these are conditions.
	InLibrary     bool // The code has not been copied into a matcher.
	Alternates    bool // Some method searches for the alternation of the expressions.
	Redacts       bool // Some method redacts.
	MasksGroups   bool // Redacting masks only a group of some expressions.
	Anchored      bool // Every match starts where the input does.
	Lazy          bool // The DFAs are built during the search, and not written out.
	Several       bool // There is not just one expression.
	HasLiterals   bool // Some expression has literals.
	HasRuns       bool // Some expression has a run.
	HasUnfiltered bool // Some expression has neither.
	HasEmpty      bool // Some expression may have an empty match.
	HasLong       bool // The set has several expressions, and the DFA of one may read far.
	HasFixed      bool // The matches of some expression all have one length.
	HasVariable   bool // The matches of some expression do not.

	// These are filled in as searches need them.
	Programs [][Purposes]atomic.Pointer[regex.Program] // Each expression has one for each purpose.
	Kept     [maxKept]atomic.Pointer[search]
	IsShared atomic.Bool
	Pool     sync.Pool

	literals *literal.Machine
	cost     int64 // This estimates the time that the DFAs take for each byte, if each runs by itself.

	strategy      strategy
	words         words
	union         []*syntax.Regexp
	unionPrograms [Purposes]atomic.Pointer[regex.Program]
}

// maxLiterals is the most literals of a set. The expressions that would pass the limit get none.
const maxLiterals = 100_000

// Plan returns a machine that describes some expressions, but cannot search yet, and the tree of each expression.
func Plan(sources []string) (*Machine, []*syntax.Regexp, error) {
	trees, err := regex.ParseAll(sources)
	if err != nil {
		return nil, nil, err
	}
	m := &Machine{Shortest: regex.Unbounded, Alternates: true, Redacts: true, Lazy: true}
	m.Several = len(trees) != 1
	m.Anchored = regex.IsAnchored(regex.Alternation(trees))
	var literals []regex.Literal
	for n, required := range requirements(trees) {
		tree := trees[n]
		if m.Anchored && !tellsApart(required, len(trees)) {
			required = regex.Requirement{}
		}
		m.Reach = max(m.Reach, required.Lead)
		if len(literals)+len(required.Literals) > maxLiterals {
			required = regex.UTF8.RequireRun(tree)
		}
		for _, l := range required.Literals {
			literals = append(literals, l)
			m.Owners = append(m.Owners, int32(n))
			m.LongestLiteral = max(m.LongestLiteral, len(l.Text))
		}
		m.add(sources[n], regex.UTF8.Extent(tree), required)
	}
	m.Literals = Patterns(literals)
	return m, trees, nil
}

// requirements returns what the search is to look for of each expression.
//
// A literal that many expressions have is the context of what each looks for, such as "Mozilla" in the name of a
// browser. The input will be full of it, so an expression takes another literal if it has one that looks about as rare.
func requirements(trees []*syntax.Regexp) (all []regex.Requirement) {
	const many, rounds, slack = 4, 3, 12
	for _, tree := range trees {
		all = append(all, regex.UTF8.Require(tree))
	}
	common := map[string]bool{}
	isCommon := func(l regex.Literal) bool { return common[l.Text] }
	for range rounds {
		owners, known := map[string]int{}, len(common)
		for _, required := range all {
			for _, l := range required.Literals {
				if owners[l.Text]++; owners[l.Text] >= many {
					common[l.Text] = true
				}
			}
		}
		for n := 0; n < len(all) && len(common) > known; n++ {
			if !slices.ContainsFunc(all[n].Literals, isCommon) {
				continue
			}
			other := regex.UTF8.RequireOtherLiterals(trees[n], isCommon)
			if other.Literals != nil && other.Cost < all[n].Cost+slack && !other.LeadBytes.Has('\n') {
				all[n] = other
			}
		}
	}
	return all
}

// MaskGroup has redacting mask only the groups with a name. It is an error if no expression has one.
func (m *Machine) MaskGroup(name string) error {
	for n := range m.Expressions {
		x := &m.Expressions[n]
		if !strings.Contains(x.Source, "<"+name+">") {
			continue
		}
		tree, err := syntax.Parse(x.Source, syntax.Perl)
		if err != nil {
			return err
		}
		for group, known := range tree.CapNames() {
			if known == name {
				x.Masked = append(x.Masked, group)
				m.MasksGroups = true
			}
		}
	}
	if !m.MasksGroups {
		return fmt.Errorf("no expression has a group with the name %q, written as (?P<name>...)", name)
	}
	return nil
}

// Patterns returns what the literal search looks for. If any literal folds, all do: such a search has nothing to
// verify, and the DFAs see to the few extra hits.
func Patterns(literals []regex.Literal) (patterns []automaton.Pattern) {
	anyFolds := slices.ContainsFunc(literals, func(l regex.Literal) bool { return l.Folds })
	for _, l := range literals {
		patterns = append(patterns, automaton.Pattern{Bytes: []byte(l.Text), FoldCase: anyFolds})
	}
	return patterns
}

// tellsApart reports whether a requirement is of use in a set of anchored expressions. Their DFAs mostly die within a
// few bytes, so a search for literals pays only if it spares many DFAs, and only if it stays near the start.
func tellsApart(required regex.Requirement, expressions int) bool {
	const fewExpressions, nearStart = 8, 256
	return expressions > fewExpressions && required.Literals != nil && required.Lead <= nearStart
}

// add enters the next expression.
func (m *Machine) add(source string, extent regex.Extent, required regex.Requirement) {
	x := Expression{
		Source:      source,
		Prefilter:   required.Prefilter,
		UsesLiteral: required.Literals != nil,
		IsASCII:     extent.Bytes.IsASCII() && extent.Min > 0,
		IsLong:      m.Several && extent.Max > maxReread,
	}
	if extent.Min == extent.Max {
		x.Length = extent.Min
	}
	if !x.UsesLiteral {
		m.WithoutLiterals = append(m.WithoutLiterals, int32(len(m.Expressions)))
	}
	m.Expressions = append(m.Expressions, x)
	m.cost += required.CostOfDFA()
	m.Shortest = min(m.Shortest, extent.Min)
	m.HasLiterals = m.HasLiterals || x.UsesLiteral
	m.HasRuns = m.HasRuns || required.Run > 0
	m.HasUnfiltered = m.HasUnfiltered || !x.UsesLiteral && required.Run == 0
	m.HasEmpty = m.HasEmpty || extent.Min == 0
	m.HasLong = m.HasLong || x.IsLong
	m.HasFixed = m.HasFixed || x.Length > 0
	m.HasVariable = m.HasVariable || x.Length == 0
}

// New returns a machine for some expressions. An error about one of them is a [*regex.Error].
func New(sources []string) (*Machine, error) {
	m, trees, err := Plan(sources)
	if err != nil {
		return nil, err
	}
	m.InLibrary = true
	m.chooseStrategy(trees)
	m.Programs = make([][Purposes]atomic.Pointer[regex.Program], len(sources))
	if m.HasLiterals {
		p, err := plan.New(m.Literals, plan.Options{SIMD: true})
		if err != nil {
			return nil, err
		}
		m.literals = literal.New(p)
		m.Literals = nil
	}
	return m, nil
}

// containsLiteral reports whether b has one of the literals.
func (m *Machine) containsLiteral(b []byte) bool { return m.literals.Contains(b) }

// indexLiteral returns the start of the first of the literals in b, or -1.
func (m *Machine) indexLiteral(b []byte) int {
	if m.literals.OneByte {
		return bytes.IndexByte(b, m.literals.Only.Key[0]) // Hits may be a few bytes apart, and this starts fastest.
	}
	return m.literals.Index(b)
}

// findLiterals calls found with the end and the number of each literal in b, ordered by end, until found returns false.
func (m *Machine) findLiterals(b []byte, found func(end, literal int) bool) {
	m.literals.FindEnds(b, found)
}
