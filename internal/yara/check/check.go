// Package check resolves the names in conditions and gives their expressions types. It refuses what YARA would not
// compile. It records its results beside the trees, and does not change those.
package check

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/module/all"
	"github.com/kmpgen/kmpgen/internal/yara/pattern"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A Program is a set of rules that have been checked.
type Program struct {
	Rules     []*Rule
	Variables []Variable
	Warnings  []error
}

// A Variable is one that the user has declared.
type Variable struct {
	Name string
	Type value.Type
}

// A Checker checks rules as a [syntax.Loader] hands them over.
type Checker struct {
	Program

	// IsolateAdvice names the option that gives each file a namespace. If it is empty, no warning advises that.
	IsolateAdvice string

	namespaces map[string]*namespace
	names      *namespace // This is the namespace at hand.
	warnedOf   []string   // Each of the warnings has its subject here, so that none is repeated.
}

// maxWarnings is the most warnings that are given.
const maxWarnings = 100

// New returns a checker that has no rules.
func New(variables []Variable) (*Checker, error) {
	for i, v := range variables {
		if !syntax.IsIdentifier(v.Name) {
			return nil, fmt.Errorf("%+.40q cannot name a variable", v.Name)
		}
		if slices.ContainsFunc(variables[:i], func(other Variable) bool { return other.Name == v.Name }) {
			return nil, fmt.Errorf("the variable %s is defined twice", v.Name)
		}
	}
	return &Checker{Program: Program{Variables: variables}, namespaces: map[string]*namespace{}}, nil
}

// warn notes a warning, unless there has been one on the same subject.
func (c *Checker) warn(subject string, f *syntax.File, at syntax.Pos, format string, args ...any) {
	if len(c.Warnings) > maxWarnings || slices.Contains(c.warnedOf, subject) {
		return
	}
	warning := f.Errorf(at, "warning: "+format, args...)
	if len(c.Warnings) == maxWarnings {
		warning = errors.New("warning: there are more warnings")
	}
	c.Warnings = append(c.Warnings, warning)
	c.warnedOf = append(c.warnedOf, subject)
}

// Import makes a module known to the rules that follow in a namespace.
func (c *Checker) Import(f *syntax.File, directive *syntax.Import, scope *syntax.Scope) error {
	m := all.Lookup(directive.Module)
	if m == nil {
		return f.Errorf(directive.At, "there is no module %.40q", directive.Module)
	}
	c.enter(scope)
	c.names.modules[m.Name] = m
	return nil
}

// enter makes the namespace of a scope the one at hand.
func (c *Checker) enter(scope *syntax.Scope) {
	if c.namespaces[scope.Namespace] == nil {
		c.namespaces[scope.Namespace] = newNamespace()
	}
	c.names = c.namespaces[scope.Namespace]
}

// Mark returns a function that takes back the rules that are checked from now on.
func (c *Checker) Mark() (undo func()) {
	rules, warnings := len(c.Rules), len(c.Warnings)
	return func() {
		for _, r := range slices.Backward(c.Rules[rules:]) {
			c.namespaces[r.Namespace].remove(r)
		}
		c.Rules = c.Rules[:rules]
		c.Warnings, c.warnedOf = c.Warnings[:warnings], c.warnedOf[:warnings]
	}
}

// Rule checks the next rule.
func (c *Checker) Rule(tree *syntax.Rule, scope *syntax.Scope) error {
	r := &Rule{Rule: tree, Number: len(c.Rules), Namespace: scope.Namespace, scope: scope}
	c.enter(scope)
	if err := c.heading(r); err != nil {
		return err
	}
	c.Rules = append(c.Rules, r)
	c.names.add(r)
	if r.Problem != nil {
		return r.Problem
	}
	r.Infos = make([]Info, r.Nodes)
	r.Uses = make([]Use, len(r.Strings))
	t := typer{Checker: c, rule: r}
	for i := range r.Strings {
		t.declare(&r.Strings[i])
	}
	t.condition(r.Condition)
	for i, s := range r.Strings {
		if !r.Uses[i].isNamed && !strings.HasPrefix(s.Name, "$_") {
			t.fail(s.At, "the condition does not use %.40s: drop it, or start its name with $_", s.Name)
		}
	}
	return t.err
}

// heading checks what stands before the brace of a rule.
func (c *Checker) heading(r *Rule) error {
	if !syntax.IsIdentifier(r.Name) || len(r.Name) > 128 {
		return r.Errorf("%.40s cannot name a rule: it is a keyword, or longer than the limit of 128 bytes", r.Name)
	}
	if earlier := c.names.lookup(r.Name, r); earlier != nil && earlier.File == r.File {
		line, _ := r.File.Position(earlier.At)
		return r.Errorf("the file already has a rule %s, at line %d", r.Name, line)
	}
	if prefix, user := c.names.closedPrefix(r.Name); user != nil {
		return r.Errorf("rule %s comes too late for the set %s* of rule %s: move it before that",
			r.Name, prefix, user.Name)
	}
	tags := slices.Sorted(slices.Values(r.Tags))
	for i, tag := range tags {
		if !syntax.IsIdentifier(tag) || i > 0 && tag == tags[i-1] {
			return r.Errorf("the tag %.40s is no name, or is given twice", tag)
		}
	}
	return nil
}

// Finish returns the rules that have been checked.
func (c *Checker) Finish() *Program {
	scopes := map[*syntax.Scope]bool{}
	for _, r := range c.Rules {
		scopes[r.scope] = true
	}
	seen := map[*syntax.File]bool{}
	for _, r := range c.Rules {
		if !r.Global || seen[r.File] || c.IsolateAdvice == "" {
			continue
		}
		seen[r.File] = true
		for scope := range scopes {
			if scope.Namespace == r.Namespace && !scope.Files[r.File] {
				c.warn("global "+r.File.Name, r.File, r.At,
					"the global rule %s also governs the rules of other files; %s keeps each file to itself",
					r.Name, c.IsolateAdvice)
				break
			}
		}
	}
	return &c.Program
}

// declare checks a string of the rule, and enters its name.
func (t *typer) declare(s *syntax.String) {
	if s.Name != "$" && t.strings.exactly(s.Name) != nil {
		t.fail(s.At, "the rule already has a string %.40s", s.Name)
	}
	t.strings.add(s.Name)
	switch {
	case s.Regexp != "":
		t.regexp(s.At, "the regular expression of "+s.Name, s.Regexp, false)
	case len(s.Hex) > 1:
		for _, segment := range pattern.Segments(s) {
			if segment.Source != "" {
				t.regexp(s.At, s.Name, segment.Source, false)
			}
		}
	}
}

// regexp checks a regular expression, which messages call by some name.
func (t *typer) regexp(at syntax.Pos, name, source string, mayMixRepeats bool) {
	re, err := pattern.Check(source)
	switch {
	case err != nil:
		t.fail(at, "%.70s is refused: %v", name, err)
	case !mayMixRepeats && pattern.MixesRepeats(re):
		t.fail(at, "%.70s is refused: it has both greedy repeats and lazy ones", name)
	case pattern.HasWideClass(source):
		t.warn(source, t.rule.File, at, "a class holds single bytes, so one with a character outside ASCII "+
			"or with \\u matches parts of other characters too: "+
			"write alternatives, as in (ñ|ü), or bytes, as in \\xC3")
	}
}

// moduleOf returns the module that a name stands for, or nil.
func (c *Checker) moduleOf(name string) *module.Module { return c.names.modules[name] }
