package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// patternFlags are the flags of every command that takes patterns.
var patternFlags = []string{"pattern", "hex", "list", "phrases", "sigs", "yara", "skip-unsupported", "show-skipped",
	"skip-broken", "verbatim", "i", "w"}

func definePatternFlags(in *invocation) {
	in.flags.String("pattern", "", "the bytes of `TEXT`, with no escapes decoded")
	in.flags.String("hex", "", "bytes in `HEX`, such as: 4D 5A ?? 4? [2-4] (01|02)")
	in.flags.String("list", "", "a `FILE` with one literal pattern a line")
	in.flags.String("phrases", "", "the same kind of `FILE`, less # comment lines and the blanks at the ends of lines")
	in.flags.String("sigs", "", "a `FILE` of signatures, such as: WebP = \"RIFF\" ?? ?? ?? ?? \"WEBP\"")
	in.flags.String("yara", "", "a match says that a string occurs, not that a rule holds (see -rules): "+
		"the strings of the YARA rules at `PATH`")
	in.flags.BoolVar(&in.set.SkipUnsupported, "skip-unsupported", false,
		"leave out the strings of -yara, or the rules of gen -rules, that cannot be expressed")
	in.flags.BoolVar(&in.set.ShowSkipped, "show-skipped", false, "list each string that is left out, with the reason")
	in.flags.BoolVar(&in.set.SkipBroken, "skip-broken", false, "leave out a rule file that has errors, and name it")
	in.flags.BoolVar(&in.set.Verbatim, "verbatim", false,
		"do not warn of a pattern, a list or a path that seems to be a mistake")
	in.flags.BoolVar(&in.set.FoldCase, "i", false, "ASCII letters match in either case")
	in.flags.BoolVar(&in.set.WholeWords, "w", false, "match only whole words")
}

// foldUsage describes -fold, which only the commands that search take.
const foldUsage = "the letters of every script match in either case"

// patterns reads the patterns in the order given, and prints the warnings about them.
func (in *invocation) patterns() ([]automaton.Pattern, error) {
	set, terms := &in.set, patterns.Flags
	if set.Terms = &terms; in.flags.Lookup("fold") == nil {
		terms.FoldUnicode = ""
	}
	if set.SkipUnsupported && !in.has("yara") {
		return nil, errors.New("-skip-unsupported goes only with -yara")
	} else if set.SkipBroken && !in.has("yara") {
		return nil, errors.New("-skip-broken goes only with -yara or -rules")
	} else if set.ShowSkipped && !set.SkipUnsupported {
		return nil, errors.New("-show-skipped goes only with -skip-unsupported")
	}
	var errs []error
	for _, s := range in.given {
		switch s.name {
		case "pattern":
			errs = append(errs, set.AddText(s.value))
		case "hex":
			errs = append(errs, set.AddHex(s.value))
		case "list":
			errs = append(errs, readPatterns(s.value, set.AddList))
		case "phrases":
			errs = append(errs, readPatterns(s.value, set.AddPhrases))
		case "sigs":
			errs = append(errs, readPatterns(s.value, set.AddSigs))
		case "yara":
			errs = append(errs, addRules(set, s.value))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return nil, in.withSkipAdvice(err)
	}
	for _, warning := range set.Advice() {
		report(warning)
	}
	if len(set.Patterns) == 0 && in.has("yara") {
		return nil, errors.New("no patterns: the rules have no string that can be searched for")
	} else if len(set.Patterns) == 0 {
		hint := ""
		if len(in.paths) > 0 && !exists(in.paths[0]) {
			hint = suggestPattern(in.paths[0])
		}
		return nil, fmt.Errorf("no patterns: give -pattern, -hex, -list, -phrases, -sigs or -yara%s (see kmpgen "+
			"help %s)", hint, in.cmd.name)
	}
	return set.Patterns, nil
}

// addRules reads a rule file or a folder, or standard input for "-".
func addRules(set *patterns.Set, path string) error {
	if path == "-" {
		return set.AddRules(path, os.Stdin)
	}
	return set.AddRulePath(path)
}

// withSkipAdvice points to -skip-broken if other rules may be left once a file is left out.
func (in *invocation) withSkipAdvice(err error) error {
	several := len(in.set.RuleFiles) > 1 || slices.ContainsFunc(in.given, func(s setting) bool {
		return s.namesRules() && isFolder(s.value)
	})
	if several && syntax.IsBroken(err) {
		return errors.Join(err, errors.New("-skip-broken leaves out the rule files that have errors, "+
			"and loads the rest"))
	}
	return err
}

func (s setting) namesRules() bool { return s.name == "yara" || s.name == "rules" }

// automaton reads the patterns, and builds the automaton that a matcher for them runs.
func (in *invocation) automaton() (*automaton.Automaton, error) {
	patterns, err := in.patterns()
	if err != nil {
		return nil, err
	}
	return plan.Automaton(patterns, automaton.Options{FoldCase: in.set.FoldCase, WholeWords: in.set.WholeWords})
}

// charsUsage describes -chars, which the commands that explain take.
const charsUsage = "a step is a character, not a byte, and offsets count characters"

// subject reads the patterns, and builds their automaton as it is explained.
func (in *invocation) subject(chars bool) (*explain.Subject, error) {
	a, err := in.automaton()
	if err != nil {
		return nil, err
	}
	return explain.New(a, chars)
}

// readPatterns reads the file at path, or standard input for "-".
func readPatterns(path string, add func(string, io.Reader) error) error {
	if path == "-" {
		return add(path, os.Stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	return add(path, f)
}

// namesInput reports whether the flag's value is a file that is read.
func (s setting) namesInput() bool {
	return slices.Contains([]string{"list", "phrases", "sigs", "yara", "rules", "regexps", "tokens", "sample",
		"header"}, s.name)
}

// guard returns what keeps this command's output off its inputs and the user's source. It knows
// the rule files that others include only once the patterns have been read.
func (in *invocation) guard() outdir.Guard {
	g := outdir.Guard{Open: []*os.File{os.Stdout, os.Stderr}, Inputs: slices.Clone(in.set.RuleFiles)}
	g.Directive = os.Getenv("GOFILE")
	for _, s := range in.given {
		if !s.namesInput() {
			continue
		}
		info, err := os.Stat(s.value)
		if s.value == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil {
			g.Inputs = append(g.Inputs, info)
		}
	}
	return g
}
