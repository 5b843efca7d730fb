package diagram

import (
	"bytes"
	"errors"
	"html/template"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/templates"
)

// A machine is the automaton as the page's script gets it. The script only looks
// things up in it.
type machine struct {
	View     View
	Fold     bool
	Class    [256]uint8
	Next     [][]int // by state, then by class
	Links    []int
	Depths   []int
	Matches  [][]int // by state, the patterns whose keys end there
	Patterns []pagePattern
	Spelled  [256]string // each byte, legibly
	Text     []int
}

type pagePattern struct {
	Name        string
	Bytes, Mask []int
	KeyEnd      int
}

// page returns one HTML file with the diagram, its tables and a script to run them.
func page(a *automaton.Automaton, view View, svg, text []byte) ([]byte, error) {
	m, err := export(a)
	if err != nil {
		return nil, err
	}
	m.View, m.Text = view, numbers(text)
	var tables bytes.Buffer
	if err := explain.Table(&tables, a); err != nil {
		return nil, err
	}
	start := bytes.Index(svg, []byte("<svg"))
	if start < 0 {
		return nil, errors.New("dot drew no SVG")
	}
	title := m.Patterns[0].Name
	if a.Patterns() > 1 {
		title += " and others"
	}

	t, err := template.ParseFS(templates.FS, "page.html.tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, struct {
		Title, Tables string
		Diagram       template.HTML // Graphviz has escaped its text
		Machine       *machine
	}{title, tables.String(), template.HTML(svg[start:]), m})
	return out.Bytes(), err
}

func export(a *automaton.Automaton) (*machine, error) {
	d, err := a.DFA()
	if err != nil {
		return nil, err
	}
	class, classes := a.Classes()
	m := &machine{Fold: a.FoldCase(), Class: class}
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
		_, keyEnd := a.Key(i)
		m.Patterns = append(m.Patterns, pagePattern{quote.Line(p.String()), numbers(p.Bytes), numbers(p.Mask), keyEnd})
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
