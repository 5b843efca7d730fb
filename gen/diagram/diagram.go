// Package diagram draws an automaton. It is the library behind "kmpgen graph".
//
// DOT and Mermaid are text, and need nothing installed. SVG, PNG, PDF and HTML run
// the dot command of Graphviz.
package diagram

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kmpgen/kmpgen/automaton"
)

// A Format is a kind of output.
type Format string

// The formats.
const (
	DOT     Format = "dot"
	Mermaid Format = "mermaid"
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

	// Warn, if not nil, is told when Mermaid would refuse to draw the output.
	Warn func(message string)
}

// Past these sizes nobody could read the picture, so it is not laid out.
const (
	maxStates = 200
	maxEdges  = 600
)

// Render draws a. The formats that need Graphviz are refused for more than 200
// states or 600 edges, and ctx can stop them. The same input gives the same DOT
// and Mermaid.
func Render(ctx context.Context, a *automaton.Automaton, opts Options) ([]byte, error) {
	format, view := cmp.Or(opts.Format, DOT), cmp.Or(opts.View, DFA)
	if !view.hasTransitions() && !view.hasLinks() && view != Trie {
		return nil, fmt.Errorf("unknown view %q: it is dfa, fail, both or trie", view)
	}
	switch format {
	case DOT, Mermaid:
	case SVG, PNG, PDF, HTML:
		if a.States() > maxStates {
			return nil, fmt.Errorf("%d states are too many to lay out (the limit is %d); -format dot has no limit", a.States(), maxStates)
		}
	default:
		return nil, fmt.Errorf("unknown format %q: it is dot, mermaid, svg, png, pdf or html", format)
	}

	highlight := opts.Text
	if format == HTML {
		highlight = nil // the page does its own
	}
	p, err := newPicture(a, Options{View: view, Text: highlight, Bare: opts.Bare})
	switch {
	case err != nil:
		return nil, err
	case format == DOT:
		return p.dot(), nil
	case format == Mermaid:
		source := p.mermaid()
		if excess := p.mermaidExcess(source); excess != "" && opts.Warn != nil {
			opts.Warn(excess)
		}
		return source, nil
	case len(p.edges) > maxEdges:
		return nil, fmt.Errorf("%d edges are too many to lay out (the limit is %d); try -view fail, or -format dot", len(p.edges), maxEdges)
	case format != HTML:
		return graphviz(ctx, format, p.dot())
	}
	svg, err := graphviz(ctx, SVG, p.dot())
	if err != nil {
		return nil, err
	}
	return page(a, view, svg, opts.Text)
}
