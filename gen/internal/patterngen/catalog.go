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
	m := g.machine
	room := func(name, doc string) constant {
		return constant{source: "m." + name, name: name, doc: doc, kind: derived, size: len(m.Verify.TextRoom),
			value: func(map[string]bool) string { return fmt.Sprintf("[%d]byte", len(m.Verify.TextRoom)) }}
	}
	return slices.Concat(
		g.recordTable("Entry", "describes a pattern.", "Patterns", "describes each pattern.", reflect.ValueOf(m.Verify.Patterns)),
		g.recordTable("Piece", "is some bytes of a signature, and the jump after them.", "Pieces",
			"has, in order, the pieces of the signatures that have jumps or alternatives.", reflect.ValueOf(m.Verify.Pieces)),
		[]constant{
			room("TextRoom", "has the bytes of the patterns, once they are unpacked."), room("MaskRoom", "has the bits of those that must match."),
			{source: "m.Lines", name: "Lines", doc: "has a line for each signature, as " + g.Private("unpack") + " reads it.", kind: array,
				value: func(map[string]bool) string {
					lines := make([]string, len(m.Verify.Lines))
					for i, line := range m.Verify.Lines {
						lines[i] = quote.ASCII(line)
					}
					return gofile.ArrayValue("[...]string", lines, 1)
				}},
		})
}

// recordTable returns a type with the fields that the matcher reads, and a table of it with a
// record to a line. A type that the search does not name is spelled within its table.
func (g *generator) recordTable(typeName, typeDoc, name, doc string, records reflect.Value) []constant {
	fields := func(uses map[string]bool) []reflect.StructField {
		return slices.DeleteFunc(reflect.VisibleFields(records.Type().Elem()), func(f reflect.StructField) bool { return !uses["_."+f.Name] })
	}
	typ := constant{source: "m." + typeName, name: typeName, doc: typeDoc, kind: record, value: func(uses map[string]bool) string {
		const start = "type _ "
		source := start + "struct {\n"
		for _, f := range fields(uses) {
			source += fmt.Sprintf("%s %s // %s\n", f.Name, f.Type, f.Tag.Get(tagDoc))
		}
		formatted, _ := format.Source([]byte(source + "}"))
		return strings.TrimPrefix(string(formatted), start)
	}}
	table := constant{source: "m." + name, name: name, doc: doc, kind: array, value: func(uses map[string]bool) string {
		element, fields := g.Private(typeName), fields(uses)
		if !uses[typ.source] {
			element = typ.value(uses)
		}
		if g.machine.Verify.Packed {
			return fmt.Sprintf("[%d]%s", records.Len(), element)
		}
		lines := make([]string, records.Len())
		for i := range lines {
			lines[i] = recordValue(records.Index(i), fields)
		}
		return gofile.ArrayValue("[...]"+element, lines, 1)
	}}
	if g.machine.Verify.Packed {
		table.kind, table.size = derived, records.Len()*8*records.Type().Elem().NumField()
	}
	return []constant{typ, table}
}

// recordValue spells those of some fields of a record that are not zero.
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
