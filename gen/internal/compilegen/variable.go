package compilegen

import (
	"errors"
	"fmt"
	"go/token"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/gen/internal/stategen"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A variable writes the declarations of one expression.
type variable struct {
	*file
	Variable
	tree    *syntax.Regexp
	methods []string
	fields  []string // Each group has the name of its field here, or "".
}

func (v *variable) typeName() string { return v.Variable.Name + "Regexp" }

func (v *variable) private(name string) string { return gofile.Private(v.Variable.Name, name) }

func (v *variable) hasNamedGroups() bool { return strings.Join(v.fields, "") != "" }

// nameFields gives each named group a field.
func (v *variable) nameFields() error {
	names := v.tree.CapNames()
	v.fields = make([]string, len(names))
	for n, name := range names {
		if name == "" {
			continue
		}
		field := gofile.Title(name)
		if !token.IsExported(field) {
			field = "X" + field
		}
		if other := slices.Index(v.fields, field); other >= 0 {
			return fmt.Errorf("the groups %s and %s would both be the field %s: rename one", names[other], name, field)
		}
		v.fields[n] = field
	}
	return nil
}

// chooseMethods spells out "all", and refuses a method that the variable cannot have.
func (v *variable) chooseMethods() error {
	offered := slices.Clip(Methods)
	if v.hasNamedGroups() {
		offered = append(offered, "Parse")
	}
	for _, name := range v.Variable.Methods {
		if name == "Parse" && !v.hasNamedGroups() {
			return errors.New("the method Parse needs a named group such as (?P<name>...)")
		} else if name != "all" && !slices.Contains(offered, name) {
			return fmt.Errorf("there is no method %q", name)
		}
	}
	for _, name := range offered {
		isUsers := slices.Contains(v.Declared, v.typeName()+"."+name)
		if !isUsers && (slices.Contains(v.Variable.Methods, name) || slices.Contains(v.Variable.Methods, "all")) {
			v.methods = append(v.methods, name)
		}
	}
	return nil
}

// needs reports whether the variable has a method whose name matches an expression.
func (v *variable) needs(names *regexp.Regexp) bool {
	return slices.ContainsFunc(v.methods, names.MatchString)
}

// These match the names of the methods that need each kind of search.
var (
	forVerdict = regexp.MustCompile(`^Match`)
	forSpan    = regexp.MustCompile(`^(Find|Replace|Split|Parse)`)
	forGroups  = regexp.MustCompile(`Submatch|^(ReplaceAll|ReplaceAllString|Parse)$`)
)

// searches returns the functions that the methods run, and reports whether all are small enough.
func (v *variable) searches() (functions []stategen.Function, fit bool) {
	plan := func(result flow.Result) *flow.Graph {
		return flow.New([]*syntax.Regexp{v.tree}, flow.Options{Result: result, MaxSize: flow.MaxSize})
	}
	if v.needs(forVerdict) {
		verdict := stategen.Function{Name: v.private("Matches"), Graph: plan(flow.Verdict)}
		verdict.Doc = "reports whether s has a match."
		if verdict.Graph == nil {
			return nil, false
		}
		functions = append(functions, verdict)
	}
	if v.needs(forSpan) {
		result, also := flow.Span, "."
		if v.needs(forGroups) && v.tree.MaxCap() > 0 {
			result, also = flow.Groups, ", and of its groups."
		}
		graph := plan(result)
		if graph == nil {
			return nil, false
		}
		search := stategen.Offsets(v.private("Search"), graph)
		search.Doc = "returns the offsets of " + v.writer.Which(graph) + also
		functions = append(functions, search)
	}
	return functions, true
}

// declare returns all the declarations of the variable.
func (v *variable) declare() ([]jen.Code, error) {
	const maxShown = 140
	name := v.Variable.Name
	doc := gofile.Paragraphs(gofile.Wrap(name+" has the methods and the results of a *regexp.Regexp for:"),
		[]string{"//\t" + regex.Show(v.Source, maxShown)})
	decls := []jen.Code{
		gofile.Under(doc, jen.Var().Id(name).Id(v.typeName())),
		gofile.Documented(v.typeName()+" is the type of ["+name+"].", jen.Type().Id(v.typeName()).Struct()),
	}
	functions, fit := v.searches()
	if !fit {
		if v.Warn != nil {
			v.Warn(fmt.Sprintf("%s: the DFA of %s is too large for code, so it runs on package regexp", v.Origin, name))
		}
		return append(decls, v.delegations()...), nil
	}
	cfg := v.config(functions)
	methods, err := v.fromTemplate("compiled.go.tmpl", cfg)
	decls = append(decls, v.ownMethods(v.searchCall())...)
	decls = append(decls, methods...)
	for _, function := range functions {
		decls = append(decls, v.writer.Declare(function))
	}
	if v.uses["_NAMENames"] {
		delete(v.uses, "_NAMENames")
		var names []string
		for _, name := range v.tree.CapNames() {
			names = append(names, strconv.Quote(name))
		}
		value := jen.Var().Id(v.private("Names")).Op("=").Id(gofile.ArrayValue("[]string", names, 8))
		decls = append(decls, gofile.Documented(v.private("Names")+" has the name of each group.", value))
	}
	return decls, err
}

// config says how the template of the methods is cut down for this variable.
func (v *variable) config(functions []stategen.Function) specialize.Config {
	cfg := specialize.Config{
		Flags: map[string]bool{
			"m.Anchored":  regex.IsAnchored(v.tree),
			"m.HasEmpty":  regex.UTF8.Extent(v.tree).Min == 0,
			"m.HasSource": v.Source != "",
		},
		Values:    map[string]string{"m.Groups": fmt.Sprint(v.tree.MaxCap()), "m.GroupNames": "nil"},
		Constants: map[string]string{"m.matches": "_NAMEMatches", "m.search": "_NAMESearch"},
		Receiver:  "NAMERegexp",
		Rename:    gofile.DeclaredName,
		Final:     strings.NewReplacer("NAME", v.Variable.Name),
	}
	if v.hasNamedGroups() {
		cfg.Values["m.GroupNames"] = "_NAMENames"
	}
	for _, function := range functions {
		cfg.Values["m.Slots"] = fmt.Sprint(function.Graph.Slots)
	}
	for _, name := range v.methods {
		cfg.Roots = append(cfg.Roots, "."+name)
	}
	return cfg
}

// searchCall returns the statement that sets match and ok to the first match in s.
func (v *variable) searchCall() jen.Code {
	args := []jen.Code{jen.Id("s")}
	if !regex.IsAnchored(v.tree) {
		args = append(args, jen.Lit(0))
	}
	return jen.List(jen.Id("match"), jen.Id("ok")).Op(":=").Id(v.private("Search")).Call(args...)
}

// method starts the declaration of a method.
func (v *variable) method(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("m").Id(v.typeName())).Id(name)
}

// ownMethods declares String and Parse if they are wanted. Parse starts with the statements of a search.
func (v *variable) ownMethods(search ...jen.Code) (decls []jen.Code) {
	if slices.Contains(v.methods, "String") {
		method := v.method("String").Params().String().Op("{").Return(jen.Id(gofile.RawLiteral(v.Source))).Op("}")
		decls = append(decls, gofile.Documented("String returns the expression.", method))
	}
	if !slices.Contains(v.methods, "Parse") {
		return decls
	}
	groups := v.Variable.Name + "Groups"
	v.uses[sharedPrefix+"Group"] = true
	var fields []jen.Code
	body := append(search, jen.If(jen.Op("!").Id("ok")).Block(jen.Return(jen.Id("groups"), jen.False())))
	for n, field := range v.fields {
		if field != "" {
			fields = append(fields, jen.Id(field).String())
			start, end := jen.Id("match").Index(jen.Lit(2*n)), jen.Id("match").Index(jen.Lit(2*n+1))
			body = append(body, jen.Id("groups").Dot(field).Op("=").Id(sharedPrefix+"Group").Call(jen.Id("s"), start,
				end))
		}
	}
	parse := v.method("Parse").Params(jen.Id("s").String()).Params(jen.Id("groups").Id(groups), jen.Id("ok").Bool()).
		Block(append(body, jen.Return(jen.Id("groups"), jen.True()))...)
	return append(decls,
		gofile.Documented(groups+" has the named groups of a match. A group that took no part is empty.",
			jen.Type().Id(groups).Struct(fields...)),
		gofile.Documented("Parse returns the named groups of the first match in s, and whether there is one.", parse))
}
