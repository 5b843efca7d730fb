package check

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// reference says what a name stands for, with the fields, indexes and calls that follow it.
func (t *typer) reference(n *syntax.Node) {
	root, path := n, ""
	for ; root.Op != syntax.Ident; root = root.Args[0] {
		if root.Op == syntax.Field {
			path = "." + root.Text + path
		}
		for _, arg := range root.Args[1:] {
			t.check(arg)
		}
	}
	name, named := root.Text, func(v Variable) bool { return v.Name == root.Text }
	to := syntax.Node{Op: syntax.Unknown, Type: syntax.Any, At: n.At, Text: name + path}
	if i := slices.IndexFunc(t.variables, named); i >= 0 && t.variables[i].Type != syntax.Any {
		to.Op, to.Type, to.Int = syntax.LoopVariable, t.variables[i].Type, int64(i)
	} else if i >= 0 {
		to.Int = 1 // it goes through something that is unknown itself, and so needs no warning
	} else if t.imported[name] {
		t.moduleField(&to, name, n)
	} else if i := t.latest(name); i >= 0 {
		to.Op, to.Type, to.Refs = syntax.RuleRef, syntax.Bool, []int{i}
	} else if i := slices.IndexFunc(t.Variables, named); i >= 0 {
		to.Op, to.Type, to.Int = syntax.Variable, t.Variables[i].Type, int64(i)
	} else if n != root {
		t.fail(n.At, "%.40s is no module that has been imported", name)
	}
	if n != root && to.Type != syntax.Any && !t.imported[name] {
		t.fail(n.At, "%.40s has no fields, and cannot be indexed or called", name)
	}
	*n = to
}

// moduleField fills in what a field of a module stands for.
func (t *typer) moduleField(to *syntax.Node, module string, n *syntax.Node) {
	field := strings.TrimPrefix(to.Text, module)
	switch isPlain := n.Op == syntax.Field && n.Args[0].Op == syntax.Ident; {
	case field == "":
		t.fail(n.At, "%s is a module, and has no value", module)
	case isPlain && to.Text == "pe.is_pe":
		to.Op, to.Type = syntax.IsPE, syntax.Int
	case isPlain && to.Text == "pe.entry_point":
		to.Op, to.Type = syntax.PEEntryPoint, syntax.Int
	case (module == "pe" || module == "elf") && field != strings.ToUpper(field):
		to.Names = []string{module} // a constant, which is in capitals, is there whatever the file is
	}
}

// aboutString checks a question about one string.
func (t *typer) aboutString(n *syntax.Node) {
	if t.question(n.Args); n.Op >= syntax.Count {
		n.Type = syntax.Int
	}
	members := t.strings
	if n.Text != "$" {
		n.Refs = t.stringsNamed(n.At, n.Text)
		members = n.Refs
	} else if members == nil {
		t.fail(n.At, "a string has no name only within a loop such as: for any of them")
	}
	t.use(members, n.Op, n.Args)
}

// question checks the offset or the bounds that follow a string.
func (t *typer) question(args []*syntax.Node) {
	if t.integers(args); len(args) == 2 && args[0].Op == syntax.IntLit && args[1].Op == syntax.IntLit {
		if args[0].Int < 0 || args[0].Int > args[1].Int {
			t.fail(args[0].At, "the first bound of a range is below zero, or greater than its second")
		}
	}
}

// use notes what is asked of some strings.
func (t *typer) use(members []int, op syntax.Op, args []*syntax.Node) {
	for _, i := range members {
		u := &t.rule.Uses[i]
		u.Named, u.Sought, u.Counted = true, u.Sought || op != syntax.FoundAt, u.Counted || op != syntax.Found
		if op != syntax.FoundAt || args[0].Op != syntax.IntLit {
			u.Offsets = []int64{0, 0}
		} else if len(u.Offsets) < 2 && !slices.Contains(u.Offsets, args[0].Int) {
			u.Offsets = append(u.Offsets, args[0].Int)
		}
	}
}

// maxMembers is the most strings or rules that one set may name.
const maxMembers = 100_000

// stringsNamed returns the strings of the rule that have some names, which may end in *.
func (t *typer) stringsNamed(at patterns.Place, names ...string) (all []int) {
	for _, name := range names {
		before := len(all)
		for i := range t.rule.Strings {
			if isNamed(t.rule.Strings[i].Name, name) {
				all = append(all, i)
			}
		}
		if len(all) == before {
			t.fail(at, "the rule has no string %.40s", name)
		} else if len(all) > maxMembers {
			t.fail(at, "the set has more members than the limit of 100,000")
			break
		}
	}
	return all
}

func isNamed(name, pattern string) bool {
	start, isWildcard := strings.CutSuffix(pattern, "*")
	return name == pattern || isWildcard && strings.HasPrefix(name, start)
}

// rulesNamed is like stringsNamed for the rules so far.
func (t *typer) rulesNamed(at patterns.Place, names []string) (all []int) {
	for _, name := range names {
		before := len(all)
		if start, isWildcard := strings.CutSuffix(name, "*"); isWildcard {
			t.rule.wildcards = append(t.rule.wildcards, start)
			for i, r := range t.Rules {
				if strings.HasPrefix(r.Name, start) && t.latest(r.Name) == i {
					all = append(all, i)
				}
			}
		} else if i := t.latest(name); i >= 0 {
			all = append(all, i)
		}
		if len(all) == before {
			t.fail(at, "there is no rule %.40s before this one", name)
		} else if len(all) > maxMembers {
			t.fail(at, "the set has more members than the limit of 100,000")
			break
		}
	}
	return all
}

func (t *typer) quantifier(n *syntax.Node) {
	switch n.Op {
	case syntax.All:
	case syntax.Percent:
		if p := n.Args[0]; t.want(p, syntax.Int) == syntax.Int && p.Op == syntax.IntLit && (p.Int < 1 || p.Int > 100) {
			t.fail(p.At, "a percentage is from 1 to 100")
		}
	default:
		if t.want(n, syntax.Int); n.Op == syntax.IntLit && n.Int < 0 {
			t.fail(n.At, "a quantifier cannot be below zero")
		}
	}
}

func (t *typer) of(n *syntax.Node) {
	t.quantifier(n.Args[0])
	if t.question(n.Args[1:]); n.Op == syntax.OfRules {
		n.Refs = t.rulesNamed(n.At, n.Names)
		return
	}
	n.Refs = t.stringsNamed(n.At, n.Names...)
	t.use(n.Refs, syntax.Found+syntax.Op(len(n.Args)-1), n.Args[1:])
}

// loop checks one, and sets its Int to the operators that each round runs.
func (t *typer) loop(n *syntax.Node) {
	t.quantifier(n.Args[0])
	outer, values, kind := *t, n.Args[2:], syntax.Int
	switch n.Op {
	case syntax.ForStrings:
		if n.Refs = t.stringsNamed(n.At, n.Names...); t.strings != nil {
			t.fail(n.At, "a loop over strings cannot stand within another")
		}
		for _, i := range n.Refs {
			t.rule.Uses[i].Named = true
		}
		t.strings, n.Names = n.Refs, nil
	case syntax.ForRange:
		t.question(values)
	case syntax.ForList:
		kind = t.want(values[0], syntax.Int, syntax.Text)
		for _, value := range values[1:] {
			if kind == syntax.Any {
				t.want(value, syntax.Int, syntax.Text)
			} else if t.want(value, kind) == syntax.Any {
				kind = syntax.Any
			}
		}
	case syntax.ForModule:
		if t.check(values[0]); values[0].Type != syntax.Any {
			t.fail(values[0].At, "this is %v, which no loop can go through", values[0].Type)
		}
		kind = syntax.Any
	}
	if t.loops++; t.loops > maxLoops {
		t.fail(n.At, "loops are nested deeper than the limit of %d", maxLoops)
	} else if len(n.Names) > 2 || len(n.Names) == 2 && n.Op != syntax.ForModule {
		t.fail(n.At, "the loop has too many variables")
	}
	for _, name := range n.Names {
		if slices.ContainsFunc(t.variables, func(v Variable) bool { return v.Name == name }) {
			t.fail(n.At, "%.40s is already the variable of a loop", name)
		}
		t.variables = append(t.variables, Variable{name, kind})
	}
	t.check(n.Args[1])
	t.loops, t.variables, t.strings = outer.loops, outer.variables, outer.strings
	n.Args[1].Any(func(inner *syntax.Node) bool {
		n.Int += 1 + int64(len(inner.Refs)+len(inner.Text)/16)
		return false
	})
}
