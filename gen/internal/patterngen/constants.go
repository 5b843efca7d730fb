package patterngen

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/dfa"
)

// A constant is a value of the plan, a table or a type, as the matcher declares it.
type constant struct {
	source string // how the search spells it
	name   string
	doc    string
	kind   kind
	width  int    // for numbers packed in a string, the bytes in each
	rows   string // "[]" if it is an array of such strings
	size   int    // for a derived table, the bytes that it takes

	// value spells it, given what the matcher uses. For a derived table it spells the type.
	value func(uses map[string]bool) string
}

// A kind is a way to declare a constant.
type kind int

const (
	parameter kind = iota // one line in a group of constants
	text                  // a constant of its own
	array                 // a variable that never changes
	derived               // a variable that the first search fills in
	record                // a type
)

// constants lists all that a matcher may need, in the order of declaration. Most are the
// fields of the machine that have a doc tag.
func (g *generator) constants() []constant {
	m := g.machine
	all := g.catalog()
	for _, f := range g.linker.Fields {
		if doc := f.Tag.Get("doc"); doc != "" {
			doc, isDerived := strings.CutPrefix(doc, "+")
			c := constant{source: "m." + f.Name, name: f.Name, doc: doc}
			if isDerived {
				all = append(all, g.table(c, f.Value))
			} else {
				all = append(all, g.known(c, f))
			}
		}
	}
	for _, f := range g.linker.Fields {
		if same := f.Tag.Get("same"); same != "" {
			all = append(all, constant{source: "m." + f.Name})
			alias(all, "m."+f.Name, same)
		}
	}
	if m.Chain {
		alias(all, "m.Longest", "MinKeyLen")
	}
	for _, c := range all {
		if c.name == "Head" && m.Only.Head == m.Only.Key {
			alias(all, c.source, "Key")
		}
	}
	if m.Chain && m.Name == m.Only.Key {
		alias(all, "m.Name", "Key")
	}
	return all
}

// known spells a value that the plan has.
func (g *generator) known(c constant, f link.Field) constant {
	value := f.Value
	c.value = func(map[string]bool) string {
		switch v := value.Interface().(type) {
		case string:
			return gofile.StringValue(v, 128, quote.Text)
		case int64:
			return fmt.Sprintf("int64(%d)", v)
		case int:
			return strconv.Itoa(v)
		case uint32, uint64:
			return fmt.Sprintf("%#x", v)
		case [256]uint8:
			return gofile.ArrayValue("[256]uint8", gofile.Sparse("%d", v[:], gofile.ByteLiteral), 10)
		case *[256]uint64:
			return gofile.ArrayValue("[256]uint64", gofile.Sparse("0x%010x", v[:], gofile.ByteLiteral), 4)
		case *[4096]uint8:
			return gofile.ArrayValue("[4096]uint8", gofile.Sparse("%d", v[:], strconv.Itoa), 8)
		}
		return g.listValue(f)
	}
	switch value.Kind() {
	case reflect.Array, reflect.Slice, reflect.Pointer:
		c.kind = array
	case reflect.String:
		if value.Len() > 16 {
			c.kind, c.doc = text, "is "+c.doc+"."
		}
	}
	return c
}

// listValue spells an array of numbers, in hex if they are bits. The field's tag may give
// another format, and the elements to a line. Its part may give a note for each line, and no more
// lines are then written.
func (g *generator) listValue(f link.Field) string {
	value, typ, format, perLine := f.Value, f.Value.Type().Elem().Name(), "%d", 16
	switch {
	case f.Tag.Get("format") != "":
		typ, format = "rune", f.Tag.Get("format")
	case typ == "uint32":
		format = "%#x"
	case typ == "uint64":
		format, perLine = "0x%016x", 4
	}
	if n, err := strconv.Atoi(f.Tag.Get("line")); err == nil {
		perLine = n
	}
	var notes []string
	if part, ok := f.Part.Addr().Interface().(interface{ Notes() []string }); ok {
		notes = part.Notes()
		value = value.Slice(0, perLine*len(notes))
	}
	elements := make([]string, value.Len())
	for i := range elements {
		elements[i] = fmt.Sprintf(format, value.Index(i))
	}
	if f.Name == "FalseHitCosts" {
		return gofile.KeyedValue("[...]"+typ, g.rankNames(), elements)
	}
	return gofile.ArrayValue("[...]"+typ, elements, perLine, notes...)
}

// table declares one that package search fills in. If the automaton is written out, its tables
// have been copied from package automaton.
func (g *generator) table(c constant, value reflect.Value) constant {
	m := g.machine
	element, size := value.Type().Elem().Name(), int(value.Type().Elem().Size())
	switch v := value.Interface().(type) {
	case [][]dfa.Cell:
		if g.hasStateRows() {
			return g.stateRows(c)
		} else if m.DFA.WrittenOut {
			return g.classRows(c, v)
		}
		element, size = fmt.Sprintf("[%d]%s", m.DFA.TableStates, g.indexType()), m.DFA.TableStates*g.indexWidth()
	case []dfa.Cell:
		if g.hasStateRows() && c.name == "Ending" {
			return g.endings(c, v)
		} else if m.DFA.WrittenOut {
			return numbers(c, v)
		}
		element, size = g.indexType(), g.indexWidth()
	default:
		if value.Type().Elem().Kind() == reflect.Struct {
			element, size = g.Private(element), 8*value.Type().Elem().NumField()
		}
	}
	c.kind, c.size = derived, value.Len()*size
	c.value = func(map[string]bool) string { return fmt.Sprintf("[%d]%s", value.Len(), element) }
	return c
}

// alias makes a constant the same as the one named, so that it is declared once.
func alias(all []constant, source, name string) {
	c := &all[slices.IndexFunc(all, func(c constant) bool { return c.source == source })]
	*c = all[slices.IndexFunc(all, func(c constant) bool { return c.name == name })]
	c.source = source
}
