// Package diagram draws an automaton. It is the library behind "kmpgen graph".
//
// DOT, Mermaid and TikZ are text, and need nothing installed. SVG, PNG, PDF and HTML run
// the dot command of Graphviz.
package diagram

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
)

// A Format is a kind of output.
type Format string

// The formats.
const (
	DOT     Format = "dot"
	Mermaid Format = "mermaid"
	TikZ    Format = "tikz" // a tikzpicture for LaTeX
	SVG     Format = "svg"
	PNG     Format = "png"
	PDF     Format = "pdf"
	HTML    Format = "html" // a page that steps through a search or the construction, with no use of the network
)

// A View says which edges to draw besides those that extend a match.
type View string

// The views.
const (
	DFA  View = "dfa"  // the transitions that fall back
	Fail View = "fail" // the failure links
	Both View = "both" // those transitions and the links
	Trie View = "trie" // neither
)

func (v View) hasTransitions() bool { return v == DFA || v == Both }

func (v View) hasLinks() bool { return v == Fail || v == Both }

// Options say what to draw. The zero value is the DFA, as DOT.
type Options struct {
	Format Format
	View   View
	Text   []byte // its path is highlighted; a page starts with it typed in

	// Bare leaves out the captions and the legend.
	Bare bool

	// Chars makes a step a character, and not a byte. The patterns must be literals of valid UTF-8.
	Chars bool

	// Alphabet has the bytes or characters on which every state's transition is drawn, those to
	// state 0 too. It needs a view with the transitions.
	Alphabet []byte

	// Warn, if not nil, is told when Mermaid would refuse to draw the output.
	Warn func(message string)
}

// Past these sizes nobody could read the picture, so it is not laid out.
const (
	maxStates = 200
	maxEdges  = 600
)

// Render draws a. TikZ and the formats that need Graphviz are refused for more than 200
// states or 600 edges, and ctx can stop Graphviz. The same input gives the same DOT,
// Mermaid and TikZ.
func Render(ctx context.Context, a *automaton.Automaton, opts Options) ([]byte, error) {
	format, text := cmp.Or(opts.Format, DOT), opts.Text
	if opts.View = cmp.Or(opts.View, DFA); !opts.View.hasTransitions() && !opts.View.hasLinks() && opts.View != Trie {
		return nil, fmt.Errorf("unknown view %q: it is dfa, fail, both or trie", opts.View)
	} else if len(opts.Alphabet) > 0 && !opts.View.hasTransitions() {
		return nil, fmt.Errorf("-alphabet draws transitions, and -view %s has none: use -view dfa or both", opts.View)
	}
	u, err := explain.New(a, opts.Chars)
	if err != nil {
		return nil, err
	}
	switch format {
	case DOT, Mermaid:
	case TikZ, SVG, PNG, PDF, HTML:
		if u.States() > maxStates {
			return nil, fmt.Errorf("%d states are too many to lay out (the limit is %d); -format dot has no limit", u.States(), maxStates)
		}
	default:
		return nil, fmt.Errorf("unknown format %q: it is dot, mermaid, tikz, svg, png, pdf or html", format)
	}

	if format == HTML {
		opts.Text = nil // the page does its own highlighting
	}
	p, err := newPicture(u, opts)
	switch {
	case err != nil:
		return nil, err
	case format == DOT:
		return p.dot(), nil
	case format == Mermaid:
		return p.checkedMermaid(opts.Warn), nil
	case len(p.edges) > maxEdges:
		return nil, fmt.Errorf("%d edges are too many to lay out (the limit is %d); try -view fail, or -format dot", len(p.edges), maxEdges)
	case format == TikZ:
		return p.tikz(), nil
	case format != HTML:
		return graphviz(ctx, format, p.dot())
	}
	legend := p.legend
	p.legend = nil // the page sets it apart, so that it does not shrink the picture
	svg, err := graphviz(ctx, SVG, p.dot())
	if err != nil {
		return nil, err
	}
	return page(u, opts.View, svg, legend, text)
}
