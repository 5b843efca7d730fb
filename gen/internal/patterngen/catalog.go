package patterngen

import (
	"fmt"
	"go/format"
	"reflect"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// catalog lists the tables that describe the patterns, and their types.
func (g *generator) catalog() []constant {
	v := &g.machine.Verify
	entries := g.recordTable(
		constant{name: "Entry", doc: "describes a pattern."},
		constant{name: "Patterns", doc: "describes each pattern."},
		reflect.ValueOf(v.Patterns))
	pieces := g.recordTable(
		constant{name: "Piece", doc: "is some bytes of a signature, and the jump after them."},
		constant{name: "Pieces", doc: "has, in order, the pieces of the signatures that have jumps or alternatives."},
		reflect.ValueOf(v.Pieces))
	return slices.Concat(entries, pieces, []constant{
		g.room("TextRoom", "has the bytes of the patterns, once they are unpacked."),
		g.room("MaskRoom", "has the bits of those bytes that must match."),
		g.packedLines(),
	})
}

// room returns an array into which the first search unpacks the patterns.
func (g *generator) room(name, doc string) constant {
	size := len(g.machine.Verify.TextRoom)
	c := constant{source: "m." + name, name: name, doc: doc, kind: derived, size: size}
	c.value = func(map[string]bool) string { return fmt.Sprintf("[%d]byte", size) }
	return c
}

// packedLines returns the table from which the first search unpacks the patterns.
func (g *generator) packedLines() constant {
	c := constant{source: "m.Lines", name: "Lines", kind: array}
	c.doc = "has a line for each signature, as " + g.Private("unpack") + " reads it."
	c.value = func(map[string]bool) string {
		var lines []string
		for _, line := range g.machine.Verify.Lines {
			lines = append(lines, quote.ASCII(line))
		}
		return gofile.ArrayValue("[...]string", lines, 1)
	}
	return c
}

// recordTable completes two constants that have a name and a comment: a struct type with the fields that the matcher
// reads, and a table of that type with a record on each line. If the search never names the type, the type is spelled
// within the table.
func (g *generator) recordTable(typ, table constant, records reflect.Value) []constant {
	element := records.Type().Elem()
	typ.source = "m." + typ.name
	typ.kind = record
	typ.value = func(uses map[string]bool) string { return structType(fieldsInUse(element, uses)) }

	table.source = "m." + table.name
	table.kind = array
	if g.machine.Verify.Packed {
		table.kind = derived
		table.size = records.Len() * 8 * element.NumField()
	}
	table.value = func(uses map[string]bool) string {
		spelled := g.Private(typ.name)
		if !uses[typ.source] {
			spelled = typ.value(uses)
		}
		if g.machine.Verify.Packed {
			return fmt.Sprintf("[%d]%s", records.Len(), spelled)
		}
		fields := fieldsInUse(element, uses)
		lines := make([]string, records.Len())
		for i := range lines {
			lines[i] = recordValue(records.Index(i), fields)
		}
		return gofile.ArrayValue("[...]"+spelled, lines, 1)
	}
	return []constant{typ, table}
}

// fieldsInUse returns the fields of a struct that the matcher reads.
func fieldsInUse(t reflect.Type, uses map[string]bool) []reflect.StructField {
	return slices.DeleteFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool { return !uses["_."+f.Name] })
}

// structType spells a struct with some fields and their comments, as gofmt would.
func structType(fields []reflect.StructField) string {
	const start = "type _ "
	source := start + "struct {\n"
	for _, f := range fields {
		source += fmt.Sprintf("%s %s // %s\n", f.Name, f.Type, f.Tag.Get(tagDoc))
	}
	formatted, _ := format.Source([]byte(source + "}"))
	return strings.TrimPrefix(string(formatted), start)
}

// recordValue spells a record as a composite literal of some fields, without those that are zero.
func recordValue(record reflect.Value, fields []reflect.StructField) string {
	var values []string
	for _, f := range fields {
		value, spelled := record.Field(f.Index[0]), ""
		switch {
		case value.IsZero() && len(fields) > 1:
			continue
		case f.Tag.Get(tagFormat) == "%x":
			spelled = gofile.HexLiteral(value.String())
		case value.Kind() == reflect.String:
			spelled = quote.Text(value.String())
		default:
			spelled = fmt.Sprint(value)
		}
		if len(fields) > 1 {
			spelled = f.Name + ": " + spelled
		}
		values = append(values, spelled)
	}
	return "{" + strings.Join(values, ", ") + "}"
}
