package diagram

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/lexer"
	"github.com/kmpgen/kmpgen/internal/regex/textbook"
)

// RenderRegexps draws an automaton of some regular expressions, as DOT, Mermaid, SVG, PNG or PDF.
//
// The view DFA is the minimal DFA that accepts when a match of any expression ends at the character just read, and the
// view NFA is where that DFA comes from. The only assertions that those views take are ^ at the start and $ at the
// end. The view Code takes any assertion, but no Text.
func RenderRegexps(ctx context.Context, exprs []string, opts Options) ([]byte, error) {
	if len(exprs) == 0 {
		return nil, errors.New("there are no expressions")
	}
	if err := opts.checkForExpressions(); err != nil {
		return nil, err
	}
	if opts.View == Code {
		p, err := searchPicture(exprs)
		if err != nil {
			return nil, err
		}
		return p.renderUnplaced(ctx, opts)
	}
	n, err := textbook.NewNFA(exprs)
	if err != nil {
		return nil, err
	}
	return renderTextbook(ctx, n, naming("Double ring: the text so far ends with a match of ", exprs), opts)
}

// A Token is a line of a lexer. Origin says where the line was given, for errors.
type Token struct{ Source, Name, Origin string }

// RenderLexer is like RenderRegexps for the automaton that reads one token. Each accepting state has its token's name.
func RenderLexer(ctx context.Context, tokens []Token, opts Options) ([]byte, error) {
	if err := opts.checkForExpressions(); err != nil {
		return nil, err
	}
	var lines []lexer.Line
	var names []string
	for _, token := range tokens {
		lines = append(lines, lexer.Line(token))
		names = append(names, token.Name)
	}
	plan, err := lexer.New(lines)
	if err != nil {
		return nil, err
	}
	if opts.View == Code {
		return lexerPicture(plan, names).renderUnplaced(ctx, opts)
	}
	n, err := textbook.NewLexerNFA(plan.Trees, names)
	if err != nil {
		return nil, regex.Locate(err, func(n int) string { return tokens[n].Origin })
	}
	return renderTextbook(ctx, n, []string{"Double ring: the text so far is that token. The longest token wins."}, opts)
}

// checkForExpressions says why the options do not suit the picture of an expression, if they do not.
func (opts Options) checkForExpressions() error {
	view := cmp.Or(opts.View, DFA)
	switch {
	case !slices.Contains([]Format{"", DOT, Mermaid, SVG, PNG, PDF}, opts.Format):
		return fmt.Errorf("the format of an expression's picture is dot, mermaid, svg, png or pdf, not %q", opts.Format)
	case view != DFA && view != NFA && view != Code:
		return fmt.Errorf("an expression has no view %q: its views are dfa, nfa and code", view)
	case opts.Knuth:
		return errors.New("-shifts goes only with fixed patterns")
	case len(opts.Alphabet) > 0 && view != DFA:
		return fmt.Errorf("-alphabet goes with -view dfa, and not with -view %s", view)
	case len(opts.Text) > 0 && view == Code:
		return errors.New("-text goes with -view dfa or nfa, and not with -view code")
	}
	return cmp.Or(opts.Frame.check(utf8.RuneCount(opts.Text), "character"), opts.Direction.check())
}

// naming returns the lines of a legend that name the first few expressions, after some lead.
func naming(lead string, exprs []string) (legend []string) {
	const maxShownBytes = 60
	for _, source := range exprs[:min(len(exprs), maxNames)] {
		legend = append(legend, lead+regex.Show(source, maxShownBytes))
		lead = "or of "
	}
	if len(exprs) > maxNames {
		legend = append(legend, fmt.Sprintf("or of %d more", len(exprs)-maxNames))
	}
	return legend
}

// renderUnplaced writes a picture that Graphviz or Mermaid is to lay out.
func (p *picture) renderUnplaced(ctx context.Context, opts Options) ([]byte, error) {
	p.direction = opts.Direction
	if opts.Bare {
		p.legend = nil
	}
	switch {
	case cmp.Or(opts.Format, DOT) == DOT:
		return p.unplacedDOT(), nil
	case opts.Format == Mermaid:
		return p.checkedMermaid(opts.Warn), nil
	case len(p.states) > maxStates || len(p.edges) > maxEdges:
		return nil, fmt.Errorf("%d states and %d edges are too many to lay out (the limits are %d and %d); "+
			"-format dot has no limit", len(p.states), len(p.edges), maxStates, maxEdges)
	}
	return graphviz(ctx, opts.Format, p.unplacedDOT())
}
