package patterngen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
)

// declare returns the declarations of the constants in use: the parameters as a group, then the functions that read
// packed tables, then the tables. A table that is too large to format is returned as text for the end of the file.
func (g *generator) declare(constants []constant, uses map[string]bool) (decls []jen.Code, large []string) {
	var parameters, readers, tables []jen.Code
	declared := map[string]bool{}
	for _, c := range constants {
		if !uses[c.source] || declared[c.name] {
			continue
		}
		declared[c.name] = true
		if c.width > 1 && !declared[unsigned(c.width)] {
			declared[unsigned(c.width)] = true
			readers = append(readers, g.reader(c.width))
		}
		name, value := g.Private(c.name), c.value(uses)
		doc := name + " " + c.doc
		switch {
		case c.kind == parameter:
			parameters = append(parameters, jen.Id(name).Op("=").Id(value).Comment(c.doc))
		case len(value) > gofile.MaxFormatted:
			large = append(large, "\n"+strings.Join(gofile.Wrap(doc), "\n")+"\n"+c.kind.heading(name), value, "\n")
		default:
			tables = append(tables, gofile.Documented(doc, jen.Id(c.kind.heading(name)+value)))
		}
	}
	if uses[".Once"] {
		name := g.Private("Once")
		doc := name + " has the tables derived by the first search that needs them."
		tables = append(tables, gofile.Documented(doc, jen.Var().Id(name).Qual("sync", "Once")))
	}
	decls = g.strategy(uses)
	if uses["m.FalsePositiveCosts"] {
		decls = append(decls, g.ranks())
	}
	if parameters != nil {
		decls = append(decls, gofile.Documented("The parameters of the search.", jen.Const().Defs(parameters...)))
	}
	return slices.Concat(decls, readers, tables), large
}

// heading spells a declaration of this kind up to its value.
func (k kind) heading(name string) string {
	switch k {
	case text:
		return "const " + name + " = "
	case array:
		return "var " + name + " = "
	case derived:
		return "var " + name + " "
	}
	return "type " + name + " "
}

// derivedBytes returns the memory that the first search fills.
func derivedBytes(constants []constant, uses map[string]bool) (size int) {
	for _, c := range constants {
		if uses[c.source] {
			size += c.size
		}
	}
	return size
}

// reader returns the function that reads an entry of a table whose numbers take width bytes each.
func (g *generator) reader(width int) jen.Code {
	name, result := g.Private(unsigned(width)), unsigned(width)
	entry := jen.Id(result).Call(jen.Id("t[0]"))
	for i := 1; i < width; i++ {
		entry.Op("|").Id(result).Call(jen.Id("t").Index(jen.Lit(i))).Op("<<").Lit(8 * i)
	}
	start := jen.Lit(width).Op("*").Id("i")
	end := start.Clone().Op("+").Lit(width)
	function := jen.Func().Id(name).Params(jen.Id("t").String(), jen.Id("i").Int()).Id(result).Block(
		jen.Id("t").Op("=").Id("t").Index(start, end),
		jen.Return(entry),
	)
	doc := fmt.Sprintf("%s returns entry i of a table of little-endian %d-bit numbers.", name, 8*width)
	return gofile.Documented(doc, function)
}
