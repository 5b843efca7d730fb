package gen

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/plan"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search"
)

// indexWidth is the bytes in an entry of a derived table.
func (g *generator) indexWidth() int { return plan.Width(max(g.plan.States, len(g.plan.Patterns))) }

func (g *generator) indexType() string { return unsigned(g.indexWidth()) }

func unsigned(width int) string { return fmt.Sprint("uint", 8*width) }

// automatonTables lists the tables of the automaton. They are either filled in here, by
// the code that a large matcher runs at its first search, or left for that.
func (g *generator) automatonTables() []constant {
	p := g.plan
	var filled search.Tables
	if p.Spelled {
		filled = search.New(p).Tables
	}
	indexes := func(source, name string, entries []plan.Index, n int, doc string) constant {
		if p.Spelled {
			return g.numbers(source, name, entries, doc)
		}
		return table(source, name, n, g.indexType(), g.indexWidth(), doc)
	}
	return []constant{
		list("m.Class", "class", "[256]uint8", sparse(p.Class[:], byteLiteral), 10, "groups the bytes that the automaton treats alike."),
		g.transitions(filled.Next),
		indexes("m.Links", "links", filled.Links, p.States, "is the fail function: for each state, its longest proper suffix that is a state."),
		indexes("m.Depths", "depths", filled.Depths, p.States, "has the length of the prefix that each state stands for."),
		indexes("m.First", "first", filled.First, p.States, "has, for each state, 1 + the first pattern whose key ends there, or 0."),
		indexes("m.After", "after", filled.After, len(p.Patterns), "has, for each pattern, 1 + the next whose key ends wherever its own does, or 0."),
		indexes("m.Children", "children", nil, p.States, "has, for a state that is not in the DFA, one of those that extend it by a byte."),
		indexes("m.Siblings", "siblings", nil, p.States, "leads from each of those to the next, or to 0."),
		table("m.Labels", "labels", p.States, "uint8", 1, "has the class of the byte that leads to each of those."),
		table("m.Branches", "branches", len(p.Patterns), g.private("branch"), 2*g.indexWidth(), "is room to work in while the tables are derived."),
	}
}

// transitions returns the DFA, with a line for each class of bytes that names one of them.
func (g *generator) transitions(next [][]plan.Index) constant {
	p := g.plan
	const doc = "is the DFA: where each state goes, for each class of bytes."
	if !p.Spelled {
		return table("m.Next", "next", p.Classes, fmt.Sprintf("[%d]%s", p.Tabled, g.indexType()), p.Tabled*g.indexWidth(), doc)
	}
	c, width := constant{source: "m.Next", name: "next", doc: doc, kind: array}, plan.Width(p.States-1)
	if p.Classes*p.Tabled > plan.MaxSpelled {
		c.width, c.rows = width, "[]"
	}
	c.value = func(map[string]bool) string {
		var rows, notes []string
		for class, row := range next {
			if c.rows != "" {
				rows = append(rows, hexLiteral(pack(row, width)))
				continue
			}
			note := quote.ASCII(string([]byte{byte(strings.LastIndexByte(string(p.Class[:]), byte(class)))}))
			if slices.Max(row) == 0 {
				note = "any other byte"
			}
			rows, notes = append(rows, "{"+strings.Join(each("%d", row), ", ")+"}"), append(notes, note)
		}
		if c.rows != "" {
			return arrayValue("[...]string", rows, 1)
		}
		return arrayValue(fmt.Sprintf("[...][%d]%s", p.Tabled, unsigned(width)), rows, 1, notes...)
	}
	return c
}

// numbers spells a table at the narrowest width that fits. A large one is packed in a
// string, which costs the compiler little.
func (g *generator) numbers(source, name string, entries []int32, doc string) constant {
	width := 1
	if len(entries) > 0 {
		width = plan.Width(int(slices.Max(entries)))
	}
	if len(entries) <= plan.MaxSpelled {
		return list(source, name, "[...]"+unsigned(width), each("%d", entries), 24, doc)
	}
	return constant{source: source, name: name, doc: doc, kind: text, width: width,
		value: func(map[string]bool) string { return stringValue(pack(entries, width), 32, hexLiteral) }}
}

func pack(entries []int32, width int) string {
	b := make([]byte, len(entries)*width+4)
	for i, n := range entries {
		binary.LittleEndian.PutUint32(b[i*width:], uint32(n))
	}
	return string(b[:len(entries)*width])
}

// entryFields are the fields of plan.Entry, with how to spell one that is not zero.
var entryFields = []struct {
	name, typ, doc string
	value          func(e *plan.Entry) string
}{
	{"Name", "string", "what it is called, if that is not its text", func(e *plan.Entry) string { return unless(`""`, quote.ASCII(e.Name)) }},
	{"Text", "string", "its bytes", func(e *plan.Entry) string { return quote.ASCII(e.Text) }},
	{"Mask", "string", "the bits of them that must match, if not all", func(e *plan.Entry) string { return unless(`""`, hexLiteral(e.Mask)) }},
	{"Lead", "int", "the bytes before its key, the part that the automaton looks for", func(e *plan.Entry) string { return unless("0", fmt.Sprint(e.Lead)) }},
	{"Trail", "int", "the bytes after its key", func(e *plan.Entry) string { return unless("0", fmt.Sprint(e.Trail)) }},
	{"ExactCase", "bool", "its case must be checked", func(e *plan.Entry) string { return unless("false", fmt.Sprint(e.ExactCase)) }},
	{"FullWord", "int", "if not 0, no letter or digit of this many bytes may touch it", func(e *plan.Entry) string { return unless("0", fmt.Sprint(e.FullWord)) }},
	{"Anchored", "bool", "it matches at one offset only", func(e *plan.Entry) string { return unless("false", fmt.Sprint(e.Anchored)) }},
	{"Offset", "int64", "the offset that it must start at", func(e *plan.Entry) string { return unless("0", fmt.Sprint(e.Offset)) }},
	{"Signature", "int", "the signature that it is a form of", func(e *plan.Entry) string { return unless("0", fmt.Sprint(e.Signature)) }},
}

func unless(zero, value string) string {
	if value == zero {
		return ""
	}
	return value
}

// patternTable spells the patterns one to a line, with the fields that the matcher reads.
func (g *generator) patternTable() constant {
	return constant{source: "m.Patterns", name: "patterns", doc: "describes each pattern.", kind: array, value: func(uses map[string]bool) string {
		var fields []int
		var declaration []string
		for i, f := range entryFields {
			if uses["_."+f.name] {
				fields, declaration = append(fields, i), append(declaration, f.name+" "+f.typ+" // "+f.doc)
			}
		}
		lines := make([]string, len(g.plan.Patterns))
		for p := range lines {
			var values []string
			for _, i := range fields {
				if value := entryFields[i].value(&g.plan.Patterns[p]); len(fields) == 1 {
					values = append(values, value)
				} else if value != "" {
					values = append(values, entryFields[i].name+": "+value)
				}
			}
			lines[p] = "{" + strings.Join(values, ", ") + "}"
		}
		return arrayValue("[...]"+formatStruct(declaration), lines, 1)
	}}
}
