package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/scan"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/regex"
)

func defineRegexpFlags(flags *flag.FlagSet) {
	flags.String("regexp", "", "in place of PATTERNS, a regular expression `RE` in Go's syntax; may be repeated")
	flags.String("regexps", "", "in place of PATTERNS, a `FILE` with one regular expression a line")
}

func defineTokenFlag(flags *flag.FlagSet) {
	flags.String("tokens", "", "in place of PATTERNS, a `FILE` with the tokens of a lexer")
}

func (in *invocation) hasRegexps() bool {
	return in.has("regexp") || in.has("regexps") || in.has("tokens")
}

// notWithTokens are the flags that go with expressions, but not with a lexer.
var notWithTokens = []string{"regexp", "regexps", "methods", "simd", "sample", "engine"}

// insteadOf says what to write in place of each flag that cannot go with expressions.
var insteadOf = map[string]string{
	"pattern":          `write the text as an expression, between \Q and \E`,
	"hex":              `write ASCII bytes in an expression as \x4D, or search for the bytes separately`,
	"list":             `write each line as an expression, between \Q and \E`,
	"phrases":          `write each line as an expression, between \Q and \E`,
	"sigs":             "give the signatures a command of their own",
	"yara":             "give the rules a command of their own",
	"w":                `write an expression as \b(?:RE)\b`,
	"fold":             "write -i, which folds the letters of every script in an expression",
	"first":            "drop it, since the first expression always wins among matches that start together",
	"skip-unsupported": "drop it, since it is for rules",
	"show-skipped":     "drop it, since it is for rules",
	"skip-broken":      "drop it, since it is for rules",
}

// expressions reads the regular expressions in the order given, and prints the warnings about them.
func (in *invocation) expressions() (*patterns.Expressions, error) {
	for _, s := range in.given {
		isRefused := insteadOf[s.name] != "" || slices.Contains(notWithTokens, s.name)
		if isRefused && in.has("tokens") && !in.isOff(s) {
			return nil, fmt.Errorf("-%s cannot go with -tokens", s.name)
		}
		if advice := insteadOf[s.name]; advice != "" && !in.isOff(s) {
			return nil, fmt.Errorf("-%s cannot go with regular expressions: %s", s.name, advice)
		}
	}
	list := &patterns.Expressions{ForPicture: in.cmd.name == "graph" || in.cmd.name == "table"}
	var errs []error
	for _, s := range in.given {
		switch s.name {
		case "regexp":
			errs = append(errs, list.Add(s.value))
		case "regexps":
			errs = append(errs, readPatterns(s.value, list.AddFile))
		case "tokens":
			errs = append(errs, readPatterns(s.value, list.AddTokens))
		}
	}
	for _, warning := range list.Warnings {
		if !in.set.Verbatim {
			report(warning)
		}
	}
	for i := 0; in.set.FoldCase && i < len(list.All); i++ {
		list.All[i].Source = "(?i)" + list.All[i].Source
	}
	return list, errors.Join(errs...)
}

// regexpGenerator returns the function that writes the matcher for the expressions, or the lexer.
func (in *invocation) regexpGenerator() (func(gen.Options) ([]gen.File, error), error) {
	list, err := in.expressions()
	if err != nil {
		return nil, err
	}
	var exprs []gen.Regexp
	for _, x := range list.All {
		exprs = append(exprs, gen.Regexp(x))
	}
	generate := gen.GenerateRegexps
	if in.has("tokens") {
		generate = gen.GenerateLexer
	}
	return func(opts gen.Options) ([]gen.File, error) { return generate(exprs, opts) }, nil
}

// withOrigin makes an error about one of some expressions start with the place where that was given.
func withOrigin(err error, list *patterns.Expressions) error {
	return regex.Locate(err, func(n int) string { return list.All[n].Origin })
}

func scanRegexps(in *invocation, opts scan.Options) error {
	list, err := in.expressions()
	if err != nil {
		return err
	}
	searcher, err := scan.NewExpressions(list.Sources(), list.Names())
	if err != nil {
		return withOrigin(err, list)
	}
	in.warnOfStrays()
	return runScan(in, opts, searcher.Run)
}
