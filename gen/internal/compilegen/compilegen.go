// Package compilegen writes variables that stand in for those of regexp.MustCompile, with the same methods.
package compilegen

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/copier"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/gen/internal/stategen"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/regex"
)

// A Variable is one of package gen, which documents it.
type Variable struct {
	Name, Source, Constant, Origin string
	Methods                        []string
}

// Methods lists the methods of *regexp.Regexp that a variable can have.
var Methods = strings.Fields(`Match MatchString
	Find FindString FindIndex FindStringIndex FindSubmatch FindStringSubmatch FindSubmatchIndex FindStringSubmatchIndex
	FindAll FindAllString FindAllIndex FindAllStringIndex
	FindAllSubmatch FindAllStringSubmatch FindAllSubmatchIndex FindAllStringSubmatchIndex
	ReplaceAll ReplaceAllString ReplaceAllLiteral ReplaceAllLiteralString ReplaceAllFunc ReplaceAllStringFunc
	Expand ExpandString Split NumSubexp SubexpNames SubexpIndex String`)

// sharedPrefix starts the names of the helpers that all variables share.
const sharedPrefix = "_regexp"

// A file holds what the variables of one file have in common.
type file struct {
	gofile.Options
	writer stategen.Writer
	uses   map[string]bool // The methods of some variable use these names.
}

// Generate returns the file that declares some variables, and its test if the options ask for one.
func Generate(all []Variable, opts gofile.Options) ([]genfile.File, error) {
	f := &file{Options: opts, writer: stategen.Writer{Prefix: sharedPrefix, Strings: true}, uses: map[string]bool{}}
	f.Name = "regexps"
	if f.Args == nil {
		f.Args = []string{"compile"}
	}
	if err := f.Check(); err != nil {
		return nil, err
	}
	variables, err := f.parse(all)
	if err != nil {
		return nil, err
	}
	var decls []jen.Code
	for _, v := range variables {
		own, err := v.declare()
		if err != nil {
			return nil, err
		}
		decls = append(decls, own...)
	}
	shared, err := f.fromTemplate("compiled_shared.go.tmpl",
		specialize.Config{Roots: slices.Collect(maps.Keys(f.uses))})
	if err != nil {
		return nil, err
	}
	main, err := f.Render(f.File, "", slices.Concat(decls, staleCheck(variables), shared, f.writer.Helpers()))
	if err != nil || !f.Test {
		return []genfile.File{main}, err
	}
	test, err := f.test(variables)
	return []genfile.File{main, test}, err
}

// parse checks the variables, and parses their expressions.
func (f *file) parse(all []Variable) (variables []*variable, err error) {
	if len(all) == 0 {
		return nil, errors.New("there are no expressions")
	}
	var errs []error
	owners := map[string]string{} // Each name that is taken has the origin of its variable here.
	for _, given := range all {
		v := &variable{file: f, Variable: given}
		v.Origin = cmp.Or(v.Origin, v.Variable.Name)
		trees, err := regex.ParseAll([]string{v.Source})
		if err != nil {
			errs = append(errs, regex.Locate(err, func(int) string { return v.Origin }))
			continue
		}
		v.tree = trees[0]
		if err := cmp.Or(v.claimNames(owners), v.nameFields(), v.chooseMethods()); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", v.Origin, err))
		}
		variables = append(variables, v)
		f.Declared = append(slices.Clip(f.Declared), given.Name)
	}
	return variables, errors.Join(errs...)
}

// claimNames refuses a name that cannot be that of a variable, or that another variable needs.
func (v *variable) claimNames(owners map[string]string) error {
	name := v.Variable.Name
	if !token.IsIdentifier(name) || slices.Contains([]string{"_", "main", "init"}, name) ||
		types.Universe.Lookup(name) != nil {
		return fmt.Errorf("%q cannot be the name of the variable", name)
	}
	if v.Constant != "" && (!token.IsIdentifier(v.Constant) || v.Constant == "_") {
		return fmt.Errorf("%q cannot be the name of the constant", v.Constant)
	}
	for _, needed := range []string{name, v.typeName(), name + "Groups"} {
		if owner := owners[needed]; owner != "" {
			return fmt.Errorf("the name %s is already needed for the expression at %s", needed, owner)
		}
		owners[needed] = v.Origin
	}
	return nil
}

// fromTemplate returns what some roots need of a template, and notes what that uses.
func (f *file) fromTemplate(name string, cfg specialize.Config) ([]jen.Code, error) {
	if cfg.Rename == nil {
		cfg.Rename, cfg.Final = func(name string) string { return name }, strings.NewReplacer()
	}
	code, err := copier.Job{Config: cfg, Files: [][]string{{name}}}.Run(&f.Options)
	if err != nil {
		return nil, err
	}
	maps.Copy(f.uses, code.Uses)
	return code.Files[0], nil
}

// staleCheck returns a function that compiles only while each constant is what it was.
func staleCheck(variables []*variable) []jen.Code {
	var checks []jen.Code
	for _, v := range variables {
		if v.Constant != "" {
			isSame := jen.Id(v.Constant).Op("==").Id(gofile.RawLiteral(v.Source))
			keys := jen.Map(jen.Bool()).String().
				Values(jen.False().Op(":").Lit(""), isSame.Op(":").Lit("stale: run go generate"))
			checks = append(checks, jen.Id("_").Op("=").Add(keys))
		}
	}
	if checks == nil {
		return nil
	}
	doc := "An edited constant gives a duplicate key here, so that a stale file does not compile."
	return []jen.Code{gofile.Documented(doc, jen.Func().Id("_").Params().Block(checks...))}
}

// test returns the file that compares the variables with package regexp.
func (f *file) test(variables []*variable) (genfile.File, error) {
	roots := []string{"TestCompiledRegexps", "FuzzCompiledRegexps"}
	decls, err := f.fromTemplate("compiled_test.go.tmpl", specialize.Config{Roots: roots})
	if err != nil {
		return genfile.File{}, err
	}
	var rows []string
	for _, v := range variables {
		inputs := gofile.ArrayValue("[]string", stategen.Samples([]*syntax.Regexp{v.tree}), 1)
		rows = append(rows, fmt.Sprintf("{%s, %s, %s}", v.Variable.Name, gofile.RawLiteral(v.Source), inputs))
	}
	table := gofile.ArrayValue("[]struct {\nvariable any\nsource string\ninputs []string\n}", rows, 1)
	doc := sharedPrefix + "Subjects has each variable with its expression, and inputs that were made from that."
	decls = append(decls, gofile.Documented(doc, jen.Var().Id(sharedPrefix+"Subjects").Op("=").Id(table)))
	return f.Render(genfile.TestName(f.File), "", decls)
}
