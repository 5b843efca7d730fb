// Package lexgen writes the Go source of a lexer.
package lexgen

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/copier"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/gen/internal/stategen"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/lexer"
)

// A generator holds the inputs and the decisions for one lexer.
type generator struct {
	gofile.Options
	*lexer.Plan
	lines  []lexer.Line
	names  []string          // Each kind has its name here.
	kindOf map[string]string // Each name has its constant here.
}

// Generate returns the file of a lexer, and its test if the options ask for one.
func Generate(lines []lexer.Line, opts gofile.Options) (_ []genfile.File, err error) {
	g := &generator{Options: opts, lines: lines}
	if err := cmp.Or(g.Check(), g.nameKinds()); err != nil {
		return nil, err
	}
	if g.Plan, err = lexer.New(lines); err != nil {
		return nil, err
	}
	g.Graph.Finish()
	code, err := g.specialize()
	if err != nil {
		return nil, err
	}
	w := &stategen.Writer{Prefix: "_" + g.Name, Strings: true}
	decls := slices.Concat(g.introduction(), code.Files[0], []jen.Code{g.scan(w)}, g.keywordLookup())
	main, err := g.Render(g.File, "", append(decls, w.Helpers()...))
	if err != nil || !g.Test {
		return []genfile.File{main}, err
	}
	test, err := g.Render(genfile.TestName(g.File), "", append(code.Files[1], g.testTables()...))
	return []genfile.File{main, test}, err
}

// nameKinds gives each name a constant.
func (g *generator) nameKinds() (err error) {
	namer := gofile.NewNamer(g.Name, "token", "", "Lexer", "Kind", "Token", "Invalid")
	g.names, g.kindOf = []string{"Invalid"}, map[string]string{"Invalid": g.Name + "Invalid"}
	for _, line := range g.lines {
		if line.Name != lexer.Skipped && !slices.Contains(g.names[1:], line.Name) {
			if g.kindOf[line.Name], err = namer.Name(line.Name, line.Origin); err != nil {
				return err
			}
			g.names = append(g.names, line.Name)
		}
	}
	return nil
}

// specialize returns what the lexer and its test need of their templates.
func (g *generator) specialize() (*specialize.Result, error) {
	roots := strings.Fields(`NAMELexer NAMEKind .All .AllString .Next .NextString _.Kind _.Start _.End
		TestTITLELexer FuzzTITLELexer`)
	if slices.ContainsFunc(g.Keywords, func(k lexer.Keyword) bool { return k.Folds }) {
		roots = append(roots, "lower")
	}
	job := copier.Job{Files: [][]string{{"lexer.go.tmpl"}, {"lexer_test.go.tmpl"}}}
	job.Roots, job.Receiver = roots, "NAMELexer"
	return job.Run(&g.Options)
}

// introduction declares the lexer's variable, its kinds and their names.
func (g *generator) introduction() []jen.Code {
	doc := gofile.Paragraphs(
		gofile.Wrap(g.Name+" cuts a text into tokens. The longest token wins, "+
			"and of those the one that was listed first. "+
			"Where none matches, one character is a token of the kind ["+g.Name+"Invalid]. It allocates nothing:"),
		[]string{"//\tfor token := range " + g.Name + ".All(b) {",
			"//\t\tfmt.Println(token.Kind, token.Start, token.End)", "//\t}"})
	var constants []gofile.Constant
	var names []string
	for n, name := range g.names {
		constants = append(constants, gofile.Constant{Name: g.kindOf[name], Value: n})
		names = append(names, strconv.Quote(name))
	}
	return []jen.Code{
		gofile.Under(doc, jen.Var().Id(g.Name).Id(g.Name+"Lexer")),
		gofile.Documented("The kinds of token of ["+g.Name+"].", gofile.Enumeration(g.Name+"Kind", constants)),
		gofile.Documented(g.Private("Names")+" has the name of each kind.",
			jen.Var().Id(g.Private("Names")).Op("=").Id(gofile.ArrayValue("[...]string", names, 8))),
	}
}

// testTables returns the generated test's own copy of the lines, and some inputs that are made from them.
func (g *generator) testTables() []jen.Code {
	var rows []string
	for n, line := range g.lines {
		rows = append(rows, fmt.Sprintf("{%q, %s, %t}", line.Name, gofile.RawLiteral(line.Source),
			regex.HasLazyRepeat(g.Trees[n])))
	}
	samples := stategen.Samples(g.Trees)
	for _, k := range g.Keywords {
		samples = append(samples, strconv.Quote(k.Text), strconv.Quote(strings.ToUpper(k.Text)))
	}
	declare := func(name, doc, value string) jen.Code {
		return gofile.Documented(g.Private(name)+doc, jen.Var().Id(g.Private(name)).Op("=").Id(value))
	}
	return []jen.Code{
		declare("Lines", " are the tokens as they were given.",
			gofile.ArrayValue("[]struct {\nname, source string\nisLazy bool\n}", rows, 1)),
		declare("Samples", " are inputs that were made from the tokens.", gofile.ArrayValue("[]string", samples, 1)),
	}
}
