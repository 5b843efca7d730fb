package diagram

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/templates"
)

// A machine is the automaton as the page's script gets it. The script only looks
// things up in it.
type machine struct {
	Linked   bool // the picture has the failure links
	Words    bool
	Class    [256]uint8
	Next     [][]int // by state, then by class
	Links    []int
	Depths   []int
	Matches  [][]int // by state, the patterns whose keys end there
	Patterns []pagePattern
	Spelled  [256]string // each byte, legibly
	Text     []int

	// How the DFA is derived, by state.
	Origins         []explain.Origin
	Prefixes, Tries []string
}

type pagePattern struct {
	Name             string
	Bytes, Mask      []int
	Folds            []bool // for each byte, whether a letter may stand there in either case
	KeyStart, KeyEnd int
	Wide, FullWord   bool
	At               int64 // or -1
}

// maxTitle is about how many columns the patterns in a title may take.
const maxTitle = 80

// page returns one HTML file with the diagram, its tables and a script to run them.
func page(a *automaton.Automaton, view View, svg, text []byte) ([]byte, error) {
	m, err := export(a)
	if err != nil {
		return nil, err
	}
	m.Linked, m.Text = view.hasLinks(), numbers(text)
	var tables bytes.Buffer
	if err := explain.Table(&tables, a); err != nil {
		return nil, err
	}
	start := bytes.Index(svg, []byte("<svg"))
	if start < 0 {
		return nil, errors.New("dot drew no SVG")
	}

	t, err := template.ParseFS(templates.FS, "page.html.tmpl", "page.css.tmpl", "page_*.js.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, struct {
		Title, Tables string
		Diagram       template.HTML // Graphviz has escaped its text
		Machine       *machine
	}{title(m.Patterns), tables.String(), template.HTML(svg[start:]), m})
	return out.Bytes(), err
}

// title names as many of the patterns as fit, and counts the rest.
func title(patterns []pagePattern) string {
	var names []string
	seen := map[string]bool{}
	for _, p := range patterns {
		if !seen[p.Name] {
			names, seen[p.Name] = append(names, p.Name), true
		}
	}
	n := 1
	for n < len(names) && uniseg.StringWidth(strings.Join(names[:n+1], ", ")) <= maxTitle {
		n++
	}
	if n < len(names) {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:n], ", "), len(names)-n)
	}
	return strings.Join(names, ", ")
}

func export(a *automaton.Automaton) (*machine, error) {
	d, err := a.DFA()
	if err != nil {
		return nil, err
	}
	class, classes := a.Classes()
	m := &machine{Words: a.WholeWords(), Class: class, Origins: explain.Derive(a, d), Prefixes: explain.Prefixes(a, maxRowCaption)}
	m.Prefixes[0] = "ε"
	m.Tries = explain.Tries(a, m.Origins, m.Prefixes)
	for s := range a.States() {
		next := make([]int, classes)
		for c, k := range class {
			next[k] = d.Step(s, byte(c))
		}
		m.Next, m.Links, m.Depths = append(m.Next, next), append(m.Links, a.Link(s)), append(m.Depths, a.Depth(s))
		m.Matches = append(m.Matches, slices.AppendSeq([]int{}, a.Matches(s)))
	}
	for i := range a.Patterns() {
		p := a.Pattern(i)
		shown := pagePattern{Name: quote.Line(p.String()), Bytes: numbers(p.Bytes), Mask: numbers(p.Mask), Wide: p.Wide, FullWord: p.FullWord, At: -1}
		for j := range p.Bytes {
			shown.Folds = append(shown.Folds, p.Folds(j))
		}
		if shown.KeyStart, shown.KeyEnd = a.Key(i); p.Anchored {
			shown.At = p.Offset
		}
		m.Patterns = append(m.Patterns, shown)
	}
	for c := range m.Spelled {
		m.Spelled[c] = quote.Byte(byte(c))
	}
	return m, nil
}

// numbers keeps package json from writing bytes in base 64.
func numbers(b []byte) []int {
	n := make([]int, len(b))
	for i, c := range b {
		n[i] = int(c)
	}
	return n
}
