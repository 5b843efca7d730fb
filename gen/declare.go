package gen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"
)

// declare returns the declarations of the constants in use: the small ones as a
// group, then the functions that read wide tables, then the tables. It leaves out
// the tables that are too large to format, and returns those apart.
func (g *generator) declare(constants []constant, uses map[string]bool) (decls []jen.Code, large []constant) {
	var small, readers, tables []jen.Code
	declared := map[string]bool{}
	for _, c := range constants {
		if !uses[c.source] || declared[c.name] {
			continue
		}
		declared[c.name] = true
		if c.width > 1 && !declared[readerName(c.width)] {
			declared[readerName(c.width)], readers = true, append(readers, g.reader(c.width))
		}
		if c.code == nil && len(c.table.data) > maxFormatted {
			large = append(large, c)
			continue
		} else if c.code == nil {
			c.code = c.table.code()
		}
		if name := g.private(c.name); c.inline {
			small = append(small, jen.Id(name).Op("=").Add(c.code).Comment(c.doc))
		} else {
			tables = append(tables, documented(name+" "+c.doc, jen.Const().Id(name).Op("=").Add(c.code)))
		}
	}
	group := documented("The parameters of the search.", jen.Const().Defs(small...))
	return slices.Concat([]jen.Code{group}, readers, tables), large
}

// appendLarge appends the tables that declare left out to the main file.
func (g *generator) appendLarge(file []byte, large []constant) []byte {
	size := 0
	for _, c := range large {
		size += len(`\x00`)*len(c.table.data) + 16*maxLines
	}
	file = slices.Grow(file, size)
	for _, c := range large {
		name := g.private(c.name)
		file = c.table.appendTo(file, name, name+" "+c.doc)
	}
	return file
}

func readerName(width int) string { return fmt.Sprint("uint", 8*width) }

// reader returns the function that reads an entry of a table of wide numbers.
func (g *generator) reader(width int) jen.Code {
	name, result := g.private(readerName(width)), readerName(width)
	entry := jen.Id(result).Call(jen.Id("t[0]"))
	for i := 1; i < width; i++ {
		entry.Op("|").Id(result).Call(jen.Id("t").Index(jen.Lit(i))).Op("<<").Lit(8 * i)
	}
	doc := fmt.Sprintf("%s returns entry i of a table of little-endian %d-bit numbers.", name, 8*width)
	return documented(doc, jen.Func().Id(name).Params(jen.Id("t").String(), jen.Id("i").Int()).Id(result).Block(
		jen.Id("t").Op("=").Id("t").Index(jen.Lit(width).Op("*").Id("i"), jen.Lit(width).Op("*").Id("i").Op("+").Lit(width)),
		jen.Return(entry),
	))
}
