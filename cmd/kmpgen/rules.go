package main

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/yara"
)

func defineRuleFlags(flags *flag.FlagSet) {
	flags.String("rules", "",
		"in place of PATTERNS, the verdicts of the YARA rule file or folder at `PATH`; may be repeated")
	flags.Bool("isolate", false, "with -rules, give each rule file a namespace of its own")
	flags.String("define", "",
		"with -rules, a variable as `NAME=VALUE`: an integer, a float, true, false, or else a text")
}

// needRules are the flags that go only with -rules.
var needRules = []string{"define", "isolate", "undecided", "strict", "tag", "disable", "timeout"}

// checkRuleFlags refuses some flags if -rules is given, and those that need it if it is not.
func (in *invocation) checkRuleFlags(refused ...string) error {
	refused = append(refused, "pattern", "hex", "list", "phrases", "sigs", "yara", "regexp", "regexps",
		"tokens", "i", "fold", "w")
	for _, s := range in.given {
		if in.isOff(s) {
			continue
		} else if in.has("rules") && slices.Contains(refused, s.name) {
			return fmt.Errorf("-%s cannot go with -rules", s.name)
		} else if !in.has("rules") && slices.Contains(needRules, s.name) {
			return fmt.Errorf("-%s goes only with -rules", s.name)
		}
	}
	return nil
}

// ruleSource returns the rules that the flags name. Their warnings are printed, and their files are noted as inputs.
func (in *invocation) ruleSource() yara.Source {
	return yara.Source{
		Paths:      in.values("rules"),
		Stdin:      os.Stdin,
		Define:     in.values("define"),
		SkipBroken: in.set.SkipBroken,
		Isolate:    in.flags.Lookup("isolate").Value.String() == "true",
		Warn:       report,
		OnRead:     func(file fs.FileInfo) { in.set.RuleFiles = append(in.set.RuleFiles, file) },
	}
}

// generateRules returns the files of a matcher for the rules that the flags name.
func (in *invocation) generateRules(opts gen.Options) ([]gen.File, error) {
	source := in.ruleSource()
	files, err := gen.GenerateRules(gen.Rules{
		Paths:           source.Paths,
		Stdin:           source.Stdin,
		Define:          source.Define,
		SkipBroken:      source.SkipBroken,
		Isolate:         source.Isolate,
		SkipUnsupported: in.set.SkipUnsupported,
		Warn:            source.Warn,
		OnRead:          source.OnRead,
	}, opts)
	return files, in.withSkipAdvice(err)
}
