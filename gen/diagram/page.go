package diagram

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/templates"
)

// A machine is the automaton as the page's script gets it.
type machine struct {
	Linked   bool // the picture has the failure links
	Words    bool
	Unit     string         // what is read in a step: "byte" or "character"
	Columns  map[string]int // for the bytes of a symbol in hex, its place among the cells of an origin
	Names    []string       // the symbol of each column
	Depths   []int
	Matches  [][]int // by state, the patterns whose keys end there
	Patterns []pagePattern
	Spelled  [256]string // each byte, legibly
	Typed    string      // the text to start with

	// The links and the transitions, and how they are derived, by state.
	Origins  []explain.Origin
	Prefixes []string

	Literal *pageLiteral // This is nil unless the page has a box for the pattern.
}

// A pageLiteral says how the script is to build and draw a pattern that is typed.
type pageLiteral struct {
	Typed       string // This is the pattern to start with.
	Folds, Bare bool
	Transitions bool     // The picture has the transitions that fall back.
	Legend      []string // These lines of the legend hold for any pattern.
}

type pagePattern struct {
	Name             string
	Cells            []string // its symbols, legibly
	Bytes, Mask      []int
	Folds            []bool // for each byte, whether a letter may stand there in either case
	KeyStart, KeyEnd int
	Wide, FullWord   bool
	At               int64 // or -1
}

// maxTitle is about how many columns the patterns in a title may take.
const maxTitle = 80

// page returns one HTML file with the diagram, its tables and a script to run them.
func page(u *explain.Subject, opts Options, svg []byte, legend []string, text []byte) ([]byte, error) {
	var tables bytes.Buffer
	if err := u.Table(&tables, explain.Text); err != nil {
		return nil, err
	}
	if len(text) == 0 {
		text = example(u)
	}
	m := export(u)
	m.Linked = opts.View.hasLinks()
	m.Typed = asTyped(text)
	m.Literal = exportLiteral(u, opts, legend)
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
		Legend        []string
		Machine       *machine
	}{title(m.Patterns), tables.String(), template.HTML(svg[start:]), legend, m})
	return out.Bytes(), err
}

// asTyped returns a text as a reader of the page would type it.
func asTyped(text []byte) string { return strings.ReplaceAll(quote.Bytes(text), "␣", " ") }

// exportLiteral returns nil unless the page is that of one literal, which may stand anywhere.
func exportLiteral(u *explain.Subject, opts Options, legend []string) *pageLiteral {
	p := u.Source.Pattern(0)
	if u.Literal() == nil || p.Anchored || p.Wide {
		return nil
	}
	l := &pageLiteral{Typed: asTyped(p.Bytes), Folds: u.Source.FoldCase(), Bare: opts.Bare, Legend: []string{}}
	l.Transitions = opts.View.hasTransitions()
	for _, line := range legend {
		if line != namesLegend {
			l.Legend = append(l.Legend, strings.TrimSuffix(line, linksLeftOut))
		}
	}
	return l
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

// example returns a text that nearly matches, and then does. A pattern that has its place gets just that.
func example(u *explain.Subject) (text []byte) {
	p := u.Source.Pattern(0)
	if p.Anchored && p.Offset > 1000 {
		return p.Bytes
	} else if p.Anchored {
		return append(bytes.Repeat([]byte(" "), int(p.Offset)), p.Bytes...)
	}
	symbols := u.Symbols(p.Bytes)
	for _, c := range symbols[:max(len(symbols)-2, 1)] {
		text = u.Append(text, c)
	}
	if p.FullWord || u.Source.WholeWords() {
		text = append(text, ' ')
	}
	return append(text, p.Bytes...)
}

func export(u *explain.Subject) *machine {
	a := u.Source
	m := &machine{Words: a.WholeWords(), Unit: u.Unit(), Columns: map[string]int{}, Origins: u.Derive(),
		Prefixes: u.Prefixes(maxRowCaption)}
	m.Prefixes[0] = "ε"
	for column, cell := range m.Origins[0].Cells {
		m.Columns[cell.Hex], m.Columns[u.Hex(u.Capital(cell.Symbol))] = column, column
		m.Names = append(m.Names, u.Spell(cell.Symbol))
	}
	for s := range u.States() {
		m.Depths, m.Matches = append(m.Depths, u.Depth(s)), append(m.Matches, slices.AppendSeq([]int{}, u.Matches(s)))
	}
	for i := range a.Patterns() {
		p := a.Pattern(i)
		shown := pagePattern{Name: quote.Line(p.String()), Bytes: numbers(p.Bytes), Mask: numbers(p.Mask), Wide: p.Wide,
			FullWord: p.FullWord, At: -1}
		for j, c := range u.Symbols(p.Bytes) {
			if shown.Cells = append(shown.Cells, u.Spell(c)); p.Mask != nil && p.Mask[j] != 0xFF {
				shown.Cells[j] = masked(p, j, j+1)
			}
		}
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
	return m
}

// numbers keeps package json from writing bytes in base 64.
func numbers(b []byte) []int {
	n := make([]int, len(b))
	for i, c := range b {
		n[i] = int(c)
	}
	return n
}
