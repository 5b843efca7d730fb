package diagram

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
	"github.com/kmpgen/kmpgen/internal/regex/lexer"
)

// searchPicture draws the generated function that finds a match of some expressions, and the groups of a single one.
func searchPicture(exprs []string) (*picture, error) {
	trees, err := regex.ParseAll(exprs)
	if err != nil {
		return nil, err
	}
	opts := flow.Options{Result: flow.Span, MaxSize: flow.MaxSize}
	if len(trees) == 1 && trees[0].MaxCap() > 0 {
		opts.Result = flow.Groups
	}
	g := flow.New(trees, opts)
	if g == nil {
		return nil, errors.New("the automaton is too large to be generated as statements, so it has no -view code")
	}
	names := []string{"match"}
	if len(exprs) > 1 {
		names = nil
		for n := range exprs {
			names = append(names, fmt.Sprint("match ", n))
		}
	}
	p := codePicture(g, names)
	p.legend = naming("The code that finds a match of ", exprs)
	p.legend = append(p.legend, "Any other character ends the attempt, with the match last saved if there is one.")
	return p, nil
}

// lexerPicture draws the generated function that reads a token. Each line of the lexer has a name.
func lexerPicture(plan *lexer.Plan, names []string) *picture {
	plan.Graph.Finish()
	p := codePicture(plan.Graph, names)
	p.legend = []string{"The code that reads a token. Any other character ends it, with the token last saved."}
	if plan.Keywords != nil {
		p.legend = append(p.legend, "Keywords are looked up afterwards.")
	}
	return p
}

// codePicture draws a state for each block of a function, and one for each name of a match that the function returns.
func codePicture(g *flow.Graph, names []string) *picture {
	p := new(picture)
	for _, b := range g.Blocks {
		p.states = append(p.states, state{name: fmt.Sprint(b.Number)})
	}
	returning := func(name string) int {
		if s := slices.IndexFunc(p.states, func(st state) bool { return st.match && st.name == name }); s >= 0 {
			return s
		}
		p.states = append(p.states, state{name: name, match: true})
		return len(p.states) - 1
	}
	for s, b := range g.Blocks {
		if b.Loop != nil {
			e := p.add(ends{s, s, fallsBack}, b.Loop.String())
			if b.MaxLoop > 0 {
				e.actions = []string{fmt.Sprint("at most ", b.MaxLoop)}
			}
		}
		for _, c := range b.Cases {
			e := &edge{ends: ends{s, slices.Index(g.Blocks, c.Next), extends}, symbols: []string{caseLabel(b, c)}}
			switch {
			case c.Exit == flow.Return:
				e.to = returning(names[c.Match.Pattern])
				e.actions = g.GroupsOf(c.Match)
			case c.Next == nil:
				continue
			case c.Match != nil:
				e.actions = []string{"saves " + names[c.Match.Pattern]}
			}
			if e.to <= s {
				e.kind = fallsBack
			}
			for _, a := range c.Assignments {
				if a.From != flow.Unset {
					e.actions = append(e.actions, g.Describe(a))
				}
			}
			p.edges = append(p.edges, e)
		}
	}
	return p
}

// caseLabel says which input takes a case of a block.
func caseLabel(b *flow.Block, c flow.Case) string {
	endsAttempt := func(other flow.Case) bool { return other.Next == nil && !slices.Equal(other.Chars, c.Chars) }
	switch label := b.Label(c); {
	case b.LooksBehind:
		return "after " + strings.Replace(label, "edge", "the start", 1)
	case b.Run != nil:
		return label
	case len(b.Cases) == 1 && b.Loop == nil && c.Next == nil:
		return " "
	case c.Next == nil && !slices.ContainsFunc(b.Cases, endsAttempt):
		return "else"
	default:
		return strings.Replace(label, "edge", "the end", 1)
	}
}
