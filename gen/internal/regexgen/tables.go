package regexgen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// A declarer gathers the declarations that a matcher uses.
type declarer struct {
	*generator
	uses  map[string]bool
	decls []jen.Code
}

// isUsed reports whether the copied source refers to a declaration, as a field of m or by its generated name.
func (d *declarer) isUsed(name string) bool { return d.uses["m."+name] || d.uses["_NAME"+name] }

// constant declares a number, if that is used.
func (d *declarer) constant(name, doc string, value int) {
	if d.isUsed(name) {
		decl := jen.Const().Id(d.Private(name)).Op("=").Lit(value)
		d.decls = append(d.decls, gofile.Documented(d.Private(name)+" "+doc, decl))
	}
}

// variable declares a variable with a type or a value, if that is used.
func (d *declarer) variable(name, doc string, rest jen.Code) {
	if d.isUsed(name) {
		d.decls = append(d.decls, gofile.Documented(d.Private(name)+" "+doc, jen.Var().Id(d.Private(name)).Add(rest)))
	}
}

// array declares an array, if that is used.
func (d *declarer) array(name, doc, element string, elements []string, perLine int) {
	d.variable(name, doc, jen.Op("=").Id(gofile.ArrayValue("[...]"+element, elements, perLine)))
}

// tables returns the declarations that describe the expressions, as far as the matcher uses them.
func (g *generator) tables(uses map[string]bool) []jen.Code {
	d, m, count := &declarer{generator: g, uses: uses}, g.machine, len(g.expressions)
	var names, records []string
	for n, name := range (&patterns.Expressions{All: g.expressions}).Names() {
		names = append(names, gofile.RawLiteral(name))
		records = append(records, d.record(n))
	}
	d.constant("ExpressionCount", "is the number of expressions.", count)
	d.constant("LongestLiteral", "is the length of the longest literal.", m.LongestLiteral)
	d.constant("Reach", "is the offset by which every match has had its literal.", m.Reach)
	d.constant("Shortest", "is a length that every match has at least.", m.Shortest)
	d.array("Names", "has what each expression is called.", "string", names, 1)
	d.array("Expressions", "says how the matches of each expression are found.", g.Private("Expression"), records, 1)
	d.array("Owners", "has the expression that each literal belongs to.", "int32", gofile.Decimals(m.Owners), 20)
	d.array("WithoutLiterals", "lists the expressions that have no literal.", "int32",
		gofile.Decimals(m.WithoutLiterals), 20)
	d.writtenOut()

	pointers := func(size string, to jen.Code) jen.Code { return jen.Id(size).Qual("sync/atomic", "Pointer").Index(to) }
	search := jen.Id(g.Private("search"))
	d.variable("Capturers", "has the expressions that find groups, once they have been compiled.",
		pointers(fmt.Sprintf("[%d][4]", count), jen.Qual("regexp", "Regexp")))
	d.variable("Programs", "has the programs of each expression, once they have been compiled.",
		pointers(fmt.Sprintf("[%d][%d]", count, set.Purposes), jen.Id(g.Private("Program"))))
	d.variable("Kept", "has the searches that are kept for good.", pointers(fmt.Sprintf("[%d]", len(m.Kept)), search))
	d.variable("IsShared", "says that two calls have been under way at once.", jen.Qual("sync/atomic", "Bool"))
	d.variable("Pool", "has the searches that calls have finished with.", jen.Qual("sync", "Pool"))
	return d.decls
}

// fields gathers the lines of a composite literal.
type fields struct {
	uses  map[string]bool
	lines []string
}

// add adds a field, if the matcher reads it and it is needed here.
func (f *fields) add(isNeeded bool, name string, value string, notes ...string) {
	if isNeeded && f.uses["_."+name] {
		f.lines = append(f.lines, strings.Join(append([]string{name + ": " + value + ","}, notes...), " // "))
	}
}

// literal returns the composite literal.
func (f *fields) literal() string {
	if f.lines == nil {
		return "{}"
	}
	return "{\n" + strings.Join(f.lines, "\n") + "\n}"
}

// record spells the description of expression n.
func (d *declarer) record(n int) string {
	x := &d.machine.Expressions[n]
	p, prefilter := &x.Prefilter, fields{uses: d.uses}
	lead := fmt.Sprint(p.Lead)
	if p.Lead == regex.Unbounded {
		lead = d.Private("Unbounded")
	}
	prefilter.add(p.Run > 0, "Run", fmt.Sprint(p.Run))
	prefilter.add(p.Run > 0, "RunBytes", d.byteSet(p.RunBytes), p.RunBytes.String())
	prefilter.add(p.Lead > 0, "Lead", lead)
	prefilter.add(p.Lead > 0, "LeadBytes", d.byteSet(p.LeadBytes), p.LeadBytes.String())

	record := fields{uses: d.uses}
	record.add(true, "Source", gofile.RawLiteral(x.Source))
	record.add(x.UsesLiteral, "UsesLiteral", "true")
	record.add(x.IsASCII, "IsASCII", "true")
	record.add(x.IsLong, "IsLong", "true")
	record.add(x.Masked != nil, "Masked", fmt.Sprintf("%#v", x.Masked))
	record.add(x.Length > 0, "Length", fmt.Sprint(x.Length))
	record.add(prefilter.lines != nil, "Prefilter", d.Private("Prefilter")+prefilter.literal())
	return record.literal()
}

// byteSet spells a set of bytes.
func (d *declarer) byteSet(s regex.ByteSet) string {
	var words []string
	for _, word := range s {
		words = append(words, fmt.Sprintf("%#x", word))
	}
	return d.Private("ByteSet") + "{" + strings.Join(words, ", ") + "}"
}
