package regexgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
)

// How much of the expressions a comment shows.
const (
	maxShownExpressions = 64
	maxShownBytes       = 140
)

// introduction returns the matcher's variable under its doc comment, and the constants of its expressions.
func (g *generator) introduction() []jen.Code {
	engine := "Its DFAs are written out in full, so a search takes no lock and allocates nothing."
	if g.code != nil {
		engine = "Its DFA is written as statements, so a search takes no lock and allocates nothing."
	}
	if g.machine.Lazy {
		reason := "Its DFAs are too large to write out, so it builds their"
		if g.machine.MasksGroups {
			reason = "It redacts only the group " + g.RedactGroup + " of a match that has one. It builds its"
		}
		engine = reason + " states as searches need them, and keeps " +
			"those. Each search that is under way has a cache of at most 32 MiB. Once the states that it needs " +
			"are there, a search allocates nothing."
	}
	doc := gofile.Paragraphs(g.describeExpressions(), g.describeUse(), gofile.Wrap(engine))
	decls := []jen.Code{gofile.Under(doc, jen.Var().Id(g.Name).Id(g.Name+"Matcher"))}
	if g.constants != nil {
		constants := gofile.Enumeration(g.Name+"Pattern", g.constants)
		decls = append(decls, gofile.Documented("The named expressions of ["+g.Name+"].", constants))
	}
	return decls
}

// describeExpressions returns the lines of comment that list the expressions.
func (g *generator) describeExpressions() []string {
	what := "this regular expression"
	if len(g.expressions) > 1 {
		what = fmt.Sprint("these ", len(g.expressions), " regular expressions")
	}
	doc := append(gofile.Wrap(g.Name+" finds the matches that package regexp would for "+what+":"), "//")
	for n := range min(len(g.expressions), maxShownExpressions) {
		doc = append(doc, "//\t"+g.label(n))
	}
	if more := len(g.expressions) - maxShownExpressions; more > 0 {
		doc = append(doc, fmt.Sprintf("//\t... and %d more", more))
	}
	return doc
}

// label shows expression n in a comment.
func (g *generator) label(n int) string {
	x := g.expressions[n]
	label := regex.Show(x.Source, maxShownBytes)
	if x.Name != "" {
		label = quote.Comment(x.Name) + " = " + label
	}
	if len(g.expressions) > 1 {
		label = fmt.Sprint(n, ": ", label)
	}
	return label
}

// describeUse returns the lines of comment that show calls of the first few methods that have an example.
func (g *generator) describeUse() []string {
	const maxExamples = 3
	var examples []string
	for _, m := range methods {
		if m.example != "" && slices.Contains(g.Methods, m.name) && len(examples) < maxExamples {
			examples = append(examples, strings.ReplaceAll(m.example, "NAME", g.Name))
		}
	}
	return gofile.Usage(g.Name, examples)
}
