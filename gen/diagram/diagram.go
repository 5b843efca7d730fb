// Package diagram draws an automaton. It is the library behind "kmpgen graph".
//
// DOT, Mermaid and TikZ are text, and need nothing installed. SVG, PNG, PDF and HTML run
// the dot command of Graphviz.
package diagram

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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

	// Output has the output links, which lead from a state to the longest pattern that is a proper suffix of it.
	Output View = "output"

	// These two views are for expressions and lexers.
	NFA  View = "nfa"  // the NFA, with its ε-edges
	Code View = "code" // the automaton that generated code runs, with the numbers that its comments use
)

// A Direction says which way the prefixes get longer. By default that is to the right, unless the picture would be too
// wide.
type Direction string

// The directions.
const (
	Right Direction = "right"
	Down  Direction = "down"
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

	Direction Direction

	// Knuth draws the links of Knuth's table next in place of the failure links. It needs one literal.
	Knuth bool

	// Frame, if not nil, shows one moment of the search through Text, and not its whole path.
	Frame *Frame

	// Warn, if not nil, is told when Mermaid would refuse to draw the output.
	Warn func(message string)
}

// A Frame is the picture after some steps of a search. It marks the current state and the edges of the last step, above
// the text with the pattern under it. All the frames of one text have the same layout, so they line up on slides.
type Frame struct {
	Step int // Step counts the bytes or characters that have been read.
}

// check says why the options do not go together, if they do not.
func (opts Options) check(u *explain.Subject) error {
	switch {
	case opts.View == NFA || opts.View == Code:
		return fmt.Errorf("-view %s goes only with -regexp, -regexps or -tokens", opts.View)
	case !slices.Contains([]View{DFA, Fail, Both, Trie, Output}, opts.View):
		return fmt.Errorf("unknown view %q: it is dfa, fail, both, trie or output", opts.View)
	case len(opts.Alphabet) > 0 && !opts.View.hasTransitions():
		return fmt.Errorf("-alphabet draws transitions, and -view %s has none: use -view dfa or both", opts.View)
	case opts.Knuth && !opts.View.hasLinks():
		return fmt.Errorf("-shifts kmp draws failure links, and -view %s has none: use -view fail or both", opts.View)
	case opts.Knuth && u.Literal() == nil:
		return errors.New("-shifts kmp needs one pattern without wildcards")
	case opts.Format == HTML && (opts.Knuth || opts.Frame != nil):
		return errors.New("the page takes its own steps by the failure links, so it has no -step or -shifts kmp")
	}
	return cmp.Or(opts.Frame.check(len(u.Symbols(opts.Text)), u.Unit()), opts.Direction.check())
}

// check says why a frame is not one of a text that has some steps of some unit. A nil frame always passes.
func (f *Frame) check(steps int, unit string) error {
	switch {
	case f != nil && steps == 0:
		return errors.New("-step needs a text to step through: give -text")
	case f != nil && (f.Step < 0 || f.Step > steps):
		return fmt.Errorf("-step is from 0 to %d, the %ss of the text, and not %d", steps, unit, f.Step)
	}
	return nil
}

func (d Direction) check() error {
	if d != "" && d != Right && d != Down {
		return fmt.Errorf("unknown direction %q: it is right or down", d)
	}
	return nil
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
	opts.View = cmp.Or(opts.View, DFA)
	u, err := explain.New(a, opts.Chars)
	if err != nil {
		return nil, err
	}
	if err := opts.check(u); err != nil {
		return nil, err
	}
	switch format {
	case DOT, Mermaid:
	case TikZ, SVG, PNG, PDF, HTML:
		if u.States() > maxStates {
			return nil, fmt.Errorf("%d states are too many to lay out (the limit is %d); -format dot has no limit",
				u.States(), maxStates)
		}
	default:
		return nil, fmt.Errorf("unknown format %q: it is dot, mermaid, tikz, svg, png, pdf or html", format)
	}

	if format == HTML {
		opts.Text = nil                                // the page does its own highlighting
		opts.Direction = cmp.Or(opts.Direction, Right) // A window is no column of a document, and it can scroll.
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
		return nil, fmt.Errorf("%d edges are too many to lay out (the limit is %d); try -view fail, or -format dot",
			len(p.edges), maxEdges)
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
	return page(u, opts, svg, legend, text)
}
