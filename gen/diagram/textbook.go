package diagram

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
	"github.com/kmpgen/kmpgen/internal/regex/textbook"
)

// renderTextbook draws an NFA or its minimal DFA, with a legend that starts with some lines.
func renderTextbook(ctx context.Context, n *textbook.NFA, legend []string, opts Options) ([]byte, error) {
	p := &picture{legend: legend}
	text := []rune(string(opts.Text))
	if opts.Frame != nil {
		p.strip = textStrip(text, opts.Frame.Step)
	}
	if opts.View == NFA {
		p.drawNFA(n)
		p.markActive(n, text, opts.Frame)
		return p.renderUnplaced(ctx, opts)
	}
	derivation, err := n.Derive()
	if err != nil {
		return nil, err
	}
	for _, name := range derivation.Minimal.Accepts {
		p.states = append(p.states, accepting(name, n.IsLexer))
	}
	alphabet := []rune(string(opts.Alphabet))
	p.drawDFA(derivation.Minimal, alphabet)
	p.markPath(derivation.Minimal, text, alphabet, opts.Frame)
	return p.renderUnplaced(ctx, opts)
}

// accepting returns a state that accepts if it has a name. The picture of a lexer shows that name.
func accepting(name string, isLexer bool) state {
	if isLexer {
		return state{match: name != "", caption: name}
	}
	return state{match: name != ""}
}

func (p *picture) drawNFA(n *textbook.NFA) {
	for s := range n.Edges {
		p.states = append(p.states, accepting(n.Accepts[s], n.IsLexer))
	}
	for s, edges := range n.Edges {
		for _, e := range edges {
			kind := extends
			if e.Chars == nil {
				kind = fallsBack
			}
			p.add(ends{s, e.To, kind}, e.Label())
		}
	}
	p.legend = append(p.legend, "Thin: an edge that reads nothing.")
}

// markActive marks the states that an NFA may be in after a text, or after the step of a frame.
func (p *picture) markActive(n *textbook.NFA, text []rune, frame *Frame) {
	if len(text) == 0 {
		return
	}
	if frame != nil {
		text = text[:frame.Step]
	}
	for _, s := range n.After(text) {
		p.states[s].visited = true
	}
	p.legend = append(p.legend, "Red: the states that the text can lead to.")
}

// drawDFA draws the transitions that do not lead to the usual state, and all those on an alphabet.
func (p *picture) drawDFA(d *textbook.DFA, alphabet []rune) {
	var letters flow.Chars
	for _, r := range alphabet {
		letters = letters.Or(flow.Range(r, r))
	}
	usual := d.Usual()
	for s, row := range d.Next {
		labels := map[int]flow.Chars{}
		for column, t := range row {
			chars := d.Columns[column]
			if t == usual {
				chars = chars.And(letters)
			}
			if chars != nil {
				labels[t] = labels[t].Or(chars)
			}
		}
		for _, t := range slices.Sorted(maps.Keys(labels)) {
			if t == textbook.Dead && len(p.states) == len(d.Next) {
				p.states = append(p.states, state{name: "dead", depth: -1})
				p.add(p.transition(t, t), letters.Spell(len(letters)))
			}
			if t > s && p.states[t].depth == 0 { // The states are numbered breadth first.
				p.states[t].depth = p.states[s].depth + 1
			}
			p.add(p.transition(s, t), labels[t].Spell(flow.MaxShownRanges+len(letters)))
		}
	}
	switch {
	case usual == 0:
		p.legend = append(p.legend, "Any other character leads to state 0; those edges are left out.")
	case len(p.states) > len(d.Next):
		p.legend = append(p.legend, "Any other character leads to the dead state; those edges are left out.")
	default:
		p.legend = append(p.legend, "Any other character leads to a dead state, which is left out.")
	}
}

// transition returns the ends of the edge between two states of a DFA. The dead state is the last that is drawn.
func (p *picture) transition(s, t int) ends {
	last := len(p.states) - 1
	switch {
	case s == textbook.Dead:
		return ends{last, last, fallsBack}
	case t == textbook.Dead:
		return ends{s, last, fallsBack}
	case p.states[t].depth > p.states[s].depth:
		return ends{s, t, extends}
	}
	return ends{s, t, fallsBack}
}

// markPath marks the path of a text through a DFA, or one step of that path. It adds the edges of every step that
// were left out, so that all frames have the same layout.
func (p *picture) markPath(d *textbook.DFA, text, alphabet []rune, frame *Frame) {
	if len(text) == 0 {
		return
	}
	p.states[0].visited = frame == nil || frame.Step == 0
	usual := d.Usual()
	path, s := []string{"0"}, 0
	for i, r := range text {
		t := d.Step(s, r)
		if t == textbook.Dead && len(p.states) == len(d.Next) {
			path = append(path, "dead")
			break
		}
		e := p.edge(p.transition(s, t))
		if t == usual && !slices.Contains(alphabet, r) {
			p.add(e.ends, regex.SpellCharacter(r))
		}
		if frame == nil || frame.Step == i+1 {
			e.taken = true
			p.states[e.to].visited = true
		}
		path = append(path, p.lines(e.to)[0])
		s = t
	}
	if frame != nil {
		p.legend = append(p.legend, "Red: the current state, and the edge of the last step.")
		return
	}
	if len(path) > maxPathSteps+1 {
		path = append(path[:maxPathSteps+1], "…")
	}
	shown := string(text[:min(len(text), maxPathSteps)])
	p.legend = append(p.legend,
		"Red: the path of the text "+quote.Bytes([]byte(shown))+ellipsis(len(text) > maxPathSteps),
		"States: "+strings.Join(path, " "))
}
