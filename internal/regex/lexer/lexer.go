// Package lexer plans the search for the next token: the longest match of some lines, and of those the earliest line.
package lexer

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A Line gives one expression for the tokens with some name.
type Line struct{ Source, Name, Origin string }

// Skipped is the name of the tokens that a lexer leaves out.
const Skipped = "_"

// A Plan says how a lexer finds a token. The automaton gives the number of a line. If that line is a host, the token
// may be a keyword, which belongs to another line.
type Plan struct {
	Trees    []*syntax.Regexp
	Graph    *flow.Graph
	Keywords []Keyword
	IsHost   []bool
}

// New returns the plan for some lines. Its graph has a block for each state.
func New(lines []Line) (*Plan, error) {
	if len(lines) == 0 {
		return nil, errors.New("there are no tokens")
	}
	var sources []string
	for _, line := range lines {
		sources = append(sources, line.Source)
	}
	trees, err := regex.ParseAll(sources)
	if err != nil {
		return nil, regex.Locate(err, func(n int) string { return lines[n].Origin })
	}
	var errs []error
	for n, tree := range trees {
		if regex.UTF8.Extent(tree).Min == 0 {
			errs = append(errs, fmt.Errorf("%s: %s can match the empty text, and a token must have a character",
				lines[n].Origin, lines[n].Name))
		}
	}
	if errs != nil {
		return nil, errors.Join(errs...)
	}
	p := &Plan{Trees: trees}
	if p.splitKeywords(lines); p.Graph == nil {
		return nil, TooLarge(lines, trees)
	}
	return p, p.checkEachLineWins(lines)
}

// TooLarge returns the error for an automaton with too many states. It names the lines that have the most by
// themselves.
func TooLarge(lines []Line, trees []*syntax.Regexp) error {
	const maxNamed = 3
	states, order := make([]int, len(trees)), make([]int, len(trees))
	for n, huge := 0, 0; n < len(trees) && huge < maxNamed; n++ {
		order[n], states[n] = n, flow.MaxStates+1
		program := regex.NewProgram(trees[n], regex.Mode{Anchored: true, Longest: true})
		if t := regex.Tabulate(program, flow.MaxStates); t != nil {
			states[n] = len(t.Next) - 2 // Two rows stand for no state.
		} else {
			huge++
		}
	}
	slices.SortStableFunc(order, func(m, n int) int { return cmp.Compare(states[n], states[m]) })
	errs := []error{errors.New("the lexer would have more states than the limit of 3,000, and these lines have " +
		"the most")}
	for _, n := range order[:min(len(order), maxNamed)] {
		count := fmt.Sprint(states[n])
		if states[n] > flow.MaxStates {
			count = "over 3,000"
		}
		if 10*states[n] >= states[order[0]] {
			errs = append(errs, fmt.Errorf("%s: %s has %s states by itself", lines[n].Origin, lines[n].Name, count))
		}
	}
	return errors.Join(errs...)
}

// checkEachLineWins returns an error for each line that no token can come from.
func (p *Plan) checkEachLineWins(lines []Line) error {
	const maxErrors = 20
	wins := make([]bool, len(lines))
	for _, b := range p.Graph.Blocks {
		for _, c := range b.Cases {
			if c.Match != nil {
				wins[c.Match.Pattern] = true
			}
		}
	}
	for _, k := range p.Keywords {
		wins[k.Line] = true
	}
	var errs []error
	for n := 0; n < len(lines) && len(errs) < maxErrors; n++ {
		if !wins[n] {
			errs = append(errs, fmt.Errorf("%s: %s can never win, since %s", lines[n].Origin, lines[n].Name,
				p.whyHidden(lines, n)))
		}
	}
	return errors.Join(errs...)
}

// whyHidden names an earlier line that takes a text of line n.
func (p *Plan) whyHidden(lines []Line, n int) string {
	text := string(regex.AppendSample(nil, p.Trees[n], 0, rand.NewPCG(1, 1)))
	for m, tree := range p.Trees[:n] {
		if re, err := regexp.Compile(`\A(?:` + tree.String() + `)\z`); err == nil && re.MatchString(text) {
			return fmt.Sprintf("%s at %s comes first and also matches %.40q: swap the lines, or remove one",
				lines[m].Name, strings.TrimSuffix(lines[m].Origin, ":1"), text)
		}
	}
	return "it has no match, or another line always has a longer one"
}
