package patterns

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A ruleReader adds the strings of YARA rules to a set, as package syntax hands the rules over.
type ruleReader struct {
	set    *Set
	loader *syntax.Loader
	errs   []error // These are about strings that YARA takes, so they do not make a file a broken one.
	isFull bool    // The last of those errors ends the reading.
}

// AddRules adds the strings of the YARA rules in r. Messages call r by the name given. If r is an open file, its
// includes are followed, and no file is read twice.
func (set *Set) AddRules(name string, r io.Reader) error {
	return set.readRules(func(l *syntax.Loader) error { return l.LoadReader(name, r) })
}

// AddRulePath adds the strings of a rule file, or of every .yar and .yara file below a folder.
func (set *Set) AddRulePath(path string) error {
	return set.readRules(func(l *syntax.Loader) error { return l.Load(path) })
}

func (set *Set) readRules(load func(*syntax.Loader) error) error {
	r := &set.rules
	if r.loader == nil {
		r.set = set
		r.loader = syntax.NewLoader(r, syntax.Options{
			FS:            set.FS,
			SkipBroken:    set.SkipBroken,
			SkipIncludes:  set.SkipUnsupported,
			StringsOnly:   true,
			StringsAdvice: "give it to " + set.terms().Sigs,
			IncludeAdvice: set.terms().Includes,
		})
	}
	r.errs, r.isFull = nil, false
	err := load(r.loader)
	set.RuleFiles = r.loader.Files
	set.leftOut = r.loader.Warnings
	return errors.Join(append(r.errs, err)...)
}

// Import does nothing, since only conditions use modules.
func (r *ruleReader) Import(*syntax.File, *syntax.Import, *syntax.Scope) error { return nil }

// Mark returns a function that takes back the strings that are added from now on.
func (r *ruleReader) Mark() (undo func()) {
	set, before := r.set, *r.set
	return func() {
		if n := len(before.Patterns); len(set.Patterns) > n {
			maps.DeleteFunc(set.Steps, func(i int, _ [][]automaton.Pattern) bool { return i >= n })
			set.Patterns = set.Patterns[:n]
		}
		set.size, set.unlisted = before.size, before.unlisted
		set.skipped = before.skipped
		set.rules = before.rules
	}
}

// Rule adds the strings of a rule.
func (r *ruleReader) Rule(rule *syntax.Rule, _ *syntax.Scope) error {
	for i := 0; i < len(rule.Strings) && !r.isFull; i++ {
		s := &rule.Strings[i]
		name, place := rule.Name+"."+s.Name, rule.File.Place(s.At)
		forms, all, lack := r.set.formsOf(s)
		if lack != nil {
			r.leaveOut(rule.File, skippedString{place, name, lack.kind}, lack)
			continue
		}
		for i := range forms {
			forms[i].Hex, forms[i].Origin = name, place
		}
		var err error
		if all.steps != nil {
			err = r.set.addProduct(forms[0], all)
		} else {
			err = r.set.addSignature("", forms)
		}
		if err != nil {
			r.errs = append(r.errs, fmt.Errorf("%s: %w", place, err))
			r.isFull = true
		}
	}
	return nil
}

// leaveOut notes a string that no patterns can express.
func (r *ruleReader) leaveOut(f *syntax.File, s skippedString, lack *unsupported) {
	switch {
	case r.set.SkipUnsupported:
		r.set.skipped = append(r.set.skipped, s)
	case len(r.errs) == maxErrors:
		r.errs = append(r.errs, f.Errorf(lack.at, "%v", errTooManyErrors))
		r.isFull = true
	default:
		advice := r.set.terms().SkipUnsupported + " leaves such strings out"
		r.errs = append(r.errs, f.Errorf(lack.at, "%s; %s", lack.problem, advice))
	}
}

// formsOf returns the forms of a string. If the product has steps, that describes the forms, and only the first is
// returned.
func (set *Set) formsOf(s *syntax.String) ([]automaton.Pattern, product, *unsupported) {
	if s.Regexp != "" {
		return nil, product{}, &unsupported{s.ValueAt, "a regular expression", foreign('/')}
	}
	parts, lack := hexParts(s.Hex)
	if lack != nil {
		return nil, product{}, lack
	}
	if s.Hex == nil {
		parts = []part{{bytes: form{}.withText([]byte(s.Text), set.FoldUnicode)}}
	}
	var all product
	var err error
	forms := []form{nil}
	if set.Factored && len(parts) > 1 {
		forms[0], all = set.asProduct(parts, set.room())
	}
	if all.steps == nil {
		forms, err = expand(parts, set.room())
	}
	var patterns []automaton.Pattern
	if err == nil {
		patterns, err = set.withModifiers(forms, &modifiers{Modifiers: s.Modifiers, widensBytes: true})
	}
	if err != nil {
		return nil, product{}, &unsupported{s.ValueAt, lacks(err), err.Error()}
	}
	return patterns, all, nil
}

// hexParts returns a hex string as the parts of a signature.
func hexParts(hex []syntax.Hex) (parts []part, lack *unsupported) {
	for _, h := range hex {
		switch h := h.(type) {
		case syntax.HexBytes:
			cells := make(form, len(h.Value))
			for i := range cells {
				cells[i] = cell{value: h.Value[i], mask: h.Mask[i], inHex: true}
			}
			parts = append(parts, part{bytes: cells})
		case syntax.HexNegation:
			return nil, &unsupported{h.At, "negation", foreign('~')}
		case syntax.HexJump:
			if h.Max == syntax.Unbounded {
				return nil, &unsupported{h.At, "an unbounded jump", unboundedAdvice}
			}
			if err := checkJump(h.Min, h.Max); err != nil {
				return nil, &unsupported{h.At, lacks(err), err.Error()}
			}
			parts = appendJump(parts, h.Min, h.Max)
		case syntax.HexChoice:
			alternatives := slices.Grow([][]part(nil), len(h))
			for _, sequence := range h {
				alternative, lack := hexParts(sequence)
				if lack != nil {
					return nil, lack
				}
				alternatives = append(alternatives, alternative)
			}
			parts = append(parts, part{alternatives: alternatives})
		}
	}
	return parts, nil
}
