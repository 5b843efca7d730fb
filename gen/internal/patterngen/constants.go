package patterngen

import (
	"cmp"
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
	source string // The search spells the constant like this.
	name   string
	doc    string
	kind   kind
	width  int    // If numbers are packed in a string, this is the size of each in bytes.
	rows   string // This is "[]" for an array of such strings.
	size   int    // This is the size of a derived table in bytes.

	// value spells the value, given what the matcher uses. For a derived table, it spells the type.
	value func(uses map[string]bool) string
}

// A kind is a way to declare a constant.
type kind int

const (
	parameter kind = iota // A parameter is one line in a group of constants.
	text                  // A text is a constant of its own.
	array                 // An array is a variable that never changes.
	derived               // A derived table is a variable that the first search fills in.
	record                // A record is a type.
)

// constants lists all that a matcher may need, in the order of declaration. Most constants are the fields of the
// machine that have a doc tag.
func (g *generator) constants() []constant {
	m := g.machine
	all := g.catalog()
	for _, f := range g.linker.Fields {
		doc, isDerived := strings.CutPrefix(f.Tag.Get(tagDoc), "+")
		c := constant{source: "m." + f.Name, name: f.Name, doc: doc}
		if isDerived {
			all = append(all, g.table(c, f))
		} else if doc != "" {
			all = append(all, g.known(c, f))
		}
	}
	for _, f := range g.linker.Fields {
		if same := f.Tag.Get(tagSame); same != "" {
			all = append(all, constant{source: "m." + f.Name})
			alias(all, "m."+f.Name, same)
		}
	}
	if m.Single {
		alias(all, "m.Longest", "MinKeyLen")
	}
	if m.Only.Head == m.Only.Key {
		for _, c := range all {
			if c.name == "Head" {
				alias(all, c.source, "Key")
			}
		}
	}
	if m.Single && m.Name == m.Only.Key {
		alias(all, "m.Name", "Key")
	}
	return all
}

// known declares a value that the plan has computed. The kind of the field's type decides how.
func (g *generator) known(c constant, f link.Field) constant {
	const maxParameter = 16 // A longer string is a constant of its own.
	value := f.Value
	switch value.Kind() {
	case reflect.Array, reflect.Slice, reflect.Pointer:
		c.kind = array
	case reflect.String:
		if value.Len() > maxParameter {
			c.kind = text
			c.doc = "is " + c.doc + "."
		}
	}
	c.value = func(map[string]bool) string {
		switch value.Kind() {
		case reflect.String:
			return gofile.StringValue(value.String(), 128, quote.Text)
		case reflect.Int64:
			return fmt.Sprintf("int64(%d)", value.Int())
		case reflect.Uint32, reflect.Uint64:
			return fmt.Sprintf("%#x", value)
		case reflect.Array, reflect.Slice, reflect.Pointer:
			return g.listValue(f)
		}
		return fmt.Sprint(value)
	}
	return c
}

// listValue spells a table of numbers, as the field's tags ask. If the field's part has a note for each line, only
// those lines are written.
func (g *generator) listValue(f link.Field) string {
	value := reflect.Indirect(f.Value)
	element := value.Type().Elem().Name()
	format, perLine := "%d", 16
	switch value.Type().Elem().Kind() {
	case reflect.Uint32:
		format = "%#x"
	case reflect.Uint64:
		format, perLine = "0x%016x", 4
	}
	format = cmp.Or(f.Tag.Get(tagFormat), format)
	if strings.HasSuffix(format, "q") {
		element = "rune"
	}
	if n, err := strconv.Atoi(f.Tag.Get(tagLine)); err == nil {
		perLine = n
	}
	var notes []string
	if part, ok := f.Part.Addr().Interface().(interface{ Notes() []string }); ok {
		notes = part.Notes()
		value = value.Slice(0, perLine*len(notes))
	}

	var key func(i int) string
	switch f.Tag.Get(tagIndex) {
	case "byte":
		key = gofile.ByteLiteral
	case "hash":
		key = strconv.Itoa
	}
	var elements []string
	for i := range value.Len() {
		spelled := fmt.Sprintf(format, value.Index(i))
		if key == nil {
			elements = append(elements, spelled)
		} else if !value.Index(i).IsZero() {
			elements = append(elements, key(i)+": "+spelled)
		}
	}
	if key != nil {
		return gofile.ArrayValue(fmt.Sprintf("[%d]%s", value.Len(), element), elements, perLine)
	}
	if f.Tag.Get(tagIndex) == "rank" {
		return gofile.KeyedValue("[...]"+element, g.rankNames(), elements)
	}
	return gofile.ArrayValue("[...]"+element, elements, perLine, notes...)
}

// table declares a table that package search fills in. If the automaton is written out, its tables have been copied
// from package automaton instead.
func (g *generator) table(c constant, f link.Field) constant {
	d := &g.machine.DFA
	elementType := f.Value.Type().Elem()
	element, size := elementType.Name(), int(elementType.Size())
	switch entries := f.Value.Interface().(type) {
	case [][]dfa.Cell:
		if g.hasStateRows() {
			return g.stateRows(c)
		}
		if d.WrittenOut {
			return g.classRows(c, entries)
		}
		element = fmt.Sprintf("[%d]%s", d.TableStates, g.indexType())
		size = d.TableStates * g.indexWidth()
	case []dfa.Cell:
		if g.hasStateRows() && f.Tag.Get(tagIndex) == "state" {
			return g.byState(c, entries)
		}
		if d.WrittenOut {
			return numbers(c, entries)
		}
		element, size = g.indexType(), g.indexWidth()
	default:
		if elementType.Kind() == reflect.Struct {
			element, size = g.Private(element), 8*elementType.NumField()
		}
	}
	c.kind = derived
	c.size = f.Value.Len() * size
	c.value = func(map[string]bool) string { return fmt.Sprintf("[%d]%s", f.Value.Len(), element) }
	return c
}

// alias makes the constant for some source the same as the constant with some name, so that only one is declared.
func alias(all []constant, source, name string) {
	c := &all[slices.IndexFunc(all, func(c constant) bool { return c.source == source })]
	*c = all[slices.IndexFunc(all, func(c constant) bool { return c.name == name })]
	c.source = source
}
