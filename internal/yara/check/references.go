package check

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A path leads into a module. It is spelled as [module.Module.Fields] has it, with a dot before it.
type path struct {
	module *module.Module
	text   string
	args   []Argument
	name   string // Messages call the path this.
	isLost bool   // It goes through something unknown.
}

// then returns a longer path.
func (p path) then(text string, args ...Argument) path {
	p.text += text
	p.args = append(slices.Clip(p.args), args...)
	return p
}

// A loopVariable has a value of some type, or else stands for an element of a module's collection.
type loopVariable struct {
	name    string
	info    Info
	element *path
}

// reference says what a name stands for, with the fields, indexes and calls that follow it.
func (t *typer) reference(e syntax.Expr) Info {
	if p := t.path(e); p != nil {
		return t.field(e, *p)
	}
	name, isName := e.(*syntax.Ident)
	if !isName {
		return unknown("")
	}
	if v := t.loopVariable(name.Name); v != nil {
		return v.info
	}
	if r := t.names.lookup(name.Name, t.rule); r != nil {
		return Info{Kind: RuleName, Type: value.Bool, Details: &Details{Rule: r}}
	}
	if i := slices.IndexFunc(t.Variables, func(v Variable) bool { return v.Name == name.Name }); i >= 0 {
		return Info{Kind: VariableName, Type: t.Variables[i].Type, Number: int64(i)}
	}
	t.warn(name.Name, t.rule.File, name.At, "%.40s is no earlier rule, and no variable that is defined, "+
		"so rules that need it are undecided", name.Name)
	return unknown(name.Name)
}

func unknown(needs string) Info {
	return Info{Kind: Unknown, Type: value.Any, Details: &Details{Needs: needs}}
}

func (t *typer) loopVariable(name string) *loopVariable {
	if i := slices.IndexFunc(t.variables, func(v loopVariable) bool { return v.name == name }); i >= 0 {
		return &t.variables[i]
	}
	return nil
}

// path returns the path that a reference spells, or nil if the reference does not start with a module.
func (t *typer) path(e syntax.Expr) *path {
	var p path
	switch e := e.(type) {
	case *syntax.Ident:
		if v := t.loopVariable(e.Name); v != nil {
			return v.element
		}
		if m := t.moduleOf(e.Name); m != nil {
			return &path{module: m, name: m.Name, isLost: m.Fields == nil}
		}
		return nil
	case *syntax.Selector:
		p = t.base(e.X).then("." + e.Name)
		p.name += "." + e.Name
	case *syntax.Index:
		p = t.base(e.X)
		brackets := "[]"
		if t.check(e.Index) != value.Int {
			brackets = "{}"
		}
		p = p.then(brackets, Argument{Expr: e.Index})
	case *syntax.Call:
		p = t.base(e.Func).then("(")
		for _, arg := range e.Args {
			p = p.then(string("bifsrc?"[t.check(arg)]), Argument{Expr: arg})
		}
		p = p.then(")")
	}
	for _, arg := range p.args {
		p.isLost = p.isLost || arg.Expr != nil && t.rule.Info(arg.Expr).Type == value.Any
	}
	return &p
}

// base returns the path of what a field, an index or a call is applied to.
func (t *typer) base(e syntax.Expr) path {
	if p := t.path(e); p != nil {
		return *p
	}
	name := e.(*syntax.Ident)
	switch info := t.reference(e); {
	case info.Kind != Unknown:
		t.fail(name.At, "%.40s has no fields, and cannot be indexed or called", name.Name)
	case t.loopVariable(name.Name) == nil:
		t.fail(name.At, "%.40s is no module that has been imported", name.Name)
	}
	return path{name: name.Name, isLost: true}
}

// field returns what a path leads to.
func (t *typer) field(e syntax.Expr, p path) Info {
	if p.text == "" && p.module != nil {
		t.fail(e.Base().At, "%s is a module, and has no value", p.name)
	}
	if p.isLost {
		return unknown(p.name)
	}
	f := p.module.Fields[strings.TrimPrefix(p.text, ".")]
	if f == nil {
		what := "is no field of YARA's module " + p.module.Name
		if strings.HasSuffix(p.text, ")") {
			what = "is no function of YARA's module " + p.module.Name + " for these arguments"
		}
		t.warn(p.name, t.rule.File, e.Base().At, "%.60s %s, so rules that need it are undecided", p.name, what)
		return unknown(p.name)
	}
	return Info{Kind: ModuleField, Type: f.Type, isLenient: true, Details: &Details{Field: f, Args: p.args}}
}

// elements returns the variables of a loop over a collection.
func (t *typer) elements(e *syntax.ForCollection) (variables []loopVariable) {
	collection := t.path(e.Collection)
	if collection == nil {
		t.check(e.Collection)
	} else {
		*t.rule.Info(e.Collection) = t.field(e.Collection, *collection)
	}
	t.require(e.Collection, nil, value.Collection)
	element := path{isLost: true}
	if t.rule.Info(e.Collection).Kind == ModuleField {
		element = collection.then("[]", Argument{Depth: t.depth})
		element.isLost = len(e.Variables) > 1 // No module computes a dictionary.
	}
	for _, name := range e.Variables {
		variables = append(variables, loopVariable{name: name, element: &element})
	}
	return variables
}
