package check

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// Options say how rules are read.
type Options struct {
	Variables  []Variable
	SkipBroken bool
	SpellOut   bool // list every form of a string, as the generator needs them
	FS         fs.FS
	Terms      *patterns.Terms
}

// A Program is a set of rules that have been checked.
type Program struct {
	Rules     []*Rule
	Variables []Variable
	Set       *patterns.Set // has the patterns of their strings
	Warnings  []error
}

// Load checks the rules that read adds to a set. Even with an error, the program has that set.
func Load(opts Options, read func(*patterns.Set) error) (*Program, error) {
	c := &Checker{Variables: opts.Variables}
	p := &Program{Variables: opts.Variables, Set: &patterns.Set{Options: patterns.Options{
		Check: c.Add, SkipBroken: opts.SkipBroken, Factored: !opts.SpellOut, FS: opts.FS, Terms: opts.Terms,
	}}}
	for i, v := range opts.Variables {
		if !syntax.IsIdentifier(v.Name) {
			return p, fmt.Errorf("%+.40q cannot name a variable", v.Name)
		} else if slices.ContainsFunc(opts.Variables[:i], func(other Variable) bool { return other.Name == v.Name }) {
			return p, fmt.Errorf("the variable %s is defined twice", v.Name)
		}
	}
	if err := read(p.Set); err != nil {
		return p, err
	}
	p.Rules, p.Warnings = c.Rules[:len(p.Set.Rules)], p.Set.RuleWarnings()
	warned := map[string]bool{}
	for _, r := range p.Rules {
		r.Tree.Any(func(n *syntax.Node) bool {
			if n.Op == syntax.Unknown && n.Int == 0 && !strings.Contains(n.Text, ".") && !warned[n.Text] {
				warned[n.Text] = true
				p.Warnings = append(p.Warnings, n.At.Errorf("warning: %.40s is no earlier rule, and no variable that is defined, so rules that need it are undecided", n.Text))
			}
			return false
		})
	}
	return p, nil
}
