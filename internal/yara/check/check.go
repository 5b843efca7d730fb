// Package check gives the conditions of rules their types, and says what their names stand for. It
// refuses what YARA would not compile.
package check

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/yara/regex"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A Rule is one that has been checked.
type Rule struct {
	*patterns.Rule
	Metadata []syntax.Meta
	Tree     *syntax.Node // its condition, whose Refs count strings from the rule's first
	Uses     []Use        // by string

	wildcards []string // the beginnings by which it names earlier rules
}

// A Use says what a condition asks of a string.
type Use struct {
	Regexp *regex.Tree // the string, if it is one

	Named   bool
	Sought  bool // not only whether it stands at some offset
	Counted bool // not only whether it occurs

	// If every question is whether it stands at one constant offset, Offsets has just that.
	Offsets []int64
}

// A Variable is one that the user has declared.
type Variable struct {
	Name string
	Type syntax.Type
}

// A Checker checks the rules of a set one at a time, as they are read.
type Checker struct {
	Variables []Variable
	Rules     []*Rule

	byName       map[string][]int // some of which may have been taken back
	hasWildcards []int            // likewise
	imported     map[string]bool
}

// modules are those that YARA or VirusTotal has.
var modules = [...]string{"androguard", "console", "cuckoo", "dex", "dotnet", "elf", "hash", "lnk", "macho", "magic", "math", "pe", "string", "tests", "time", "vt"}

// Add checks the last rule of a set. The set may have taken some back since the last call.
func (c *Checker) Add(set *patterns.Set) error {
	if c.byName == nil {
		c.byName, c.imported = map[string][]int{}, map[string]bool{}
	}
	n := len(set.Rules) - 1
	r := &Rule{Rule: set.Rules[n], Uses: make([]Use, len(set.Rules[n].Strings))}
	c.Rules, c.hasWildcards = c.Rules[:n], slices.DeleteFunc(c.hasWildcards, func(i int) bool { return i >= n })
	err := c.heading(r)
	c.Rules, c.byName[r.Name] = append(c.Rules, r), append(c.byName[r.Name], n)
	if err != nil {
		return err
	} else if r.Metadata, err = syntax.Metadata(r.Meta); err != nil {
		return err
	} else if err = checkStrings(r); err != nil {
		return err
	} else if r.Tree, err = syntax.Condition(r.Condition); err != nil {
		return err
	}
	t := typer{Checker: c, rule: r}
	t.check(r.Tree)
	for i, s := range r.Strings {
		if !r.Uses[i].Named && !strings.HasPrefix(s.Name, "$_") {
			t.fail(s.At, "the condition does not use %.40s: drop it, or start its name with $_", s.Name)
		}
	}
	if r.wildcards != nil {
		c.hasWildcards = append(c.hasWildcards, n)
	}
	return t.err
}

// latest returns the number of the last rule with some name, or -1.
func (c *Checker) latest(name string) int {
	for _, n := range slices.Backward(c.byName[name]) {
		if n < len(c.Rules) && c.Rules[n].Name == name {
			return n
		}
	}
	return -1
}

// heading checks what stands before the brace of a rule, and the imports before that.
func (c *Checker) heading(r *Rule) error {
	for _, module := range r.File.Imports {
		if c.imported[module.Text] = slices.Contains(modules[:], module.Text); !c.imported[module.Text] {
			return module.At.Errorf("there is no module %.40q", module.Text)
		}
	}
	if !syntax.IsIdentifier(r.Name) || len(r.Name) > 128 {
		return r.At.Errorf("%.40s cannot name a rule: it is a keyword, or longer than the limit of 128 bytes", r.Name)
	} else if n := c.latest(r.Name); n >= 0 && c.Rules[n].File == r.File {
		return r.At.Errorf("the file already has a rule %s, at line %d", r.Name, c.Rules[n].At.Line)
	}
	for _, n := range c.hasWildcards {
		if i := slices.IndexFunc(c.Rules[n].wildcards, func(start string) bool { return strings.HasPrefix(r.Name, start) }); i >= 0 {
			return r.At.Errorf("rule %s comes too late for the set %s* of rule %s: move it before that", r.Name, c.Rules[n].wildcards[i], c.Rules[n].Name)
		}
	}
	seen := map[string]bool{}
	for _, tag := range r.Tags {
		if !syntax.IsIdentifier(tag) || seen[tag] {
			return r.At.Errorf("the tag %.40s is no name, or is given twice", tag)
		}
		seen[tag] = true
	}
	return nil
}

func checkStrings(r *Rule) error {
	seen := map[string]bool{}
	for i, s := range r.Strings {
		if s.Name != "$" && seen[s.Name] {
			return s.At.Errorf("the rule already has a string %.40s", s.Name)
		} else if seen[s.Name] = true; s.Regexp == "" && s.Hex == nil && s.From == s.To {
			return s.At.Errorf("%.40s is too short for its encoding, or passes the limit of 16 MiB of patterns in all", s.Name)
		} else if err := checkHex(&s); err != nil {
			return s.At.Errorf("%.40s is refused: %v", s.Name, err)
		} else if s.Regexp == "" {
			continue
		} else if s.Has("xor") || s.Has("base64") || s.Has("base64wide") {
			return s.At.Errorf("xor and base64 apply only to text in quotes")
		}
		tree, mixed, err := regex.Parse(s.Regexp, s.Has("nocase"))
		if r.Uses[i].Regexp = tree; err == nil && mixed {
			err = errors.New("it has both greedy repeats and lazy ones")
		} else if err == nil {
			err = tree.CheckSize()
		}
		if err != nil {
			return s.At.Errorf("the regular expression of %.40s is refused: %v", s.Name, err)
		}
	}
	return nil
}

// checkHex refuses a hex string that no patterns express, and that is too large for a regular expression too.
func checkHex(s *patterns.String) (err error) {
	if s.From == s.To {
		for _, segment := range regex.FromHex(s.Hex) {
			err = cmp.Or(err, segment.Tree.CheckSize())
		}
	}
	return err
}
