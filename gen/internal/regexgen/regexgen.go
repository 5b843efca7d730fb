// Package regexgen writes the Go source of a matcher for regular expressions: what the expressions need of packages
// regex and set, their tables, and a literal search.
package regexgen

import (
	"cmp"
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/patterngen"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// A generator holds the inputs and the decisions for one matcher.
type generator struct {
	gofile.Options
	expressions []patterns.Expression
	trees       []*syntax.Regexp
	machine     *set.Machine
	constants   []gofile.Constant // Each named expression has one.
	code        *codePlan         // This is nil unless the search is written as statements.
	groups      []*flow.Graph     // These find the groups of each expression, unless the DFAs are built lazily.
	dfas        []dfaGroup        // These are nil unless the DFAs are written out.
}

// A method is one that a matcher may have. The matcher's doc comment may show its example.
type method struct {
	name       string
	isStandard bool
	example    string
}

// methods lists every method. No more can become standard, since users may have declared those names themselves.
var methods = []method{
	{"Contains", true, "found := NAME.Contains(b)"},
	{"ContainsString", true, ""},
	{"Find", true, "match, ok := NAME.Find(b)"},
	{"FindString", true, ""},
	{"All", true, "for match := range NAME.All(b) {\n\tfmt.Println(match.Start, match.End, match.Pattern)\n}"},
	{"AllString", true, ""},
	{"Count", true, ""},
	{"CountString", true, ""},
	{"Each", false, "for match := range NAME.Each(b) {\n\tfmt.Println(match.Start, match.End, match.Pattern)\n}"},
	{"EachString", false, ""},
	{"Which", false, "patterns := NAME.Which(nil, b)"},
	{"WhichString", false, ""},
	{"First", false, "match, ok = NAME.First(b)"},
	{"FirstString", false, ""},
	{"Groups", false, ""},
	{"GroupsString", false, ""},
	{"ReplaceFunc", false, ""},
	{"ReplaceStringFunc", false, ""},
	{"Redact", false, `masked := NAME.Redact(nil, b, "***")`},
	{"RedactString", false, ""},
	{"RedactFunc", false, ""},
}

// Generate returns the files of a matcher for some expressions, the main one first.
func Generate(expressions []patterns.Expression, opts gofile.Options) ([]genfile.File, error) {
	g := &generator{Options: opts, expressions: expressions}
	for _, step := range []func() error{g.Check, g.chooseMethods, g.makePlan, g.nameExpressions} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	code, err := g.specialize()
	if err != nil {
		return nil, err
	}
	files, err := g.withLiteralSearch(slices.Concat(g.introduction(), code.Files[0], g.functions(),
		g.tables(code.Uses)), code.Uses)
	if err != nil || !g.Test {
		return files, err
	}
	test, err := g.Render(genfile.TestName(g.File), "", append(code.Files[1], g.testTables()...))
	return append(files, test), err
}

func (g *generator) chooseMethods() error {
	var offered []gofile.Method
	for _, m := range methods {
		offered = append(offered, gofile.Method{Name: m.name, Standard: m.isStandard})
	}
	return g.ChooseMethods(offered)
}

// hasAny reports whether the matcher has a method whose name starts with one of some words.
func (g *generator) hasAny(words ...string) bool {
	return slices.ContainsFunc(g.Methods, func(name string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(name, word) })
	})
}

// makePlan analyses the expressions, and builds their DFAs if those are small.
func (g *generator) makePlan() (err error) {
	if len(g.expressions) == 0 {
		return errors.New("there are no expressions")
	}
	list := patterns.Expressions{All: g.expressions}
	g.machine, g.trees, err = set.Plan(list.Sources())
	if err != nil {
		return regex.Locate(err, g.origin)
	}
	g.machine.Alternates = g.hasAny("Find", "All", "Count", "Replace")
	g.machine.Redacts = g.hasAny("Redact")
	if g.RedactGroup != "" {
		if !g.machine.Redacts {
			return errors.New("-redact-group needs a method that redacts, such as -methods Redact")
		}
		return g.machine.MaskGroup(g.RedactGroup) // The DFAs are built lazily, since this needs the NFA too.
	}
	g.code = g.planCode()
	if g.code != nil {
		g.useCode()
	} else {
		g.dfas = g.tabulate()
	}
	g.machine.Lazy = g.dfas == nil && g.code == nil
	if !g.machine.Lazy {
		g.groups = g.planGroups()
	}
	return nil
}

// useCode has the machine treat the alternation of the expressions as its only one.
func (g *generator) useCode() {
	m := g.machine
	m.Several, m.HasLong = false, false
	if table := g.code.anchored; table != nil {
		g.dfas = []dfaGroup{{classes: table.Classes, anchored: table}}
	}
	m.Literals = nil
	if graph := cmp.Or(g.code.find, g.code.contains); graph != nil && graph.Skip != nil {
		m.Literals = set.Patterns(graph.Skip.Literals)
	}
}

// origin says where expression n was given.
func (g *generator) origin(n int) string {
	if origin := g.expressions[n].Origin; origin != "" {
		return origin
	}
	return fmt.Sprint("expression ", n)
}

// nameExpressions gives each named expression a constant.
func (g *generator) nameExpressions() error {
	namer := gofile.NewNamer(g.Name, "expression", "", "Matcher", "Pattern", "Match")
	for n, x := range g.expressions {
		if x.Name == "" {
			continue
		}
		name, err := namer.Name(x.Name, g.origin(n))
		if err != nil {
			return err
		}
		g.constants = append(g.constants, gofile.Constant{Name: name, Value: n})
	}
	return nil
}

// literalSearch returns the options of the literal search, whose names differ from those of the matcher.
func (g *generator) literalSearch() gofile.Options {
	opts := g.Options
	opts.Name += "_literal"
	opts.Warn = nil
	return opts
}

// literalReceiver returns the type whose methods run the literal search.
func (g *generator) literalReceiver() string { return gofile.Private(g.Name+"_literal", "Search") }

// withLiteralSearch returns the main file, which starts with some declarations, and any files of the literal search.
func (g *generator) withLiteralSearch(decls []jen.Code, uses map[string]bool) ([]genfile.File, error) {
	var methods []string
	for _, pair := range [][2]string{
		{"m.findLiterals", "findLiterals"}, {"m.containsLiteral", "Contains"}, {"m.indexLiteral", "Index"},
	} {
		if uses[pair[0]] {
			methods = append(methods, pair[1])
		}
	}
	if g.code != nil && g.machine.Literals != nil {
		methods = []string{"Index"}
	}
	if methods == nil {
		main, err := g.Render(g.File, "", decls)
		return []genfile.File{main}, err
	}
	opts := g.literalSearch()
	receiver := g.literalReceiver()
	doc := receiver + " finds the literals of which every match has one. The rest of this file is that search."
	return patterngen.Embed(g.machine.Literals, opts, patterngen.Host{
		Main:     &g.Options,
		Decls:    append(decls, gofile.Documented(doc, jen.Type().Id(receiver).Struct())),
		Template: "literals.go.tmpl",
		Methods:  methods,
		Renames:  []string{"NAMEMatcher", receiver},
	})
}
