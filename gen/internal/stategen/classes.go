package stategen

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// namedClasses has the first and the last byte of each range of the classes that a reader knows by name.
var namedClasses = map[string]string{
	"09": "Digit", "az": "Lower", "AZ": "Upper", "AZaz": "Letter", "09AZaz": "Alnum", "09AZ__az": "Word",
	"09AFaf": "Hex", "09af": "LowerHex", "07": "Octal", "\t\n\f\r  ": "Space",
}

func nameOfClass(set flow.Chars) string { return namedClasses[string(set.Bounds())] }

// spellBytes shows a set of bytes in a comment.
func spellBytes(set flow.Chars) string {
	var bytes regex.ByteSet
	for bounds := range slices.Chunk(set.Bounds(), 2) {
		bytes.Add(int(bounds[0]), int(bounds[1]))
	}
	return bytes.String()
}

// byteClass returns the helper that tests for a set of bytes. One range is a comparison, and more are a table, since
// several comparisons would have branches that a CPU cannot predict.
func (w *Writer) byteClass(set flow.Chars) *jen.Statement {
	return w.helper(fmt.Sprint([]rune(set)), func() (string, string, jen.Code) {
		name := nameOfClass(set)
		if name == "" {
			name = w.numbered("Class")
		}
		doc := "reports whether c is one of " + spellBytes(set) + "."
		signature := jen.Params(jen.Id("c").Byte()).Bool()
		if len(set) == 2 {
			inRange := jen.Add(byteLiteral(set[0])).Op("<=").Id("c").Op("&&").
				Id("c").Op("<=").Add(byteLiteral(set[1] - 1))
			if set[0] == 0 {
				inRange = jen.Id("c").Op("<=").Add(byteLiteral(set[1] - 1))
			} else if set[1] > 0xFF {
				inRange = jen.Id("c").Op(">=").Add(byteLiteral(set[0]))
			}
			return "Is" + name, doc, signature.Op("{").Return(inRange).Op("}")
		}
		table := []byte(strings.Repeat("0", 256))
		for c := range table {
			if set.Has(rune(c)) {
				table[c] = '1'
			}
		}
		return "Is" + name, doc, signature.Block(
			jen.Const().Id("table").Op("=").Id(gofile.StringValue(string(table), 64, strconv.Quote)),
			jen.Return(jen.Id("table").Index(jen.Id("c")).Op("==").LitRune('1')))
	})
}

// allOf returns the helper that tests whether all the bytes of a text are in a set.
func (w *Writer) allOf(set flow.Chars) *jen.Statement {
	return w.helper(fmt.Sprint("all", []rune(set)), func() (string, string, jen.Code) {
		isOther := w.isIn(w.at("i"), set).not()
		name := strings.TrimPrefix(w.names[fmt.Sprint([]rune(set))], w.Prefix+"Is")
		if name == "" {
			name = w.numbered("Class")
		}
		doc := "reports whether every byte of " + w.inputName() + " is one of " + spellBytes(set) + "."
		return "All" + name, doc, jen.Params(w.inputParam()).Bool().Block(
			jen.For(jen.Id("i").Op(":=").Lit(0), jen.Id("i").Op("<").Add(w.length()), jen.Id("i").Op("++")).Block(
				jen.If(isOther.code()).Block(jen.Return(jen.False()))),
			jen.Return(jen.True()))
	})
}

// isAmong returns the test that r is in a set of characters outside ASCII.
func (w *Writer) isAmong(set flow.Chars) test {
	r := jen.Id("r")
	if set.Count() == 1 {
		return compare(r, "==", runeLiteral(set[0]))
	}
	return call(w.helper(fmt.Sprint("wide", []rune(set)), func() (string, string, jen.Code) {
		const fewRanges = 4
		doc := "reports whether r is one of " + regex.Spell(set.Bounds(), 2*fewRanges) + "."
		name, signature := "Is"+w.numbered("Class"), jen.Params(jen.Id("r").Rune()).Bool()
		isWide := compare(r, ">=", jen.Qual("unicode/utf8", "RuneSelf"))
		if len(set) <= 2*fewRanges {
			return name, doc, signature.Block(jen.Return(inRanges(set).code()))
		} else if tables := unicodeTables(set); tables != nil {
			return name, doc, signature.Block(jen.Return(and(isWide, inTables(tables)).code()))
		} else if tables := unicodeTables(flow.NonASCII.Without(set)); tables != nil {
			return name, doc, signature.Block(jen.Return(and(isWide, inTables(tables).not()).code()))
		}
		var bounds []string
		for _, bound := range set {
			bounds = append(bounds, fmt.Sprintf("%#x", bound))
		}
		table := w.Prefix + name[len("Is"):]
		w.helpers = append(w.helpers, gofile.Documented(
			table+" has the first character of each range of a class, and then the character after its last.",
			jen.Var().Id(table).Op("=").Id(gofile.ArrayValue("[]rune", bounds, 12))))
		return name, doc, signature.Block(
			jen.List(jen.Id("n"), jen.Id("isBound")).Op(":=").Qual("slices", "BinarySearch").Call(jen.Id(table), r),
			jen.Return(jen.Id("isBound").Op("==").Parens(jen.Id("n").Op("%").Lit(2).Op("==").Lit(0))))
	}), r)
}

func runeLiteral(r rune) jen.Code {
	if unicode.IsLetter(r) {
		return jen.LitRune(r)
	}
	return jen.Id(fmt.Sprintf("%#x", r))
}

// inRanges returns the test that compares r with the bounds of each range.
func inRanges(set flow.Chars) test {
	r, t := jen.Id("r"), never
	for bounds := range slices.Chunk(set.Bounds(), 2) {
		inRange := compare(r, "==", runeLiteral(bounds[0]))
		if bounds[0] < bounds[1] {
			inRange = and(compare(r, ">=", runeLiteral(bounds[0])), compare(r, ">", runeLiteral(bounds[1])).not())
		}
		t = or(t, inRange)
	}
	return t
}

// inTables returns the test that r is in one of some tables of package unicode.
func inTables(names []string) test {
	t := never
	for _, name := range names {
		t = or(t, call(jen.Qual("unicode", "Is"), jen.Qual("unicode", name), jen.Id("r")))
	}
	return t
}

// unicodeTables returns the names of a few tables of package unicode that together have, outside ASCII, just the
// characters of a set. It returns nil if there are none.
func unicodeTables(set flow.Chars) (names []string) {
	const maxTables = 4
	var covered flow.Chars
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(tables)) { // A category comes before its parts.
			if name == "C" || name == "Cn" || name == "LC" {
				continue // These are missing or differ in some releases of Go.
			}
			if chars := charsOfTable(tables[name]); set.Covers(chars) && !covered.Covers(chars) {
				names = append(names, name)
				covered = covered.Or(chars)
			}
		}
		if covered.Covers(set) && len(names) <= maxTables {
			return names
		}
		if len(names) > maxTables {
			names, covered = nil, nil
		}
	}
	return nil
}

// charsOfTable returns the characters of a table that lie outside ASCII.
func charsOfTable(table *unicode.RangeTable) flow.Chars {
	var bounds []rune
	add := func(first, last, stride rune) {
		for ; stride > 1 && first < last; first += stride {
			bounds = append(bounds, first, first)
		}
		bounds = append(bounds, first, last)
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return flow.FromBounds(bounds...).And(flow.NonASCII)
}
